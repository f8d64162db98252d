package fe2.model;

import fe2.base.text.Place;
import fe2.formula.Variable;
import fe2.law.Law;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A law on a mesostructure.
 *
 * @param recipe how the lattice was generated, unless it came from tables
 * @param realizations the RVEs that are spread over the material's points; most materials have one
 * @param inputs what the parameters depend on in space and time
 * @param place where the case file defines the material
 */
public record Material(
        String name,
        Composition composition,
        Optional<Recipe> recipe,
        List<Rve> realizations,
        Map<Variable, TimeFunction> inputs,
        Place place) {
    public Law law() {
        return composition.law();
    }

    public Rve rve() {
        return realizations.get(0);
    }

    /** Returns the values of some of the inputs. */
    public List<TimeFunction> valuesOf(List<Variable> some) {
        return some.stream()
                .map(input -> Objects.requireNonNull(inputs.get(input)))
                .toList();
    }

    public Map<Variable, Double> inputsAt(double time, Site site) {
        return inputs.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, input -> input.getValue().at(time, site)));
    }

    /** Returns the RVE as it is at a place and a time. */
    public Rve rveAt(double time, Site site) {
        return rve().with(inputsAt(time, site));
    }

    public List<String> reactions() {
        return law().reactions(rve().parameters()).stream()
                .map(reaction -> reaction.degree().name())
                .toList();
    }

    /** Returns the realization at a point with a given number: scattered, but the same in every run. */
    public int realizationAt(int point) {
        return realizations.size() == 1 ? 0 : new SplittableRandom(point).nextInt(realizations.size());
    }
}
