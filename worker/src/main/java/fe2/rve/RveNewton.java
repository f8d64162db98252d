package fe2.rve;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's method for the fluctuation of RVEs whose flux is nonlinear in the gradient.
 *
 * <p>The balance is the minimum of a convex potential, so the line search only needs the potential's slope along the
 * step. Each lane takes its own steps and stands still once it has converged. With warm starts, the {@link LastFactor}
 * serves for as long as that is cheaper than a new one, even at the next point.
 */
final class RveNewton {
    /** The output of the law with the conduits' flows. */
    static final int FLOW = 1;

    /** The sides of {@link Workspace#iterate}. */
    static final int FLUCTUATION = 0;

    private static final int RESIDUAL = 1;

    /**
     * The relative error of the gradients. That of the tangent is at most half as large; that of the flux is its
     * square.
     */
    private static final double TOLERANCE = 2e-8;

    /** Across a barrier, the power falls far below that of the first guess. Below this share of it, rounding rules. */
    private static final double LEAST_POWER = 1e-12;

    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_TRIALS = 12;

    private final Workspace work;
    private final LastFactor factor;
    private final int[] tree;
    private final double[] m;
    private final int fields;
    private final double[] power;
    private final double[] least;
    private final double[] decrement;
    private final double[] slope;
    private final double[] length;
    private final double[] move;
    private final boolean[] active;

    RveNewton(Workspace work, RveProblem problem) {
        this.work = work;
        fields = problem.fields;
        factor = new LastFactor(work);
        tree = problem.tree;
        m = work.memory;
        power = new double[work.lanes];
        least = new double[work.lanes];
        decrement = new double[work.lanes];
        slope = new double[work.lanes];
        length = new double[work.lanes];
        move = new double[work.lanes];
        active = new boolean[work.lanes];
    }

    /**
     * Iterates from the fluctuation in the workspace, and leaves the law evaluated, the correctors solved and their
     * tensor summed at the solution. Returns the factorizations that the first lanes needed.
     *
     * @param warmed whether the fluctuation is a warm start
     * @param follows whether the factor and the correctors in the workspace are those of neighbouring points
     */
    int solve(int usedLanes, boolean warmed, boolean follows) {
        Arrays.fill(active, true);
        Arrays.fill(least, 0);
        evaluate(true);
        measurePower();
        factor.beginPoint(follows);
        int factorizations = 0;
        for (int iteration = 1; ; iteration++) {
            if (!factor.serves()) {
                factor.renew();
                factorizations += (int) IntStream.range(0, usedLanes)
                        .filter(lane -> active[lane])
                        .count();
            }
            findStep();
            if (areAllWithin(decrement) || iteration == MOST_ITERATIONS) {
                break;
            }
            searchLine();
            measurePower();
            factor.review(warmed || follows);
            if (factor.serves() && isProven()) {
                break;
            }
        }
        return factorizations + (factor.solveCorrectors() ? 0 : usedLanes);
    }

    /** Stops the lanes in which the power of the error is small enough. */
    private boolean areAllWithin(double[] errors) {
        boolean all = true;
        for (int lane = 0; lane < work.lanes; lane++) {
            active[lane] &= errors[lane] > TOLERANCE * TOLERANCE * power[lane];
            all &= !active[lane];
        }
        return all;
    }

    /** Tries to confirm a step without another solve, by the proof that {@link LinearSolves} describes. */
    private boolean isProven() {
        System.arraycopy(m, work.iterate, m, work.residual, work.at(0, work.network.nodes, 0, 0));
        work.loops.route(m, work.law.output(RveProblem.CONDUCTANCE), work.residual, tree, work.sums);
        System.arraycopy(m, work.sums + RESIDUAL * work.lanes, slope, 0, work.lanes);
        if (!areAllWithin(slope)) {
            return false;
        }
        clearSide(work.step, 0);
        return true;
    }

    private void clearSide(int sides, int side) {
        for (int node = 0; node < work.network.nodes; node++) {
            int at = work.at(sides, node, side, 0);
            Arrays.fill(m, at, at + work.lanes, 0);
        }
    }

    boolean hasConverged(int lane) {
        return !active[lane];
    }

    private void evaluate(boolean first) {
        work.loops.gradients(m, work.gradient, work.iterate, work.law.input(0));
        if (first) {
            work.law.run(m);
        } else {
            work.law.update(m);
        }
        clearSide(work.iterate, RESIDUAL);
        work.loops.load(m, work.law.output(FLOW), work.at(work.iterate, 0, RESIDUAL, 0));
    }

    private void findStep() {
        work.clear(work.step);
        work.loops.addTimes(m, work.ones, work.at(work.iterate, 0, RESIDUAL, 0), work.step);
        for (int side = 1; side <= WarmStart.slopes(fields); side++) {
            work.loops.load(m, work.law.output(FLOW + side), work.at(work.step, 0, side, 0));
        }
        factor.solve(work.step);
        descent(decrement);
    }

    /** Backs off by the secant rule while a lane is far past the minimum along its step. */
    private void searchLine() {
        for (int lane = 0; lane < work.lanes; lane++) {
            length[lane] = active[lane] ? 1 : 0;
            move[lane] = length[lane];
        }
        boolean moving = true;
        for (int trial = 0; moving && trial < MOST_TRIALS; trial++) {
            advance();
            evaluate(false);
            descent(slope);
            moving = false;
            for (int lane = 0; lane < work.lanes; lane++) {
                boolean overshot = move[lane] != 0 && slope[lane] < -0.3 * decrement[lane];
                double share = overshot ? Math.max(0.1, decrement[lane] / (decrement[lane] - slope[lane])) : 1;
                move[lane] = (share - 1) * length[lane];
                length[lane] *= share;
                moving |= overshot;
            }
        }
    }

    private void advance() {
        System.arraycopy(move, 0, m, work.sums, work.lanes);
        work.loops.addTimes(m, work.sums, work.step, work.at(work.iterate, 0, FLUCTUATION, 0));
    }

    /** Computes how fast the potential falls along the step. */
    private void descent(double[] result) {
        work.loops.dot(m, work.at(work.iterate, 0, RESIDUAL, 0), work.step, work.sums);
        System.arraycopy(m, work.sums, result, 0, work.lanes);
    }

    /** Computes the power that the conduits dissipate, which the decrement is relative to. */
    private void measurePower() {
        work.loops.power(m, work.law.output(FLOW), work.law.input(0), work.sums);
        for (int lane = 0; lane < work.lanes; lane++) {
            power[lane] = Math.max(m[work.sums + lane], least[lane]);
            least[lane] = Math.max(least[lane], LEAST_POWER * power[lane]);
        }
    }
}
