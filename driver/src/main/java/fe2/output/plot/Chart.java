package fe2.output.plot;

import fe2.base.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A line chart. Of the points within one pixel's width it draws the extremes, so its size does not grow with them. */
public final class Chart {
    private static final int WIDTH = 520;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 32;
    private static final int BOTTOM = 262;
    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final int LONGEST_NAME = 60;
    private static final String DOT = "stroke-width=\"4.5\" stroke-linecap=\"round\" opacity=\"0.6\"";

    /** How a series is drawn. A dashed one and a band have the colour of the one before. */
    public enum Style {
        LINE,
        DASHED,
        MARKED,
        DOTS,
        BAND
    }

    private record Series(String name, double[] x, double[] y, Style style, double[] spread) {}

    private final String title;
    private final String xLabel;
    private final List<Series> all = new ArrayList<>();
    private boolean logX;
    private boolean logY;

    /** The title names what the vertical axis shows. */
    public Chart(String title, String xLabel) {
        this.title = title;
        this.xLabel = xLabel;
    }

    public Chart logarithmic(boolean x, boolean y) {
        logX = x;
        logY = y;
        return this;
    }

    /** Adds a series whose x rises. */
    public Chart add(String name, double[] x, double[] y, Style style) {
        all.add(new Series(
                name, x, y, x.length == 1 && style != Style.DOTS ? Style.MARKED : style, new double[x.length]));
        return this;
    }

    public Chart add(String name, double[] x, double[] y) {
        return add(name, x, y, Style.LINE);
    }

    /** Adds points with a bar that reaches so far above and below each. */
    public Chart addWithSpread(String name, double[] x, double[] y, double[] spread) {
        all.add(new Series(name, x, y, Style.MARKED, spread));
        return this;
    }

    /** Shades the range between two curves. */
    public Chart addBand(String name, double[] x, double[] low, double[] high) {
        all.add(new Series(
                name,
                x,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> (low[i] + high[i]) / 2)
                        .toArray(),
                Style.BAND,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> (high[i] - low[i]) / 2)
                        .toArray()));
        return this;
    }

    /** Returns whether no series changes, so that the chart is not worth drawing. */
    public boolean isFlat() {
        return all.stream()
                .allMatch(series -> Trace.isConstant(
                        Arrays.stream(series.y).filter(Double::isFinite).summaryStatistics()));
    }

    public String svg() {
        Axis x = Axis.around(
                all.stream().flatMapToDouble(series -> Arrays.stream(series.x)),
                logX,
                all.stream().anyMatch(series -> series.style == Style.MARKED || series.style == Style.DOTS));
        Axis y = Axis.around(
                all.stream()
                        .flatMapToDouble(series -> IntStream.range(0, 2 * series.y.length)
                                .mapToDouble(i -> series.y[i / 2] + (i % 2 * 2 - 1) * series.spread[i / 2])),
                logY,
                true);
        DoubleUnaryOperator across = value -> LEFT + (RIGHT - LEFT) * x.share(value);
        DoubleUnaryOperator up = value -> BOTTOM - (BOTTOM - TOP) * y.share(value);
        Svg svg = new Svg().title(title).text((LEFT + RIGHT) / 2.0, BOTTOM + 34, "middle", xLabel);
        for (double tick : x.ticks()) {
            svg.add("<path d=\"M%.1f %dV%d\" stroke=\"#e4e4e4\"/>", across.applyAsDouble(tick), TOP, BOTTOM)
                    .text(across.applyAsDouble(tick), BOTTOM + 16, "middle", Digits.of(tick, 6));
        }
        for (double tick : y.ticks()) {
            svg.add("<path d=\"M%d %.1fH%d\" stroke=\"#e4e4e4\"/>", LEFT, up.applyAsDouble(tick), RIGHT)
                    .text(LEFT - 6, up.applyAsDouble(tick) + 4, "end", Digits.of(tick, 6));
        }
        svg.add("<path d=\"M%d %dV%dH%d\" stroke=\"#555\" fill=\"none\"/>", LEFT, TOP, BOTTOM, RIGHT);
        int colour = -1;
        double legendX = LEFT;
        int legendY = BOTTOM + 54;
        for (Series series : all) {
            colour += (series.style == Style.DASHED || series.style == Style.BAND) && colour >= 0 ? 0 : 1;
            String dashes = series.style == Style.DASHED ? "5 4" : colour >= COLOURS.size() ? "2 2" : "none";
            svg.add(
                    series.style == Style.BAND
                            ? "<g stroke=\"%s\" stroke-width=\"9\" fill=\"%1$s\" opacity=\"0.22\">"
                            : "<g stroke=\"%s\" stroke-width=\"1.5\" stroke-linejoin=\"round\" stroke-dasharray=\"%s\" fill=\"none\">",
                    COLOURS.get(colour % COLOURS.size()),
                    dashes);
            draw(svg, series, across, up);
            String name = StringUtils.abbreviate(series.name, LONGEST_NAME);
            double room = 40 + 6.8 * name.length();
            if (legendX + room > WIDTH) {
                legendX = LEFT;
                legendY += 17;
            }
            String key = series.style == Style.DOTS ? "m2 0h0m7 0h0m7 0h0\" " + DOT : "h18\"";
            svg.add(name.isEmpty() ? "</g>" : "<path d=\"M%.0f %d%s/></g>", legendX, legendY - 4, key)
                    .text(legendX + 23, legendY, "start", name);
            legendX += room;
        }
        return svg.finish(WIDTH, legendY + 10, title);
    }

    private static void draw(Svg svg, Series series, DoubleUnaryOperator across, DoubleUnaryOperator up) {
        List<double[]> points = IntStream.range(0, series.x.length)
                .mapToObj(i -> new double[] {
                    across.applyAsDouble(series.x[i]),
                    up.applyAsDouble(series.y[i]),
                    up.applyAsDouble(series.y[i] + series.spread[i])
                })
                .filter(point -> Double.isFinite(point[0] + point[1]))
                .toList();
        switch (series.style) {
            case DOTS ->
                svg.add(
                        "<path d=\"%s\" " + DOT + "/>",
                        points.stream()
                                .map(point -> "M" + 2 * Math.round(point[0] / 2) + " " + Math.round(point[1]) + "h0")
                                .distinct()
                                .collect(Collectors.joining()));
            case BAND -> {
                List<double[]> outline = new ArrayList<>(extremes(points.stream()
                        .map(point -> new double[] {point[0], point[2]})
                        .toList()));
                Collections.reverse(outline);
                outline.addAll(extremes(points.stream()
                        .map(point -> new double[] {point[0], 2 * point[1] - point[2]})
                        .toList()));
                svg.add("<polygon points=\"%s\" stroke=\"none\"/>", text(outline));
            }
            default -> svg.add("<polyline points=\"%s\"/>", text(extremes(points)));
        }
        for (double[] point : series.style == Style.MARKED ? points : List.<double[]>of()) {
            svg.add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"#fff\"/><path d=\"M%1$.1f %.1fV%.1f\"/>",
                    point[0], point[1], point[2], 2 * point[1] - point[2]);
        }
    }

    private static List<double[]> extremes(List<double[]> points) {
        Comparator<double[]> byHeight = Comparator.comparingDouble(point -> point[1]);
        return points.stream()
                .collect(Collectors.groupingBy(point -> (int) point[0], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(column -> Stream.of(Collections.min(column, byHeight), Collections.max(column, byHeight))
                        .distinct()
                        .sorted(Comparator.comparingDouble(point -> point[0])))
                .toList();
    }

    private static String text(List<double[]> points) {
        return points.stream()
                .map(point -> Math.round(10 * point[0]) / 10.0 + "," + Math.round(10 * point[1]) / 10.0)
                .collect(Collectors.joining(" "));
    }
}
