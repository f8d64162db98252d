package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Newton's method with Deuflhard's line search, which measures progress by the correction that the old matrix gives at
 * the new point. That measure is in the unknowns, each on the scale of its field, so no field hides another.
 *
 * <p>An evaluation solves every RVE, so one that would only confirm a short step is left out. The flows then follow
 * their tangents, which conserves heat and water just as well, and only the storage is iterated on.
 *
 * @param aim what the residual is to become, as a function that takes that off it
 * @param accuracy the error at which the iteration ends
 * @param unconfirmed the error that the tangents may be expected to leave
 */
record DampedIteration(
        TransientSystem system,
        Corrections corrections,
        Curvature curvature,
        Stage stage,
        UnaryOperator<double[]> aim,
        double accuracy,
        double unconfirmed) {
    private static final int MOST_ITERATIONS = 25;
    private static final double SHORTEST_SHARE = 1e-3;

    /**
     * A step is solved for to this share of the error that the curvature will leave anyway, and to three digits at
     * least.
     */
    private static final double FORCING = 0.2;

    private static final double FEWEST_DIGITS = 1e-3;

    /** Further digits can wait until the end of the step has shown that they are worth having. */
    private static final double ENOUGH_DIGITS = 1e-6;

    /** A correction that is below this share of the step before shows progress beyond doubt. */
    private static final double CLEARLY_LESS = 0.1;

    private record Iterate(Evaluation at, double[] remainder, double left, double share) {
        Root root() {
            return new Root(at, remainder);
        }
    }

    /** Takes whether even the storage may follow its tangents. */
    Root solve(double[] guess, boolean inner) {
        corrections.begin();
        Evaluation at = system.linearize(guess, stage);
        double[] remainder = Corrections.NO_GUESS;
        for (int iteration = 1; ; iteration++) {
            double[] step = corrections.step(at, aim.apply(at.residual()), remainder, size -> tolerated(size, inner));
            double size = corrections.lastSize();
            if (size <= accuracy) {
                return new Root(at, step);
            }
            if (iteration == MOST_ITERATIONS) {
                throw corrections.divergence(step);
            }
            Optional<Root> unchecked = !curvature.leavesAtMost(size, unconfirmed)
                    ? Optional.empty()
                    : inner ? Optional.of(new Root(at, step)) : followTangents(at, step, size);
            if (unchecked.isPresent()) {
                curvature.age();
                return unchecked.get();
            }
            Iterate iterate = searchLine(at, step, size);
            curvature.learn(size, Math.max(0, iterate.left - corrections.floor()));
            if (iterate.share == 1 && isLast(iterate.left, size)) {
                return iterate.root();
            }
            at = iterate.at.linearized();
            remainder = iterate.remainder;
        }
    }

    /** Returns the error that the linear solver may leave in a step of some size. */
    private double tolerated(double size, boolean inner) {
        if (size <= accuracy) {
            return 0;
        }
        return inner && curvature.leavesAtMost(size, unconfirmed)
                ? accuracy
                : Math.max(ENOUGH_DIGITS * size, Math.min(FEWEST_DIGITS * size, FORCING * curvature.likelyError(size)));
    }

    /** Returns nothing if the storage bends so much that it needs a new matrix. */
    private Optional<Root> followTangents(Evaluation from, double[] step, double size) {
        try {
            Iterate iterate = iterate(from.alongSlopes(Linear.plus(from.unknowns(), 1, step)), size, 1);
            if (isLast(iterate.left, size)) {
                return Optional.of(iterate.root());
            }
            return iterate.left < CLEARLY_LESS * size
                    ? followTangents(iterate.at, iterate.remainder, iterate.left)
                    : Optional.empty();
        } catch (StepFailure leftToTheLineSearch) {
            return Optional.empty();
        }
    }

    private Iterate searchLine(Evaluation from, double[] step, double size) {
        Optional<StepFailure> failure = Optional.empty();
        for (double share = 1; share >= SHORTEST_SHARE; share /= 2.5) {

            try {
                Iterate iterate = iterate(from.at(Linear.plus(from.unknowns(), share, step)), size, share);
                if (iterate.left <= (1 - share / 10) * size) {
                    return iterate;
                }
            } catch (StepFailure e) {
                failure = Optional.of(e);
            }
        }
        throw failure.orElseGet(
                () -> new StepFailure("the line search finds no better state; the largest correction is to "
                        + system.scales().placeOfLargest(step)));
    }

    /** A remainder that is not the last is only a measure of progress, and the guess for the next step. */
    private Iterate iterate(Evaluation at, double size, double share) {
        double[] remainder = corrections.solve(
                at,
                aim.apply(at.residual()),
                Corrections.NO_GUESS,
                left -> isLast(left, size) ? 0 : left < CLEARLY_LESS * size ? left : left / 100);
        return new Iterate(at, remainder, system.scales().norm(remainder), share);
    }

    /** Each correction with the old matrix shrinks by about twice the factor that the first one did. */
    private boolean isLast(double left, double size) {
        return left * Math.min(1, 2 * left / size) <= accuracy && left <= Math.sqrt(accuracy) / 10;
    }
}
