package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.model.Timing;
import java.util.Arrays;

/** Chooses the length of each attempt at a step, from the errors and the failures of those before it. */
final class StepLengths implements Resumable {
    private static final double FIRST_STEP = 1;
    private static final double MOST_GROWTH = 4;

    /** The shortest step, relative to a fixed one. */
    private static final double DEEPEST_CUT = 1e-6;

    /** Controlled steps take these values times a power of ten, so that rounding noise does not change them. */
    private static final double[] LADDER = {
        1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.4, 7.2, 8, 9
    };

    /**
     * The kinks of an averaged record are not in the weather: they come from the averaging, which has dropped far larger swings. A step may
     * therefore err by a fifth of how far a usual kink turns the load within that step. This is that fifth over the default tolerance.
     */
    private static final double LEEWAY = 0.2 / 2e-4;

    private static final double MOST_LEEWAY = 50;

    private final Breakpoints breakpoints;
    private final Timing timing;
    private final boolean controlled;
    private final KinkErrors kinks;

    /** What the last accepted step asks of the next. A fixed step that has not been cut asks for infinity. */
    private double wanted;

    private double from;
    private double length;
    private boolean rejected;

    StepLengths(Breakpoints breakpoints) {
        this.breakpoints = breakpoints;
        timing = breakpoints.timing();
        controlled = timing.isControlled();
        kinks = new KinkErrors(breakpoints.loads().size());
        wanted = controlled ? Math.min(FIRST_STEP, breakpoints.next(0) / 100) : Double.POSITIVE_INFINITY;
    }

    /** Starts a step from a time. */
    void begin(double time) {
        from = time;
        length = wanted;
        rejected = false;
        if (controlled) {
            boolean jumps = breakpoints.jumpsAt(time);
            double span = 1e-3 * Math.min(Math.min(time, wanted), breakpoints.next(time) - time);
            double[] changes = jumps ? new double[breakpoints.loads().size()] : breakpoints.kinksAt(time, span);

            kinks.begin(
                    leeway(Math.min(wanted, breakpoints.next(time) - time)) < 1 ? changes : new double[changes.length]);
            // After a jump, a long step could end accurately and still show nothing of what follows it.
            double longest = jumps
                    ? Math.max(FIRST_STEP, 100 * shortest())
                    : Math.max(rounded(kinks.longestStep()), 1e4 * shortest());
            length = Math.min(Math.min(wanted, breakpoints.longestStep(time)), longest);
        }
    }

    /** Returns the time at which the next attempt ends. Two steps to a breakpoint share the way evenly. */
    double end() {
        double breakpoint = breakpoints.next(from);
        double left = breakpoint - from;
        return left <= length * (1 + 1e-9) ? breakpoint : from + Math.min(length, left / 2);
    }

    /** Returns the error of the present attempt relative to what it may have, from the same relative to the tolerance. */
    double judged(double error) {
        return error / (1 + leeway(end() - from));
    }

    /** Shortens an attempt whose error was so many times the tolerance. */
    void tooInaccurate(double error) {
        double h = end() - from;
        kinks.learn(h, error);
        length = rounded(Math.max(0.1 * h, Math.min(error < 1000 ? h * growth(error) : 0, kinks.longestStep())));
        rejected = true;
    }

    /** Shortens an attempt that could not be solved. */
    void failed() {
        length = (end() - from) / (controlled ? 4 : 2);
        rejected = true;
    }

    boolean isNearShortest() {
        return rejected && end() - from < 1e4 * shortest();
    }

    boolean isTooShort() {
        return length < shortest();
    }

    void accept(double error) {
        double h = end() - from;
        if (controlled) {
            kinks.learn(h, error);
            kinks.commit();
            // A step that was shortened to land somewhere does not hold back the next.
            wanted = rounded(Math.min(Math.max(length, rejected ? h : MOST_GROWTH * h), h * growth(error)));
        } else {
            wanted = length >= timing.step() ? Double.POSITIVE_INFINITY : 2 * length;
        }
    }

    double wanted() {
        return wanted;
    }

    /** Goes on with the length that a checkpoint asks for, unless that comes from the other kind of step. */
    void resume(double saved, boolean wasControlled) {
        wanted = wasControlled == controlled ? saved : wanted;
    }

    @Override
    public void save(Archive archive) {
        kinks.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        kinks.restore(archive);
    }

    private double leeway(double step) {
        return Math.min(MOST_LEEWAY, LEEWAY * timing.roughness() * step);
    }

    private double shortest() {
        double planned = timing.method() == Timing.Method.AUTO
                ? Math.min(FIRST_STEP, timing.end())
                : Math.min(timing.step(), timing.end());
        return Math.max(DEEPEST_CUT * planned, 1e-11 * from);
    }

    private static double growth(double error) {
        return 0.9 / StrictMath.cbrt(error);
    }

    private static double rounded(double length) {
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(length)));
        return decade
                * Arrays.stream(LADDER)
                        .filter(rung -> rung * decade <= length * (1 + 1e-6))
                        .max()
                        .orElse(1);
    }
}
