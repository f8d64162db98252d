package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.model.Timing;
import fe2.model.values.Moment;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Chooses the length of each attempt at a step. Under error control, this is the elementary controller of Hairer, Nørsett and Wanner for
 * a scheme whose error grows with the cube of the step:
 *
 * <pre>next = h min(4, max(1/10, 0.9 (tolerance / error)^(1/3)))</pre>
 *
 * A fixed step that fails is halved, and then doubles back to its length.
 */
final class StepLengths implements Resumable {
    /** A run starts with this step, and so does each jump: a long step could end accurately and still show nothing of what follows it. */
    private static final double FIRST_STEP = 1;

    /** The shortest step, relative to the first or to a fixed one. */
    private static final double DEEPEST_CUT = 1e-6;

    /** Controlled steps are these values times a power of ten, so that runs which differ only by rounding have the same rows. */
    private static final double[] LADDER = {
        1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.4, 7.2, 8, 9
    };

    private final Breakpoints breakpoints;
    private final Timing timing;
    private final boolean controlled;
    private final KinkErrors kinks;
    private final DoubleBinaryOperator growth;

    /** What the last accepted step asks of the next. A fixed step that has not been cut asks for infinity. */
    private double wanted;

    /** The steps since the last rejection, unless a jump has followed it. */
    private final double[] calm = {Double.POSITIVE_INFINITY};

    private boolean jumped;
    private double from;
    private double breakpoint;
    private double length;
    private boolean rejected;

    /** Takes {@link Scheme#growth}. */
    StepLengths(Breakpoints breakpoints, DoubleBinaryOperator growth) {
        this.growth = growth;
        this.breakpoints = breakpoints;
        timing = breakpoints.timing();
        controlled = timing.isControlled();
        kinks = new KinkErrors(breakpoints.events().loads().size());
        wanted = controlled
                ? Math.min(FIRST_STEP, breakpoints.next(0, 100 * FIRST_STEP) / 100)
                : Double.POSITIVE_INFINITY;
    }

    /** Starts a step from a time. */
    void begin(double time, boolean afterJump) {
        from = time;
        jumped = afterJump;
        rejected = false;
        length = wanted;
        breakpoint = breakpoints.next(time, time + 2 * length);
        if (controlled) {
            kinks.begin(afterJump ? new double[0] : breakpoints.events().kinksAt(time));
            double longest = afterJump
                    ? Math.max(FIRST_STEP, 100 * shortest())
                    : Math.max(rounded(kinks.longestStep()), 1e4 * shortest());
            length = Math.min(Math.min(length, longest), timing.step());
            length = Math.min(
                    length,
                    Math.max(shortest(), breakpoints.events().longestStep(time, Math.min(breakpoint, time + length))));
        }
    }

    /** Returns the time at which the next attempt ends. Two steps to a breakpoint share the way evenly, which leaves no sliver. */
    double end() {
        double left = breakpoint - from;
        return left <= length * (1 + 1e-9) ? breakpoint : from + Math.min(length, left / 2);
    }

    /** Shortens an attempt whose error was so many times the tolerance. */
    void tooInaccurate(double error) {
        double h = end() - from;
        kinks.learn(h, error);
        length = rounded(Math.max(h / 10, Math.min(h * growth.applyAsDouble(error, 0), kinks.longestStep())));
        rejected = true;
    }

    /** Shortens an attempt that could not be solved. */
    void failed() {
        length = (end() - from) / (controlled ? 4 : 2);
        rejected = true;
    }

    boolean isTooShort() {
        return !(length >= shortest());
    }

    /** No step grows right after a rejection, and one that was shortened to land somewhere does not hold back the next. */
    void accept(double error) {
        double h = end() - from;
        if (controlled) {
            kinks.learn(h, error);
            kinks.commit();
            calm[0] = jumped ? Double.POSITIVE_INFINITY : rejected ? 0 : calm[0] + 1;
            wanted =
                    rounded(Math.min(Math.max(length, rejected ? h : 4 * h), h * growth.applyAsDouble(error, calm[0])));
        } else {
            wanted = length >= timing.step() ? Double.POSITIVE_INFINITY : 2 * length;
        }
    }

    double wanted() {
        return wanted;
    }

    @Override
    public void save(Archive archive) {
        archive.put("controlled", controlled ? 1 : 0);
        archive.put("calm", calm);
        kinks.save(archive);
    }

    /**
     * The saved length only serves the same kind of step. The first release did not save that, but only a controlled or a cut
     * one is finite.
     */
    @Override
    public void restore(Archive archive) {
        double saved = Progress.savedIn(archive).nextStep();
        boolean wasControlled =
                archive.has("controlled") ? archive.get("controlled")[0] > 0 : controlled && Double.isFinite(saved);
        wanted = wasControlled == controlled ? saved : wanted;
        archive.fillIfSaved("calm", calm);
        kinks.restore(archive);
    }

    /** No step is so short that its two ends could be taken for the same time. */
    private double shortest() {
        double planned = Math.min(timing.method() == Timing.Method.AUTO ? FIRST_STEP : timing.step(), timing.end());
        return Math.max(DEEPEST_CUT * planned, Moment.after(from).probe() - from);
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
