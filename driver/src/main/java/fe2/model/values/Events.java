package fe2.model.values;

import java.util.List;

/**
 * All that happens in the course of a case.
 *
 * @param jumps the rising times of pours, and those at which covers are stripped and pipes are shut
 */
public record Events(List<Load> loads, double[] jumps, Locus body) {
    /** Returns the first event after a time, if that comes by another, and else any later time. */
    public double nextEvent(double time, double horizon) {
        double from = Moment.after(time).probe();
        double next = Polyline.firstLater(jumps, from);
        for (Load load : loads) {
            next = Math.min(next, load.nextEvent(from, Math.min(horizon, next), body));
        }
        return next;
    }

    public boolean jumpsAt(double time) {
        return Moment.after(time)
                        .isPast(Polyline.firstLater(jumps, Moment.before(time).probe()))
                || loads.stream().anyMatch(load -> load.jumpsAt(time, body));
    }

    /** Returns by how much the slope of each load changes at a time. */
    public double[] kinksAt(double time) {
        double before = Moment.before(time).probe();
        double after = Moment.after(time).probe();
        return loads.stream()
                .mapToDouble(load -> time > 0 && load.nextEvent(before, after, body) <= after
                        ? load.over(after, after, body)
                                .slope()
                                .plus(load.over(before, before, body).slope().times(-1))
                                .magnitude()
                        : 0)
                .toArray();
    }

    /** Returns the longest step from a time that passes over no wave and no pulse before the next event. */
    public double longestStep(double time, double event) {
        return loads.stream()
                .mapToDouble(load -> load.longestStep(Moment.after(time).probe(), event))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
