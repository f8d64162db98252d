package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.RunFailure;
import fe2.base.state.StepFailure;
import fe2.model.Timing;
import fe2.model.values.Moment;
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

    /** A leap out of a field's range that outlasts so many shorter steps is no accident of Newton's method. */
    private static final int MOST_LEAPS = 8;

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
        newton = timing.isControlled()
                ? new Newton(system, NEWTON_SHARE * timing.tolerance(), UNCONFIRMED_SHARE * timing.tolerance())
                : new Newton(system, NEWTON_TOLERANCE, NEWTON_TOLERANCE);
        scheme = switch (timing.method()) {
            case STEADY -> new SteadyStates(system, newton);
            case BACKWARD_EULER -> new BackwardEuler(system, newton);
            case GENERALIZED_ALPHA -> new GeneralizedAlpha(system, newton, timing.spectralRadius());
            case AUTO ->
                system.saturation()
                        .<Scheme>map(pores -> new LimitedBdf2(system, pores, newton, timing.tolerance()))
                        .orElseGet(() -> new TrBdf2(system, newton, timing.tolerance()));
        };
        lengths = new StepLengths(breakpoints, scheme::growth);
        now = new TimeLevel(0, new double[0], new double[0], new double[0]);
    }

    /** Evaluates the system at time zero, unless a checkpoint is restored instead. */
    public void start() {
        now = system.initialLevel();
        try {
            now = scheme.hasMemory() ? now.withRates(system.ratesAfter(now)) : now;
        } catch (StepFailure failure) {
            throw new RunFailure("the initial state cannot be evaluated: " + failure.cause(), failure);
        }
        system.start(now);
    }

    /** Takes what the nodes store, and its rates, from the unknowns again. The running totals stay. */
    public void reevaluate() {
        double[] amounts = now.amounts().clone();
        System.arraycopy(
                system.amounts(TimeSample.only(Moment.before(now.time()), now.unknowns())),
                0,
                amounts,
                0,
                now.unknowns().length);
        now = new TimeLevel(now.time(), now.unknowns(), amounts, now.rates());
        now = now.withRates(system.ratesAfter(now));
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
        boolean jumps = now.time() > 0 && breakpoints.events().jumpsAt(now.time());
        lengths.begin(now.time(), jumps);
        Scheme.Start start =
                new Scheme.Start(now, predictor, jumps || (now.time() > 0 && system.ratesJumpAt(now.time())));
        int rejected = 0;
        while (true) {
            double time = lengths.end();
            String cause = "the error of the step stays above the tolerance";
            try {
                Scheme.Attempt attempt = scheme.step(start, time);
                if (!isGoodEnough(attempt, rejected)) {
                    lengths.tooInaccurate(attempt.error());
                } else if (system.confirm()) {
                    accept(attempt, rejected, newton.iterations() - iterationsBefore);
                    return;
                } else {
                    // The system has mended itself, which changes its rates as a jump would.
                    start = new Scheme.Start(
                            now, predictor, start.afterJump() || timing.method() == Timing.Method.AUTO);
                    continue;
                }
            } catch (StepFailure failure) {
                cause = failure.cause();
                lengths.failed();
            }
            system.rollBack();
            rejected++;
            if (!scheme.hasMemory()) {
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

    /** Returns whether the error is small enough, or throws a {@link StepFailure} if the solution cannot be right at all. */
    private boolean isGoodEnough(Scheme.Attempt attempt, int rejected) {
        if (timing.isControlled() && !(attempt.error() <= 1)) {
            if (!Double.isFinite(attempt.error())) {
                throw new StepFailure("the error of the step cannot be estimated");
            }
            return false;
        }
        double[] unknowns = attempt.step().end().unknowns();
        system.scales().requirePossible(unknowns);
        if (scheme.hasMemory() && rejected < MOST_LEAPS) {
            system.scales().requireNoLeap(now.unknowns(), unknowns);
        }
        return true;
    }

    private void accept(Scheme.Attempt attempt, int rejected, long iterations) {
        now = attempt.last().accept(attempt.step());
        predictor = attempt.predictor();
        lengths.accept(attempt.error());
        newton.commit();
        counts = new Counts(counts.steps + 1, counts.rejected + rejected, counts.newtonIterations + iterations);
    }

    @Override
    public void save(Archive archive) {
        new Progress(now.time(), lengths.wanted(), counts).save(archive);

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
