package fe2.law;

import fe2.formula.Formula;
import java.util.List;
import java.util.Optional;

/** Flow with inertia: -g = j/λ + (β/ρ) |j| j, where λ is Darcy's, or van Genuchten's if m and alpha are given. */
public final class Forchheimer extends Darcy {
    private static final Parameter BETA = Parameter.ofConduit("beta", "1/m", Range.NOT_NEGATIVE);

    @Override
    public String name() {
        return "forchheimer";
    }

    @Override
    public List<Parameter> parameters() {
        return parametersAnd(BETA, VanGenuchten.M.optional(), VanGenuchten.ALPHA.optional());
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        Formula viscous = super.conductivity(field, p);
        if (p.has(VanGenuchten.M)) {
            viscous = viscous.times(VanGenuchten.relativePermeability(p));
        }
        // The root of the quadratic in j, in the form that does not cancel for small gradients.
        Formula inertia =
                p.get(BETA).over(p.get(DENSITY)).times(viscous.squared()).times(GRADIENT.abs());
        return viscous.over(inertia.plus(0.25).sqrt().plus(0.5));
    }

    @Override
    public Optional<String> objection(Parameters p) {
        return p.has(VanGenuchten.M) == p.has(VanGenuchten.ALPHA)
                ? Optional.empty()
                : Optional.of("give both m and alpha, or neither");
    }

    @Override
    public boolean takesSuction(Parameters p) {
        return p.has(VanGenuchten.M);
    }
}
