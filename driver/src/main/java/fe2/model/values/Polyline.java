package fe2.model.values;

import java.util.Arrays;

/** A value that is linear between points with rising times, and constant outside them. */
public record Polyline(double[] times, double[] values) implements Load {
    public double at(double time) {
        int next = firstAfter(times, time);
        if (next == 0 || next == times.length) {
            return values[Math.max(0, next - 1)];
        }
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    @Override
    public double at(Moment moment, Site site) {
        return at(moment.time());
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        int next = firstAfter(times, from);
        Interval range = Interval.of(at(from)).hull(Interval.of(at(to)));
        Interval slopes = Interval.of(slopeBefore(next));
        for (; next < times.length && times[next] < to; next++) {
            range = range.hull(Interval.of(values[next]));
            slopes = slopes.hull(Interval.of(slopeBefore(next + 1)));
        }
        return new Enclosure(range, slopes, Interval.ZERO);
    }

    @Override
    public boolean variesInTime() {
        return times.length > 1;
    }

    @Override
    public double nextEvent(double from, double to, Locus where) {
        return firstLater(times, from);
    }

    @Override
    public double integral(double from, double to, Site site) {
        return mean(from, to) * (to - from);
    }

    /** Returns the first of some rising times that is later than a given one, or infinity. */
    public static double firstLater(double[] times, double time) {
        int next = firstAfter(times, time);
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    /** Returns these points over and over. The period is at least their span; the last point leads to the first. */
    public Load repeated(double period) {
        Polyline cycle = closed(period);
        return new Repeated(cycle, period, cycle.over(times[0], cycle.last(), Locus.EVERYWHERE));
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

    /** Returns how many of some rising times have come by a time. */
    static int firstAfter(double[] times, double time) {
        int low = 0;
        int high = times.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double slopeBefore(int point) {
        return point == 0 || point == times.length
                ? 0
                : (values[point] - values[point - 1]) / (times[point] - times[point - 1]);
    }
}
