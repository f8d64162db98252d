package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The linear solves of Newton's method, and their count. None is more exact than its purpose needs. */
final class Corrections {
    static final double[] NO_GUESS = {};

    /** How much finer than the tolerance the last solve is. */
    private static final double FINEST = 0.05;

    /** No solve is asked for more digits than these. */
    private static final double MOST_DIGITS = 1e-11;

    private final Scales scales;
    private final double floor;
    private final List<Double> sizes = new ArrayList<>();

    private long factorizations;

    Corrections(Scales scales, double tolerance) {
        this.scales = scales;
        floor = FINEST * tolerance;
    }

    /** Returns the error below which nothing can be told. */
    double floor() {
        return floor;
    }

    /**
     * Returns a Newton step with the matrix that was just made. It takes the error that may be left in a step of some
     * size.
     */
    double[] step(Evaluation at, double[] residual, double[] guess, DoubleUnaryOperator tolerated) {

        factorizations++;
        double[] step = solve(at, residual, guess, tolerated);
        sizes.add(scales.norm(step));
        return step;
    }

    /** Returns the correction that the matrix of an evaluation gives. */
    double[] solve(Evaluation at, double[] residual, double[] guess, DoubleUnaryOperator tolerated) {
        return at.solve(
                Linear.times(-1, residual),
                guess,
                size -> Math.max(Math.max(floor, MOST_DIGITS * size), tolerated.applyAsDouble(size)));
    }

    /** Returns a root whose correction has as many digits as can be had, however small it is. */
    Root polished(Root root) {
        return new Root(
                root.last(),
                root.last()
                        .solve(
                                Linear.times(-1, root.last().residual()),
                                root.correction(),
                                size -> MOST_DIGITS * size));
    }

    /** Starts another iteration. */
    void begin() {
        sizes.clear();
    }

    /** Returns the size of each Newton step since then. */
    List<Double> sizes() {
        return Collections.unmodifiableList(sizes);
    }

    double lastSize() {
        return sizes.get(sizes.size() - 1);
    }

    long factorizations() {
        return factorizations;
    }

    StepFailure divergence(double[] step) {
        return new StepFailure(
                "Newton's method does not converge; the largest correction is to " + scales.placeOfLargest(step));
    }
}
