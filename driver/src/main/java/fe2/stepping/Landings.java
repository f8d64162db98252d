package fe2.stepping;

import fe2.model.OutputPlan;
import fe2.model.TimeFunction;
import fe2.model.Timing;
import java.util.List;

/** The times at which a step must end: the end, output times, changes of the loads, and a fixed step's grid. */
public record Landings(Timing timing, OutputPlan output, List<TimeFunction> loads) {
    /** Times that differ by less than this share are the same; they differ only through rounding. */
    private static final double SAME = 1e-11;

    double next(double time) {
        double after = time * (1 + SAME);
        double asked = Math.min(timing.end(), output.next(after));
        double other =
                timing.method() == Timing.Method.AUTO ? asked : (Math.floor(after / timing.step()) + 1) * timing.step();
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
            double after = load.at(time * (1 + 10 * SAME));
            double drift = Math.abs(load.at(time * (1 + 20 * SAME)) - after) + SAME * Math.abs(after);
            return Math.abs(after - load.at(time)) > 100 * drift;
        });
    }

    /** Returns the longest step of an error-controlled scheme. */
    double longestStep() {
        return loads.stream().mapToDouble(TimeFunction::longestStep).reduce(timing.step(), Math::min);
    }
}
