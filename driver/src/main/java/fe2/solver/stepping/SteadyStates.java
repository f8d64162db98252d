package fe2.solver.stepping;

import fe2.base.files.Attempt;
import fe2.base.state.StepFailure;
import fe2.model.values.Moment;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Follows the steady states of a changing load. Where Newton's method does not reach one from the last, the load is raised in
 * parts; where that fails too, the body relaxes towards it in pseudo-time. Where pores drain, it starts again from full ones
 * instead of raising the load. Neither leaves rows in the results.
 */
record SteadyStates(TransientSystem system, Newton newton) implements Scheme {
    private static final int MOST_SOLVES = 300;
    private static final double SMALLEST_PART = 1e-4;

    private static final double SHORTEST_SECONDS = 1e-6;

    /** Thirty million years, beside which the storage of no dam counts. */
    private static final double LONGEST_SECONDS = 1e15;

    @Override
    public Attempt step(Start start, double time) {
        TimeLevel from = start.level();
        Stage stage = Stage.steady(Moment.before(time), from.amounts());
        double[] guess = start.predictor().guess(time, from, system.scales());
        Newton.Solution end = system.saturation()
                .map(pores -> drain(
                        stage,
                        pores.filled(guess),
                        start.predictor().solutions().isEmpty() ? List.of() : List.of(guess)))
                .orElseGet(() -> solve(stage, from.unknowns(), guess));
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
            return raiseLoad(stage, last);
        } catch (StepFailure inParts) {
            system.rollBack();
            try {
                return relax(stage, last);
            } catch (StepFailure inPseudoTime) {
                throw new StepFailure(inParts.cause() + "; nor does the body settle in pseudo-time");
            }
        }
    }

    /** Water passes dry pores by one node in an iteration, but leaves full ones all at once. So an initial state is no guess here. */
    private Newton.Solution drain(Stage stage, double[] filled, List<double[]> guesses) {
        for (double[] guess : Stream.concat(guesses.stream(), Stream.of(filled)).toList()) {
            try {
                return newton.solve(stage, guess);
            } catch (StepFailure leftToTheNext) {
                system.rollBack();
            }
        }
        return relax(stage, filled);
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
