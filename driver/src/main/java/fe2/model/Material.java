package fe2.model;

import fe2.base.text.Place;
import fe2.formula.Separation;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameters;
import fe2.law.Reaction;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.storage.SourceParts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
        Map<Variable, Load> inputs,
        Place place) {
    public Law law() {
        return composition.law();
    }

    public Rve rve() {
        return realizations.get(0);
    }

    /** Returns the values of some of the inputs. */
    public List<Load> valuesOf(List<Variable> some) {
        return some.stream()
                .map(input -> Objects.requireNonNull(inputs.get(input)))
                .toList();
    }

    public Map<Variable, Double> inputsAt(Moment moment, Site site) {
        return inputs.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, input -> input.getValue().at(moment, site)));
    }

    /** Returns the RVE as it is at a place and a time. */
    public Rve rveAt(Moment moment, Site site) {
        return rve().with(inputsAt(moment, site));
    }

    /** Returns what varies in time in the law, apart from its prescribed sources. A step sees these only at its stages. */
    public List<Load> sampledLoads(Locus body) {
        Parameters parameters = rve().parameters();
        return new InputLoads(this, body)
                .within(Stream.concat(
                        law().fields().stream()
                                .flatMap(field -> Stream.of(
                                        rve().conductivity(field),
                                        law().stored(field, parameters),
                                        SourceParts.of(law(), field, parameters).rest())),
                        law().reactions(parameters).stream().map(Reaction::pace)));
    }

    /** Returns all that varies in time in the law. */
    List<Load> loads(Locus body) {
        List<Load> sources = new InputLoads(this, body)
                .within(law().fields().stream()
                        .flatMap(field -> SourceParts.of(law(), field, rve().parameters()).prescribed().stream())
                        .map(Separation::byState));
        return Stream.concat(sampledLoads(body).stream(), sources.stream())
                .distinct()
                .toList();
    }

    /** Returns whether a source can change within a step, other than as the case prescribes it. */
    public boolean hasVaryingSource() {
        return law().fields().stream()
                .anyMatch(field -> !SourceParts.of(law(), field, rve().parameters())
                        .rest()
                        .variables()
                        .isEmpty());
    }

    /** Returns whether what it stores of a field depends on anything else, such as a reaction. */
    public boolean couples(Field field) {
        return law().fields().contains(field)
                && !Set.of(field.value())
                        .containsAll(law().stored(field, rve().parameters()).variables());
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
