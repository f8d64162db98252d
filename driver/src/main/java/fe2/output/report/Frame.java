package fe2.output.report;

import fe2.base.text.Digits;
import fe2.model.mesh.Bounds;
import fe2.output.plot.Svg;
import fe2.output.plot.Trace;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A picture to scale, with a bar of colours for its values. */
final class Frame {
    private static final int WIDTH = 380;
    private static final int TOP = 32;
    private static final int LEFT = 12;
    private static final int TALLEST = 330;
    private static final int BAR = 200;

    final Levels levels;
    private final Bounds bounds;
    private final double scale;

    /** The third coordinate of the bounds is the value, which must not be constant. */
    Frame(Bounds bounds, boolean highIsBlue) {
        this(bounds, highIsBlue, Double.NEGATIVE_INFINITY);
    }

    /** All values below a floor share the lowest colour. */
    Frame(Bounds bounds, boolean highIsBlue, double floor) {
        this.bounds = bounds;
        levels = Levels.over(
                floor < bounds.high()[2] ? Math.max(floor, bounds.low()[2]) : bounds.low()[2],
                bounds.high()[2],
                highIsBlue);
        scale = Math.min(WIDTH / bounds.extent(0), TALLEST / bounds.extent(1));
    }

    static boolean isUniform(Bounds bounds) {
        return Trace.isConstant(
                DoubleStream.of(bounds.low()[2], bounds.high()[2]).summaryStatistics());
    }

    double width() {
        return scale * bounds.extent(0);
    }

    double height() {
        return scale * bounds.extent(1);
    }

    /** Returns how far from the left of the drawing a point is. */
    double x(double[] point) {
        return scale * (point[0] - bounds.low()[0]);
    }

    /** Returns how far from the top of the drawing a point is. */
    double y(double[] point) {
        return scale * (bounds.high()[1] - point[1]);
    }

    /** Returns lines between pairs of points as the data of one path. */
    String path(Stream<List<double[]>> pairs) {
        return pairs.map(pair -> String.format(
                        Locale.ROOT,
                        "M%.0f %.0fL%.0f %.0f",
                        x(pair.get(0)),
                        y(pair.get(0)),
                        x(pair.get(1)),
                        y(pair.get(1))))
                .distinct()
                .collect(Collectors.joining());
    }

    String svg(String title, Consumer<Svg> drawing) {
        Svg svg = new Svg().title(title).add("<g transform=\"translate(%d %d)\">", LEFT, TOP);
        drawing.accept(svg);
        svg.add("</g>");
        double each = (double) BAR / levels.bands();
        for (int band = 0; band < levels.bands(); band++) {
            svg.add(
                    "<rect x=\"%d\" y=\"%.1f\" width=\"16\" height=\"%.1f\" fill=\"#%06x\"/>",
                    LEFT + WIDTH + 20, TOP + 4 + BAR - (band + 1) * each, each + 0.3, levels.colour(band));
        }
        for (int level = 0; level <= levels.bands(); level++) {
            svg.text(
                    LEFT + WIDTH + 42,
                    TOP + 8 + BAR - level * each,
                    "start",
                    Digits.of(levels.level(level), 10)
                            + (level == 0 && bounds.low()[2] < levels.level(0) - levels.step() / 100
                                    ? " or less"
                                    : ""));
        }
        svg.text(
                LEFT,
                TOP + height() + 18,
                "start",
                Digits.of(bounds.extent(0), 3) + " m wide, " + Digits.of(bounds.extent(1), 3) + " m high");
        return svg.finish(520, TOP + (int) Math.max(height(), BAR - 12) + 28, title);
    }
}
