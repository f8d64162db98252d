package fe2.law;

import fe2.formula.Formula;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Unsaturated flow: Darcy's λ times the relative permeability of van Genuchten and Mualem. A positive pressure is a
 * suction.
 */
public final class VanGenuchten extends Darcy {
    static final Parameter M = Parameter.ofConduit("m", "1", Range.open(0, 1));
    static final Parameter ALPHA = Parameter.ofConduit("alpha", "Pa", Range.POSITIVE);

    /** Keeps exp(-log s) and its slope finite as the suction falls to zero. */
    private static final Formula LARGEST_EXPONENT = Formula.of(300);

    @Override
    public String name() {
        return "van-genuchten";
    }

    @Override
    public List<Parameter> parameters() {
        return parametersAnd(M, ALPHA);
    }

    @Override
    public Formula conductivity(Field field, Parameters p) {
        return super.conductivity(field, p).times(relativePermeability(p));
    }

    @Override
    public boolean takesSuction(Parameters p) {
        return true;
    }

    static Formula relativePermeability(Parameters p) {
        return relativePermeability(p, Field.PRESSURE.value(), UnaryOperator.identity());
    }

    /**
     * Returns √z [1 - (1 - z^(1/m))^m]² with the saturation z = (1 + s)^-m and s = (suction/α)^(1/(1-m)). It is written
     * in logarithms, because the bracket as it stands cancels to nothing for large s.
     *
     * @param rounding may change -log s
     */
    static Formula relativePermeability(Parameters p, Formula suction, UnaryOperator<Formula> rounding) {
        Formula m = p.get(M);
        Formula n = Formula.of(1).over(Formula.of(1).minus(m));
        Formula logOfInverseS = n.times(p.get(ALPHA).log()).minus(n.times(suction.log()));
        logOfInverseS = rounding.apply(logOfInverseS).min(LARGEST_EXPONENT);
        Formula logOfRatio = logOfInverseS.exp().log1p();
        Formula rootOfZ = logOfInverseS.minus(logOfRatio).times(m.times(0.5)).exp();
        Formula bracket = logOfRatio.times(m.negated()).expm1();
        return Formula.ifPositive(suction, rootOfZ.times(bracket.squared()), Formula.of(1));
    }
}
