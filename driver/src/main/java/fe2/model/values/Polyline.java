package fe2.model.values;

import java.util.Arrays;

/** A value that is linear between points with rising times, and constant outside them. */
public record Polyline(double[] times, double[] values) implements TimeFunction {
    @Override
    public double at(double time) {
        int next = firstAfter(times, time);
        if (next == 0 || next == times.length) {
            return values[Math.max(0, next - 1)];
        }
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    @Override
    public double nextChange(double time) {
        return firstLater(times, time);
    }

    /** Returns the first of some rising times that is later than a given one, or infinity. */
    public static double firstLater(double[] times, double time) {
        int next = firstAfter(times, time);
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    /** Returns these points over and over. The period is at least their span; the last point leads to the first. */
    public TimeFunction repeated(double period) {
        return new Repeated(closed(period), period);
    }

    /** Returns one whole period of these points. */
    Polyline closed(double period) {
        int count = last() - times[0] < period ? times.length + 1 : times.length;
        Polyline cycle = new Polyline(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
        cycle.times[count - 1] = times[0] + period;
        cycle.values[count - 1] = count > times.length ? values[0] : values[count - 1];
        return cycle;
    }

    /** Returns the time of the last point. */
    public double last() {
        return times[times.length - 1];
    }

    /** Returns the mean between two times, which rounding cannot push beyond the values there. */
    double mean(double from, double to) {
        double sum = 0;
        double time = from;
        double value = at(from);
        double lowest = value;
        double highest = value;
        for (int next = firstAfter(times, from); time < to; next++) {
            double end = next < times.length ? Math.min(to, times[next]) : to;
            double then = end < to ? values[next] : at(to);
            sum += (end - time) * (value + then) / 2;
            lowest = Math.min(lowest, then);
            highest = Math.max(highest, then);
            time = end;
            value = then;
        }
        return Math.max(lowest, Math.min(highest, sum / (to - from)));
    }

    private static int firstAfter(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private record Repeated(Polyline cycle, double period) implements TimeFunction {
        @Override
        public double at(double time) {
            return cycle.at(time - period * (Math.ceil((time * (1 - SAME) - cycle.times[0]) / period) - 1));
        }

        @Override
        public double nextChange(double time) {
            double shift = period * Math.floor((time - cycle.times[0]) / period);
            return Math.min(shift + cycle.nextChange(time - shift), shift + period + cycle.times[1]);
        }
    }
}
