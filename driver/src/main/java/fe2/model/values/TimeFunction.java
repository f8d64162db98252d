package fe2.model.values;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value in time, and perhaps in space. At a jump it has the earlier value, so a step that ends there does not see the
 * jump.
 */
public interface TimeFunction {
    /** Times that differ by less than this share are the same; they differ only through rounding. */
    double SAME = 1e-11;

    /**
     * Returns the value; of one that varies in space, that at a typical place, from which its changes in time can be
     * told.
     */
    double at(double time);

    default double at(double time, Site site) {
        return at(time);
    }

    /** Returns the first kink or jump later than a time. */
    default double nextChange(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the longest step from a time that cannot pass over a smooth change unnoticed. */
    default double longestStep(double time) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the integral between two times, which is exact but for rounding. */
    default double integral(double from, double to, Site site) {
        double[] cuts = cuts(from, to);
        return IntStream.range(1, cuts.length)
                .mapToDouble(i -> GaussRule.integral(time -> at(time, site), cuts[i - 1], cuts[i]))
                .sum();
    }

    /**
     * Returns the lowest and the highest value after one time and up to another. The tips of a cosine may be missed by
     * 4% of its amplitude.
     */
    default DoubleSummaryStatistics extremes(double from, double to) {
        double[] cuts = cuts(from, to);
        return IntStream.range(1, cuts.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(at(justAfter(cuts[i - 1])), at(cuts[i])))
                .summaryStatistics();
    }

    /** Returns rising times, with both ends, between which the value is smooth and has no more than one bend. */
    default double[] cuts(double from, double to) {
        // A period that is absurdly short for the interval must not take for ever.
        double shortest = 1e-6 * (to - from);
        DoubleStream.Builder cuts = DoubleStream.builder().add(from);
        for (double time = from; time < to; ) {
            double after = justAfter(time);
            time = Math.min(
                    Math.min(to, nextChange(after)), Math.max(after, time + Math.max(shortest, longestStep(after))));
            cuts.add(time);
        }
        return cuts.build().toArray();
    }

    /** Returns the first instant that sees a jump at a time. */
    static double justAfter(double time) {
        return Math.max(time * (1 + 10 * SAME), Double.MIN_NORMAL);
    }

    /** A value that never changes. */
    record Constant(double value) implements TimeFunction {
        @Override
        public double at(double time) {
            return value;
        }

        @Override
        public double integral(double from, double to, Site site) {
            return value * (to - from);
        }
    }

    /** A negative cosine, which is at its minimum at time zero unless the phase, in periods, moves it. */
    record Cosine(double min, double max, double period, double phase) implements TimeFunction {
        @Override
        public double at(double time) {
            return (min + max) / 2 - (max - min) / 2 * StrictMath.cos(2 * Math.PI * (time / period + phase));
        }

        @Override
        public double longestStep(double time) {
            return min == max ? Double.POSITIVE_INFINITY : period / 12;
        }

        @Override
        public double integral(double from, double to, Site site) {
            double halfAngle = Math.PI * (to - from) / period;
            double mean = (min + max) / 2;
            return mean * (to - from) + (at((from + to) / 2) - mean) * period / Math.PI * StrictMath.sin(halfAngle);
        }
    }
}
