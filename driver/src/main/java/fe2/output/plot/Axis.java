package fe2.output.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The range and the ticks of one axis. */
record Axis(double low, double high, boolean logarithmic) {
    private static final int TICKS = 5;

    /** Returns an axis that holds the finite values and, if it is linear and padded, ends on ticks. */
    static Axis around(DoubleStream values, boolean logarithmic, boolean padded) {
        DoubleSummaryStatistics range = values.filter(value -> Double.isFinite(value) && (!logarithmic || value > 0))
                .summaryStatistics();
        double low = range.getCount() == 0 ? 1 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        if (logarithmic) {
            return new Axis(
                    Math.pow(10, Math.floor(Math.log10(low))), Math.pow(10, Math.floor(Math.log10(high)) + 1), true);
        }
        double room = high - low > 1e-9 * Math.abs(high) ? 0 : high == 0 ? 1 : 0.01 * Math.abs(high);
        Axis tight = new Axis(low - room, high + room, false);
        double step = tight.step();
        return padded
                ? new Axis(
                        Math.floor(tight.low / step + 1e-6) * step, Math.ceil(tight.high / step - 1e-6) * step, false)
                : tight;
    }

    /** Returns where a value lies, from 0 to 1. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    double[] ticks() {
        if (logarithmic) {
            long decades = Math.round(Math.log10(high / low));
            long stride = 1 + decades / 7;
            return LongStream.rangeClosed(0, decades / stride)
                    .mapToDouble(i -> low * Math.pow(10, (double) i * stride))
                    .toArray();
        }
        double step = step();
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    private double step() {
        double decade = Math.pow(10, Math.floor(Math.log10((high - low) / TICKS)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * decade)
                .filter(step -> (high - low) / step < 1.5 * TICKS)
                .findFirst()
                .orElseThrow();
    }
}
