package fe2.output.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A curve of any number of points in bounded memory. Of the points in each narrow column, it keeps the lowest and the
 * highest.
 */
public final class Trace {
    private static final int COLUMNS = 500;

    private final double from;
    private final double to;

    /** For each column, x and y of its lowest point and then of its highest. */
    private final double[] kept = new double[4 * (COLUMNS + 1)];

    /** Takes the range of x. Points outside it are left out. */
    public Trace(double from, double to) {
        this.from = from;
        this.to = to;
        Arrays.fill(kept, Double.NaN);
    }

    public void add(double x, double y) {
        if (x >= from && x <= to && !Double.isNaN(y)) {
            int at = 4 * (int) (COLUMNS * (x - from) / (to - from));
            if (!(y >= kept[at + 1])) {
                kept[at] = x;
                kept[at + 1] = y;
            }
            if (!(y <= kept[at + 3])) {
                kept[at + 2] = x;
                kept[at + 3] = y;
            }
        }
    }

    /** Returns whether some values agree in their first five digits, or are none. */
    public static boolean isConstant(DoubleSummaryStatistics values) {
        return !(values.getMax() - values.getMin()
                > 1e-5 * Math.max(Math.abs(values.getMax()), Math.abs(values.getMin())));
    }

    public DoubleSummaryStatistics range() {
        return points().mapToDouble(at -> kept[at + 1]).summaryStatistics();
    }

    /** Adds the curve to a chart, with x in some unit. */
    public void addTo(Chart chart, String name, double unit) {
        chart.add(
                name,
                points().mapToDouble(at -> kept[at] / unit).toArray(),
                points().mapToDouble(at -> kept[at + 1]).toArray());
    }

    private IntStream points() {
        return IntStream.iterate(0, at -> at < kept.length, at -> at + 4)
                .filter(at -> !Double.isNaN(kept[at]))
                .flatMap(at -> kept[at] == kept[at + 2]
                        ? IntStream.of(at)
                        : kept[at] < kept[at + 2] ? IntStream.of(at, at + 2) : IntStream.of(at + 2, at));
    }
}
