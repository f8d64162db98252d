package fe2.model.values;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Turns a fine record into a line through its means over windows of time. The line passes from one mean to the next evenly about
 * their border, so what it loses on one side it gains on the other, and the record's integral is kept.
 */
public final class Means {
    private Means() {}

    /** The windows count from time zero, so that the steps of a run suit all its records. A short one at an end joins its neighbour. */
    public static Polyline of(Polyline line, double window) {
        double first = line.times()[0];
        double[] borders = DoubleStream.concat(
                        DoubleStream.of(first, line.last()),
                        LongStream.rangeClosed(Math.round(first / window) + 1, Math.round(line.last() / window) - 1)
                                .mapToDouble(i -> i * window))
                .sorted()
                .toArray();
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i + 1 < borders.length; i++) {
            double width = borders[i + 1] - borders[i];
            double mean = line.mean(borders[i], borders[i + 1]);
            double from = borders[i] + Math.min(width, i > 0 ? borders[i] - borders[i - 1] : width) / 2;
            double to = borders[i + 1]
                    - Math.min(width, i + 2 < borders.length ? borders[i + 2] - borders[i + 1] : width) / 2;
            times.add(from);
            values.add(mean);
            if (to - from > 1e-6 * window) {
                times.add(to);
                values.add(mean);
            }
        }
        return new Polyline(times.build().toArray(), values.build().toArray());
    }

    /** For a record that repeats, the windows are stretched a little, so that a whole number of them fills the period. */
    public static Polyline ofCycle(Polyline line, double window, double period) {
        Polyline cycle = line.closed(period);
        int count = (int) Math.max(1, Math.round(period / window));
        IntToDoubleFunction border = i -> line.times()[0] + period * i / count;
        return new Polyline(
                IntStream.range(0, count)
                        .mapToDouble(i -> border.applyAsDouble(i) + period / count / 2)
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(i -> cycle.mean(border.applyAsDouble(i), border.applyAsDouble(i + 1)))
                        .toArray());
    }

    /**
     * Returns the root mean square of the changes of slope in some means, relative to the scale of their field. A load that is no
     * field has a
     * scale of zero, and is measured against three times its range, as the 100 K of a temperature are to its seasons.
     */
    public static double roughness(Polyline means, double scale) {
        double[] times = means.times();
        IntToDoubleFunction slope = i -> (means.values()[i] - means.values()[i - 1]) / (times[i] - times[i - 1]);
        double squares = IntStream.range(2, times.length)
                .mapToDouble(i -> Math.pow(slope.applyAsDouble(i) - slope.applyAsDouble(i - 1), 2))
                .average()
                .orElse(0);
        DoubleSummaryStatistics range = Arrays.stream(means.values()).summaryStatistics();
        return squares == 0 ? 0 : Math.sqrt(squares) / (scale > 0 ? scale : 3 * (range.getMax() - range.getMin()));
    }
}
