package fe2.stepping;

import fe2.model.Timing;
import fe2.state.Archive;
import fe2.state.Resumable;
import fe2.state.RunFailure;
import fe2.state.StepFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Advances a system step by step: it chooses each length, and shortens a step that fails or is too inaccurate. */
public final class Stepper implements Resumable {
    /** The tolerance of Newton's method with a fixed step, relative to each field's scale. */
    private static final double NEWTON_TOLERANCE = 1e-10;
    /** The tolerance of Newton's method relative to that of an error-controlled step. */
    private static final double NEWTON_SHARE = 1e-3;

    private static final double FIRST_STEP = 1;
    private static final double MOST_GROWTH = 4;
    /** The shortest step, relative to a fixed one. */
    private static final double DEEPEST_CUT = 1e-6;
    /** Controlled steps take these values times a power of ten, so that rounding noise does not change them. */
    private static final double[] LADDER = {
        1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.4, 7.2, 8, 9
    };

    private final TransientSystem system;
    private final Landings landings;
    private final Timing timing;
    private final boolean controlled;
    private final Newton newton;
    private final Scheme scheme;

    private Moment now;
    private Trail trail = Trail.EMPTY;
    private double wanted;
    private Counts counts = new Counts(0, 0, 0);

    /** The work up to the last accepted step. */
    public record Counts(long steps, long rejected, long newtonIterations) {}

    public Stepper(TransientSystem system, Landings landings) {
        this.system = system;
        this.landings = landings;
        timing = landings.timing();
        controlled = timing.method() == Timing.Method.AUTO;
        newton = new Newton(system, controlled ? NEWTON_SHARE * timing.tolerance() : NEWTON_TOLERANCE);
        scheme = switch (timing.method()) {
            case STEADY, BACKWARD_EULER -> new BackwardEuler(system, newton, timing.isSteady());
            case GENERALIZED_ALPHA -> new GeneralizedAlpha(system, newton, timing.spectralRadius());
            case AUTO -> new TrBdf2(system, newton, timing.tolerance());
        };
        wanted = controlled ? Math.min(FIRST_STEP, landings.next(0) / 100) : Double.POSITIVE_INFINITY;
        now = new Moment(0, system.initialUnknowns(), new double[0], new double[0], new double[0]);
    }

    /** Evaluates the system at time zero, unless a checkpoint is restored instead. */
    public void start() {
        double[] unknowns = system.initialUnknowns();
        List<Visit> atRest = List.of(new Visit(unknowns, 0));
        double[] amounts = system.amounts(atRest);
        double[] rates = new double[amounts.length];
        if (!timing.isSteady()) {
            double[] loaded = unknowns.clone();
            system.prescribe(loaded, 0);
            try {
                system.residual(loaded, Stage.steady(0, amounts));
            } catch (StepFailure failure) {
                throw new RunFailure("the initial state cannot be evaluated: " + failure.cause(), failure);
            }
            rates = system.rates(new double[unknowns.length]);
        }
        system.commit(atRest);
        now = new Moment(0, unknowns, amounts, rates, new double[0]);
    }

    public Moment now() {
        return now;
    }

    public Counts counts() {
        return counts;
    }

    public Newton newton() {
        return newton;
    }

    public boolean isFinished() {
        return now.time() >= timing.end();
    }

    /** Takes one accepted step. If it throws, this stepper still stands at the step before. */
    public void advance() {
        long iterationsBefore = newton.iterations();
        double landing = landings.next(now.time());
        double length = controlled ? Math.min(wanted, landings.longestStep()) : wanted;
        if (controlled && landings.jumpsAt(now.time())) {
            // A long step could end accurately and still show nothing of what follows the jump.
            length = Math.min(length, Math.max(FIRST_STEP, 100 * shortest()));
        }
        for (int failures = 0; ; failures++) {
            double left = landing - now.time();
            double time = left <= length * (1 + 1e-9) ? landing : now.time() + Math.min(length, left / 2);
            double h = time - now.time();
            String cause = "the error of the step stays above the tolerance";
            try {
                Scheme.Attempt attempt = scheme.step(now, trail, time, failures > 0 && h < 1e4 * shortest());
                if (attempt.error() <= 1) {
                    system.requireInRange(attempt.end().unknowns());
                    system.commit(attempt.visits());
                    accept(attempt, length, failures, newton.iterations() - iterationsBefore);
                    return;
                }
                length = rounded(h * (attempt.error() < 1000 ? growth(attempt.error()) : 0.1));
            } catch (StepFailure failure) {
                cause = failure.cause();
                length = h / (controlled ? 4 : 2);
            }
            system.rollBack();
            if (length < shortest()) {
                throw new RunFailure(
                        String.format(Locale.ROOT, "at %.9g s, even a step of %.3g s fails: %s", now.time(), h, cause));
            }
        }
    }

    private void accept(Scheme.Attempt attempt, double length, int failures, long iterations) {
        double h = attempt.end().time() - now.time();
        if (controlled) {
            // A step that was shortened to land somewhere does not hold back the next.
            double most = Math.max(length, failures == 0 ? MOST_GROWTH * h : h);
            wanted = rounded(Math.min(most, h * growth(attempt.error())));
        } else {
            wanted = length >= timing.step() ? Double.POSITIVE_INFINITY : 2 * length;
        }
        now = attempt.end();
        trail = attempt.trail();
        counts = new Counts(counts.steps + 1, counts.rejected + failures, counts.newtonIterations + iterations);
    }

    private double shortest() {
        double planned = controlled ? Math.min(FIRST_STEP, timing.end()) : Math.min(timing.step(), timing.end());
        return Math.max(DEEPEST_CUT * planned, 1e-11 * now.time());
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

    @Override
    public void save(Archive archive) {
        archive.put("step", now.time(), wanted, (double) counts.steps, (double) counts.rejected, (double)
                counts.newtonIterations);
        archive.put("unknowns", now.unknowns());
        archive.put("amounts", now.amounts());
        archive.put("rates", now.rates());
        archive.put("carried", now.carried());
        archive.put("trail", trail.times());
        IntStream.range(0, trail.times().length)
                .forEach(i -> archive.put("trail." + i, trail.solutions().get(i)));
    }

    @Override
    public void restore(Archive archive) {
        double[] step = archive.get("step");
        double[] unknowns = system.initialUnknowns();
        archive.fill("unknowns", unknowns);
        now = new Moment(step[0], unknowns, archive.get("amounts"), archive.get("rates"), archive.get("carried"));
        wanted = step[1];
        counts = new Counts((long) step[2], (long) step[3], (long) step[4]);
        double[] times = archive.get("trail");
        trail = new Trail(
                times,
                IntStream.range(0, times.length)
                        .mapToObj(i -> archive.get("trail." + i))
                        .toList());
    }
}
