package fe2.model;

import fe2.base.text.Place;
import fe2.law.Law;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A law on a mesostructure.
 *
 * @param recipe how the lattice was generated, unless it came from tables
 * @param realizations the RVEs that are spread over the material's points; most materials have one
 * @param place where the case file defines the material
 */
public record Material(
        String name, Composition composition, Optional<Recipe> recipe, List<Rve> realizations, Place place) {
    public Law law() {
        return composition.law();
    }

    public Rve rve() {
        return realizations.get(0);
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
