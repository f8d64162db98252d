package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.RunFailure;
import fe2.base.state.StepFailure;
import fe2.model.Timing;
import fe2.model.values.TimeFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Advances a system step by step, and tries a shorter step where one fails or is too inaccurate. */
public final class Stepper implements Resumable {
    /** The tolerance of Newton's method with a fixed step, relative to each field's scale. */
    private static final double NEWTON_TOLERANCE = 1e-10;

    /** The tolerance of Newton's method relative to that of an error-controlled step. */
    private static final double NEWTON_SHARE = 1e-3;

    /** The error that may be risked to save an evaluation of the RVEs, relative to the same. */
    private static final double UNCONFIRMED_SHARE = 0.01;

    /** The rates that generalized-alpha carries do not serve a step that is this many times longer than the last. */
    private static final double ABRUPT_GROWTH = 3;

    /** A leap out of a field's range that outlasts so many shorter steps is no accident of Newton's method. */
    private static final int MOST_DOUBTS = 8;

    /** No step could be taken, and the system stands unchanged at the last accepted one. */
    public static final class Stuck extends RuntimeException {
        Stuck(String message) {
            super(message);
        }
    }

    /** The work up to the last accepted step. */
    public record Counts(long steps, long rejected, long newtonIterations) {}

    private final TransientSystem system;
    private final Breakpoints breakpoints;
    private final Timing timing;
    private final boolean controlled;
    private final Newton newton;
    private final Scheme scheme;
    private final StepLengths lengths;
    private TimeLevel now;
    private Predictor predictor = Predictor.EMPTY;
    private Counts counts = new Counts(0, 0, 0);

    public Stepper(TransientSystem system, Breakpoints breakpoints) {
        this.system = system;
        this.breakpoints = breakpoints;
        timing = breakpoints.timing();
        controlled = timing.isControlled();
        newton = controlled
                ? new Newton(system, NEWTON_SHARE * timing.tolerance(), UNCONFIRMED_SHARE * timing.tolerance())
                : new Newton(system, NEWTON_TOLERANCE, NEWTON_TOLERANCE);
        scheme = switch (timing.method()) {
            case STEADY -> new SteadyStates(system, newton);
            case BACKWARD_EULER -> new BackwardEuler(system, newton);
            case GENERALIZED_ALPHA -> new GeneralizedAlpha(system, newton, timing.spectralRadius());
            case AUTO ->
                system.saturation()
                        .<Scheme>map(pores -> new FillingSteps(system, pores, newton, timing.tolerance()))
                        .orElseGet(() -> new TrBdf2(system, newton, timing.tolerance()));
        };
        lengths = new StepLengths(breakpoints);
        now = new TimeLevel(0, new double[0], new double[0], new double[0]);
    }

    /** Evaluates the system at time zero, unless a checkpoint is restored instead. */
    public void start() {
        now = system.initialLevel();
        if (!timing.isSteady()) {
            try {
                now = withNewRates(now);
            } catch (StepFailure failure) {
                throw new RunFailure("the initial state cannot be evaluated: " + failure.cause(), failure);
            }
        }
        system.commit(List.of(new TimeSample(now.time(), now.unknowns(), 0)));
    }

    /** Takes what the nodes store, and its rates, from the unknowns again. The running totals stay. */
    public void reevaluate() {
        double[] amounts = now.amounts().clone();
        System.arraycopy(
                system.amounts(List.of(new TimeSample(now.time(), now.unknowns(), 0))),
                0,
                amounts,
                0,
                now.unknowns().length);
        now = withNewRates(new TimeLevel(now.time(), now.unknowns(), amounts, now.rates()));
    }

    public TimeLevel now() {
        return now;
    }

    public Counts counts() {
        return counts;
    }

    public boolean isFinished() {
        return now.time() >= timing.end();
    }

    /** Takes one accepted step. If it throws, this stepper still stands at the time before, perhaps after a pour. */
    public void advance() {
        system.change(now).ifPresent(changed -> {
            now = changed;
            predictor = Predictor.EMPTY;
        });
        long iterationsBefore = newton.iterations();
        boolean jumps = now.time() > 0 && breakpoints.jumpsAt(now.time());
        boolean staleRates = jumps;
        if (jumps && system.saturation().isPresent()) {
            predictor = Predictor.EMPTY;
        }
        lengths.begin(now.time());
        for (int failures = 0; ; failures++) {
            double time = lengths.end();
            String cause = "the error of the step stays above the tolerance";
            try {
                TimeLevel start = timing.method() == Timing.Method.AUTO && staleRates ? withNewRates(now) : now;
                Scheme.Attempt attempt =
                        schemeFor(time - now.time(), jumps).step(start, predictor, time, lengths.isNearShortest());
                double error = lengths.judged(attempt.error());
                if (error <= 1 || !controlled) {
                    requireSound(attempt.end().unknowns(), failures);
                    if (!system.confirm()) {
                        staleRates = true;
                        continue;
                    }
                    now = system.keepInBounds(now, attempt.end(), attempt.samples());
                    system.commit(
                            Arrays.equals(now.unknowns(), attempt.end().unknowns())
                                    ? attempt.samples()
                                    : TimeSample.endingAt(attempt.samples(), now.unknowns()));
                    lengths.accept(error);
                    newton.commit();
                    predictor = attempt.predictor();
                    counts = new Counts(
                            counts.steps + 1,
                            counts.rejected + failures,
                            counts.newtonIterations + newton.iterations() - iterationsBefore);
                    return;
                }
                lengths.tooInaccurate(error);
            } catch (StepFailure failure) {
                cause = failure.cause();
                lengths.failed();
            }
            system.rollBack();
            if (timing.isSteady()) {
                throw new Stuck(String.format(Locale.ROOT, "at %.9g s, no steady state is found: %s", time, cause));
            }
            if (lengths.isTooShort()) {
                throw new Stuck(String.format(
                        Locale.ROOT,
                        "at %.9g s, even a step of %.3g s fails: %s",
                        now.time(),
                        time - now.time(),
                        cause));
            }
        }
    }

    /**
     * Backward Euler needs no rates from before the step, and damps what a jump excites. One such step costs no order.
     */
    private Scheme schemeFor(double step, boolean afterJump) {
        boolean restarts = timing.method() == Timing.Method.GENERALIZED_ALPHA
                && (afterJump || step > ABRUPT_GROWTH * predictor.lastStep());
        return restarts ? new BackwardEuler(system, newton) : scheme;
    }

    private void requireSound(double[] unknowns, int failures) {
        system.requirePossible(unknowns);
        if (!timing.isSteady() && failures < MOST_DOUBTS) {
            system.requireNoLeap(now.unknowns(), unknowns);
        }
    }

    /** Returns a time level with the rates under the loads that follow it. */
    private TimeLevel withNewRates(TimeLevel level) {
        double after = TimeFunction.justAfter(level.time());
        double[] loaded = level.unknowns().clone();
        system.guessConditions(loaded);
        system.prescribe(loaded, after);
        system.residual(loaded, Stage.steady(after, level.amounts()));
        return new TimeLevel(level.time(), level.unknowns(), level.amounts(), system.rates(new double[loaded.length]));
    }

    @Override
    public void save(Archive archive) {
        new Progress(now.time(), lengths.wanted(), counts).save(archive);
        archive.put("controlled", controlled ? 1 : 0);
        lengths.save(archive);
        newton.save(archive);
        archive.put("unknowns", now.unknowns());
        archive.put("amounts", now.amounts());
        archive.put("rates", now.rates());
        archive.put("carried", now.carried());
        archive.put("trail", predictor.times());
        IntStream.range(0, predictor.times().length)
                .forEach(i -> archive.put("trail." + i, predictor.solutions().get(i)));
    }

    @Override
    public void restore(Archive archive) {
        Progress progress = Progress.savedIn(archive);

        now = new TimeLevel(
                progress.time(),
                archive.get("unknowns"),
                archive.get("amounts"),
                archive.get("rates"),
                archive.get("carried"));
        // The first release did not save the kind of step, but only a controlled or a cut one has a finite length.
        lengths.resume(
                progress.nextStep(),
                archive.has("controlled")
                        ? archive.get("controlled")[0] > 0
                        : controlled && Double.isFinite(progress.nextStep()));
        lengths.restore(archive);
        newton.restore(archive);
        counts = progress.counts();
        double[] times = archive.get("trail");
        predictor = new Predictor(
                times,
                IntStream.range(0, times.length)
                        .mapToObj(i -> archive.get("trail." + i))
                        .toList());
    }
}
