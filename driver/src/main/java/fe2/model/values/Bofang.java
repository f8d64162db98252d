package fe2.model.values;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The temperature of a reservoir after Zhu Bofang. Its mean falls with depth from that of the surface to that of the bottom, and its
 * seasons fade and lag behind those of the air.
 *
 * @param amplitude of the seasons at the surface
 * @param height the depth of the water
 * @param warmest a time at which the air is warmest
 */
public record Bofang(double surface, double bottom, double amplitude, double height, double warmest) {
    private static final double MONTH = 31_557_600.0 / 12;

    /** Returns c + (surface - c) exp(-0.04 y) + amplitude exp(-0.018 y) cos(π/6 (months - 2.15 + 1.3 exp(-0.085 y))) at the depth y. */
    public Load at(Load depth, Locus body) {
        double atBottom = StrictMath.exp(-0.04 * height);
        double deep = (bottom - surface * atBottom) / (1 - atBottom);
        Load y = Composite.of(Operator.MAX, Load.Constant.ZERO, depth);
        DoubleFunction<Load> fading = rate -> new Composite(Operator.EXP, body, List.of(linear(0, -rate, y)));
        Load months = Composite.of(
                Operator.PLUS,
                linear(-warmest / MONTH, 1 / MONTH, new Load.Clock()),
                linear(-2.15, 1.3, fading.apply(0.085)));
        Load seasons = new Composite(Operator.COS, body, List.of(linear(0, Math.PI / 6, months)));
        return Composite.of(
                Operator.PLUS,
                linear(deep, surface - deep, fading.apply(0.04)),
                linear(0, amplitude, Composite.product(fading.apply(0.018), seasons)));
    }

    private static Load linear(double offset, double factor, Load load) {
        Load scaled = Composite.product(new Load.Constant(factor), load);
        return offset == 0 ? scaled : Composite.of(Operator.PLUS, new Load.Constant(offset), scaled);
    }
}
