package fe2.solver.stepping;

import java.util.List;

/** A way to take one step. */
interface Scheme {
    /**
     * A step that has been solved, but not yet accepted.
     *
     * @param error the estimated error relative to the tolerance; zero for a scheme without an estimate
     * @param predictor the solutions from which the next guess is extrapolated
     */
    record Attempt(TimeLevel end, List<TimeSample> samples, double error, Predictor predictor) {}

    /**
     * Steps to a time, or throws a {@link StepFailure}.
     *
     * @param nearShortest whether rejections have brought the step close to the shortest that is allowed
     */
    Attempt step(TimeLevel start, Predictor predictor, double time, boolean nearShortest);
}
