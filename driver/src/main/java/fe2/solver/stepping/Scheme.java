package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import fe2.model.values.Moment;
import fe2.model.values.Span;
import java.util.List;

/** A way to take one step. */
interface Scheme {
    /**
     * Where a step starts.
     *
     * @param afterJump whether the loads or the system have just changed at once, so that the level's rates no longer hold
     */
    record Start(TimeLevel level, Predictor predictor, boolean afterJump) {
        /** Returns whether the step starts from values that need not suit the loads, as the first of a run does. */
        boolean isSudden() {
            return afterJump || level.time() == 0;
        }

        /** Returns the level for a scheme that estimates its error, which no step could do across an impulse. */
        TimeLevel smooth(TransientSystem system) {
            TimeLevel moved = isSudden() ? system.afterImpulses(level) : level;
            return afterJump ? moved.withRates(system.ratesAfter(moved)) : moved;
        }
    }

    /**
     * A step that has been solved, but not yet accepted.
     *
     * @param last the evaluation that solves its last stage
     * @param error the estimated error relative to the tolerance; zero for a scheme without an estimate
     * @param predictor the solutions from which the next guess is extrapolated
     */
    record Attempt(Step step, Evaluation last, double error, Predictor predictor) {
        /** Returns that of a scheme with one stage. */
        static Attempt of(Start start, Stage stage, Newton.Solution solution, TimeLevel end) {
            return new Attempt(
                    new Step(start.level, start.level, end, stage.samples(end.unknowns())),
                    solution.last(),
                    0,
                    start.predictor.and(end.time(), end.unknowns()));
        }
    }

    /** Steps to a time, or throws a {@link StepFailure}. */
    Attempt step(Start start, double time);

    /**
     * Returns by what factor a step should change after an error of so many tolerances, which usually grows with its cube, and so
     * many steps after the last rejection.
     */
    default double growth(double error, double calm) {
        return 0.9 / StrictMath.cbrt(error);
    }

    /** Returns whether each level follows from the one before, so that it starts from rates, and a shorter step is an easier one. */
    default boolean hasMemory() {
        return true;
    }

    /**
     * Returns the amounts at the start, plus what the weights of a quadrature miss of the supply up to the last of their moments. Every
     * scheme so takes in exactly what the loads prescribe.
     */
    static double[] withMissedSupply(TransientSystem system, TimeLevel start, List<Moment> moments, double... weights) {
        Span whole = Span.between(start.time(), moments.get(weights.length - 1).time());
        double[] missed = system.supply(start, whole);
        if (missed.length == 0) {
            return start.amounts();
        }
        for (int i = 0; i < weights.length; i++) {
            missed = Linear.plus(missed, -weights[i], system.supply(start, Span.at(moments.get(i))));
        }
        return Linear.plus(start.amounts(), 1, missed);
    }
}
