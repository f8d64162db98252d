package fe2.model.values;

/**
 * The temperature of a reservoir after Zhu Bofang. Its mean falls with depth from that of the surface to that of the
 * bottom, and its seasons fade and lag behind those of the air.
 *
 * @param amplitude of the seasons at the surface
 * @param height the depth of the water
 * @param warmest a time at which the air is warmest
 */
public record Bofang(TimeFunction depth, double surface, double bottom, double amplitude, double height, double warmest)
        implements TimeFunction {
    private static final double MONTH = 31_557_600.0 / 12;

    @Override
    public double at(double time) {
        return atDepth(time, 0);
    }

    @Override
    public double at(double time, Site site) {
        return atDepth(time, Math.max(0, depth.at(time, site)));
    }

    @Override
    public double nextChange(double time) {
        return depth.nextChange(time);
    }

    @Override
    public double longestStep(double time) {
        return Math.min(MONTH, depth.longestStep(time));
    }

    private double atDepth(double time, double y) {
        double atBottom = StrictMath.exp(-0.04 * height);
        double deep = (bottom - surface * atBottom) / (1 - atBottom);
        double lag = 2.15 - 1.30 * StrictMath.exp(-0.085 * y);
        return deep
                + (surface - deep) * StrictMath.exp(-0.04 * y)
                + amplitude
                        * StrictMath.exp(-0.018 * y)
                        * StrictMath.cos(Math.PI / 6 * ((time - warmest) / MONTH - lag));
    }
}
