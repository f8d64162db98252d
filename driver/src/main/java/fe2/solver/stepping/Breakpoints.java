package fe2.solver.stepping;

import fe2.model.OutputPlan;
import fe2.model.Timing;
import fe2.model.values.Events;
import fe2.model.values.Moment;
import fe2.model.values.Polyline;

/** The times at which a step must end: the end, output times, the events of the loads, and a fixed or planned grid. */
public record Breakpoints(Timing timing, OutputPlan output, Events events) {
    /**
     * Returns the first after a time, if that comes by another, and else any later one. Of several that differ by rounding, the
     * user's wins.
     */
    double next(double time, double horizon) {
        double after = Moment.after(time).probe();
        double asked = Math.min(timing.end(), output.next(after));
        double other =
                timing.method() == Timing.Method.AUTO ? asked : (Math.floor(after / timing.step()) + 1) * timing.step();
        other = Math.min(other, Polyline.firstLater(timing.plan(), after));
        other = Math.min(other, events.nextEvent(time, Math.min(horizon, Math.min(asked, other))));
        double next = Moment.after(other).isPast(asked) ? asked : other;
        return Moment.after(next).isPast(timing.end()) ? timing.end() : next;
    }

    /** Returns whether the output plan asks for a time. */
    public boolean isScheduled(double time) {
        return Moment.after(time).isPast(output.next(Moment.before(time).probe()));
    }
}
