package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.base.state.StepFailure;
import fe2.model.values.Moment;
import java.util.List;
import java.util.Locale;

/**
 * Follows the steady states of a changing load. Where Newton's method does not reach one from the last, the load is
 * raised in parts; where that fails too, the body relaxes towards it in pseudo-time. Where pores drain, the capillary
 * fringe is narrowed in parts instead of the load being raised. None of these leaves rows in the results.
 */
record SteadyStates(TransientSystem system, Newton newton) implements Scheme {
    private static final int MOST_SOLVES = 300;
    private static final double SMALLEST_PART = 1e-4;

    /** The share of every suction that conduction sees at first, and the least that it may see in a result. */
    private static final double SOFTEST = 1e-4;

    private static final double SOFTEST_RESULT = 0.1;
    private static final double SHORTEST_SECONDS = 1e-6;

    /** Thirty million years, beside which the storage of no dam counts. */
    private static final double LONGEST_SECONDS = 1e15;

    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.level();
        Stage stage = Stage.steady(Moment.before(time), from.amounts());
        Newton.Solution end = solve(stage, from.unknowns(), start.predictor().guess(time, from, system.scales()));
        return Attempt.of(
                start,
                stage,
                end,
                new TimeLevel(
                        time,
                        end.unknowns(),
                        Linear.plus(from.amounts(), time - from.time(), end.rates()),
                        end.rates()));
    }

    @Override
    public boolean hasMemory() {
        return false;
    }

    private Newton.Solution solve(Stage stage, double[] last, double[] guess) {
        try {
            Newton.Solution direct = newton.solve(stage, guess);
            system.scales().requireNoLeap(last, direct.unknowns());
            return direct;
        } catch (StepFailure atOnce) {
            system.rollBack();
        }
        try {
            return system.saturation()
                    .map(pores -> sharpen(stage, pores, last))
                    .orElseGet(() -> raiseLoad(stage, last));
        } catch (StepFailure inParts) {
            system.rollBack();
            try {
                return relax(stage, last);
            } catch (StepFailure inPseudoTime) {
                throw new StepFailure(inParts.cause() + "; nor does the body settle in pseudo-time");
            }
        }
    }

    /** Removes the residual of the last state bit by bit, which ramps every value, inflow, ambient and source alike. */
    private Newton.Solution raiseLoad(Stage stage, double[] last) {
        double[] whole = system.linearize(last, stage).residual();
        double[] unknowns = last;
        double reached = 0;
        double part = 0.25;
        for (int solves = 1; ; solves++) {
            double next = Math.min(1, reached + part);
            try {
                if (next == 1) {
                    return newton.solve(stage, unknowns);
                }
                unknowns = newton.approach(stage, unknowns, Linear.times(1 - next, whole));
                reached = next;
                part *= 1.5;
            } catch (StepFailure failure) {
                system.rollBack();
                part = (next - reached) / 4;
                if (part < SMALLEST_PART || solves >= MOST_SOLVES) {
                    throw new StepFailure(String.format(
                            Locale.ROOT,
                            "beyond %.3g%% of the change in the load, %s",
                            100 * reached,
                            failure.cause()));
                }
            }
        }
    }

    /** Starts with pores that conduct at any suction, and narrows the fringe above the free surface bit by bit. */
    private Newton.Solution sharpen(Stage stage, Saturation pores, double[] last) {
        try {
            pores.soften(0);
            double[] unknowns = newton.approach(stage, last);
            double reached = SOFTEST;
            double growth = 4;
            for (int solves = 1; ; solves++) {
                double next = Math.min(1, reached * growth);
                pores.soften(next);

                try {
                    if (next == 1) {
                        return newton.solve(stage, unknowns);
                    }
                    unknowns = newton.approach(stage, unknowns);
                    reached = next;
                    growth = Math.min(4, Math.pow(growth, 1.5));
                } catch (StepFailure failure) {
                    system.rollBack();
                    growth = Math.cbrt(next / reached);
                    if (growth < 1.01 || solves >= MOST_SOLVES) {
                        return settleFor(reached, stage, pores, unknowns, failure);
                    }
                }
            }
        } finally {
            pores.soften(1);
        }
    }

    /**
     * A fringe that is thinner than the mesh can resolve hardly matters, so a somewhat higher one may stand in, with a
     * warning.
     */
    private Newton.Solution settleFor(
            double share, Stage stage, Saturation pores, double[] guess, StepFailure failure) {
        if (share < SOFTEST_RESULT) {
            throw new StepFailure(String.format(
                    Locale.ROOT,
                    "this mesh needs a capillary fringe %.0f times as high, so refine it at the free surface or raise alpha; %s",
                    1 / share,
                    failure.cause()));
        }
        pores.soften(share);
        Newton.Solution solution = newton.solve(stage, guess);
        pores.noteSoftened(share);
        return solution;
    }

    /** Takes backward Euler steps of growing length, in which the loads and the reactions stand still. */
    private Newton.Solution relax(Stage stage, double[] last) {
        double[] unknowns = last;
        double seconds = 1;
        for (int solves = 1; seconds < LONGEST_SECONDS; solves++) {
            try {
                double[] stored = system.amounts(TimeSample.only(stage.moment(), unknowns));
                unknowns = newton.approach(new Stage(stage.moment(), seconds, stored, List.of(), 0), unknowns);
                seconds *= 3;
            } catch (StepFailure failure) {
                system.rollBack();
                seconds /= 8;
                if (seconds < SHORTEST_SECONDS || solves >= MOST_SOLVES) {
                    throw failure;
                }
            }
        }
        return newton.solve(stage, unknowns);
    }
}
