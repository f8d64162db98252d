package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Law;
import java.util.List;
import java.util.stream.Stream;

/**
 * The flux density λ g down a gradient g, and its exact slopes. RVEs, the full model and a continuum all take them from
 * here.
 */
public record ConduitFlux(Formula conductivity) {
    /** Returns whether the conductivity itself depends on the gradient. */
    public boolean isNonlinear() {
        return conductivity.variables().contains(Law.GRADIENT);
    }

    /** Returns the slope of the flux density against the gradient. */
    public Formula tangent() {
        return density().derivative(Law.GRADIENT);
    }

    /** Returns the flux density through an area, followed by its slope against each field. */
    public List<Formula> flowWithSlopes(Formula area, List<Variable> fields) {
        return withSlopes(area.times(density()), fields);
    }

    /** Returns the conductivity times a factor, followed by its slope against each field. */
    public List<Formula> conductanceWithSlopes(Formula factor, List<Variable> fields) {
        return withSlopes(factor.times(conductivity), fields);
    }

    private Formula density() {
        return conductivity.times(Law.GRADIENT);
    }

    private static List<Formula> withSlopes(Formula formula, List<Variable> fields) {
        return Stream.concat(Stream.of(formula), fields.stream().map(formula::derivative))
                .toList();
    }
}
