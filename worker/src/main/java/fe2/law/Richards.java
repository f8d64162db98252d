package fe2.law;

import fe2.formula.Formula;
import java.util.List;

/**
 * Variably saturated flow. A negative pressure is a suction, at which the pores hold and conduct less water, after van
 * Genuchten and Mualem.
 */
public final class Richards implements Law {
    private static final Parameter POROSITY = Parameter.ofVolume("porosity", "1", new Range(0, false, 1, true));
    private static final Parameter RESIDUAL = Parameter.ofVolume(
                    "residual-saturation", "1", new Range(0, true, 1, false))
            .optional();

    private static final Parameter CAPACITY = Darcy.CAPACITY.optional();

    /** As a share of alpha. */
    private static final double TINY_SUCTION = 1e-3;

    @Override
    public String name() {
        return "richards";
    }

    @Override
    public List<Field> fields() {
        return List.of(Field.PRESSURE);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Darcy.PERMEABILITY,
                Darcy.VISCOSITY,
                Darcy.DENSITY,
                VanGenuchten.M,
                VanGenuchten.ALPHA,
                POROSITY,
                RESIDUAL,
                CAPACITY);
    }

    /**
     * For m below a half, Mualem's curve leaves saturation with an infinite slope, which no Newton iteration survives.
     * Up to a tiny suction it is therefore replaced by one that falls in proportion to the suction.
     */
    @Override
    public Formula conductivity(Field field, Parameters p) {
        Formula m = p.get(VanGenuchten.M);
        Formula n = Formula.of(1).over(Formula.of(1).minus(m));
        Formula start = n.times(-Math.log(TINY_SUCTION));
        Formula stretch = Formula.of(1).over(m.times(n));
        return Darcy.saturated(p)
                .times(VanGenuchten.relativePermeability(
                        p,
                        field.value().negated(),
                        logarithm -> Formula.ifPositive(
                                stretch.minus(1),
                                logarithm.max(
                                        logarithm.minus(start).times(stretch).plus(start)),
                                logarithm)));
    }

    @Override
    public Formula stored(Field field, Parameters p) {
        Formula m = p.inVolumes(VanGenuchten.M);
        Formula power = field.value()
                .negated()
                .over(p.inVolumes(VanGenuchten.ALPHA))
                .positivePower(Formula.of(1).over(Formula.of(1).minus(m)));
        Formula effective = power.log1p().times(m.negated()).exp();
        Formula saturation =
                p.get(RESIDUAL).plus(Formula.of(1).minus(p.get(RESIDUAL)).times(effective));
        // At zero, the slope is that of the side which stores.
        Formula compressed = Formula.ifPositive(field.value().negated(), Formula.of(0), field.value());
        return p.inVolumes(Darcy.DENSITY)
                .times(p.get(POROSITY))
                .times(saturation)
                .plus(p.get(CAPACITY).times(compressed));
    }
}
