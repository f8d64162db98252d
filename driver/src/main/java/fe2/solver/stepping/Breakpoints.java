package fe2.solver.stepping;

import fe2.model.OutputPlan;
import fe2.model.Timing;
import fe2.model.values.Polyline;
import fe2.model.values.TimeFunction;
import java.util.List;

/** The times at which a step must end: the end, output times, changes of the loads, and a fixed or planned grid. */
public record Breakpoints(Timing timing, OutputPlan output, List<TimeFunction> loads) {
    private static final double SAME = TimeFunction.SAME;

    double next(double time) {
        double after = time * (1 + SAME);
        double asked = Math.min(timing.end(), output.next(after));
        double other =
                timing.method() == Timing.Method.AUTO ? asked : (Math.floor(after / timing.step()) + 1) * timing.step();
        other = Math.min(other, Polyline.firstLater(timing.plan(), after));
        for (TimeFunction load : loads) {
            other = Math.min(other, load.nextChange(after));
        }
        double next = asked <= other * (1 + SAME) ? asked : other;
        return timing.end() <= next * (1 + SAME) ? timing.end() : next;
    }

    /** Returns whether the output plan asks for a time. */
    public boolean isScheduled(double time) {
        return output.next(time * (1 - SAME)) <= time * (1 + SAME);
    }

    /** Returns whether a load jumps at a time: it changes far more in the first instant than in the second. */
    boolean jumpsAt(double time) {
        return loads.stream().anyMatch(load -> {
            double after = load.at(TimeFunction.justAfter(time));
            double drift = Math.abs(load.at(TimeFunction.justAfter(TimeFunction.justAfter(time))) - after)
                    + SAME * Math.abs(after);
            return Math.abs(after - load.at(time)) > 100 * drift;
        });
    }

    /** Returns by how much the slope of each load changes at a time, measured over so many seconds on both sides. */
    double[] kinksAt(double time, double span) {
        return loads.stream()
                .mapToDouble(load -> time > 0 && load.nextChange(time * (1 - 2 * SAME)) <= time * (1 + 2 * SAME)
                        ? Math.abs(load.at(time + span) - 2 * load.at(time) + load.at(time - span)) / span
                        : 0)
                .toArray();
    }

    /** Returns the longest step of an error-controlled scheme from a time. */
    double longestStep(double time) {
        return loads.stream()
                .mapToDouble(load -> load.longestStep(TimeFunction.justAfter(time)))
                .reduce(timing.step(), Math::min);
    }
}
