package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's method for the fluctuation of RVEs whose flux is nonlinear in the gradient.
 *
 * <p>The balance is the minimum of a convex potential, so the line search only needs the potential's slope along the
 * step. Each lane takes its own steps and stands still once it has converged. After a short step from a warm start, the
 * last factor serves once more, both for the residual that confirms the solution and for the correctors, which are then
 * refined.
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

    /** A step below this, relative to the gradients, is short. It leaves about the tolerance. */
    private static final double SHORT = 2e-4;

    /** A refinement may move the correctors by this share. It leaves about the square of that. */
    private static final double REFINEMENT = 1e-3;

    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_TRIALS = 12;

    private final Workspace work;
    private final double[] m;
    private final int fields;
    private final double[] power;
    private final double[] decrement;
    private final double[] slope;
    private final double[] length;
    private final double[] move;
    private final boolean[] active;

    RveNewton(Workspace work, int fields) {
        this.work = work;
        this.fields = fields;
        m = work.memory;
        power = new double[work.lanes];
        decrement = new double[work.lanes];
        slope = new double[work.lanes];
        length = new double[work.lanes];
        move = new double[work.lanes];
        active = new boolean[work.lanes];
    }

    /**
     * Iterates from the fluctuation in the workspace, and leaves the law evaluated and the correctors solved at the
     * solution. Returns the factorizations that the first lanes needed.
     */
    int solve(int usedLanes, boolean warmed) {
        Arrays.fill(active, true);
        evaluate(true);
        measurePower();
        int factorizations = 0;
        boolean fresh = true;
        for (int iteration = 1; ; iteration++) {
            if (fresh) {
                work.factorize();
            }
            findStep();
            double largest = 0;
            for (int lane = 0; lane < work.lanes; lane++) {
                factorizations += fresh && active[lane] && lane < usedLanes ? 1 : 0;
                active[lane] &= decrement[lane] > TOLERANCE * TOLERANCE * power[lane];
                largest = active[lane] ? Math.max(largest, decrement[lane] / power[lane]) : largest;
            }
            if (largest == 0 || iteration == MOST_ITERATIONS) {
                return factorizations + (solveCorrectors(fresh) ? 0 : usedLanes);
            }
            searchLine();
            fresh = !(warmed && fresh && largest <= SHORT * SHORT);
        }
    }

    boolean hasConverged(int lane) {
        return !active[lane];
    }

    /** Returns whether the last factor was good enough. The power of the correctors falls by that of a refinement. */
    private boolean solveCorrectors(boolean fresh) {
        work.solveCorrectors();
        if (fresh) {
            return true;
        }
        double[] before = powersOfCorrectors();
        work.refineCorrectors();
        double[] after = powersOfCorrectors();
        if (IntStream.range(0, after.length)
                .noneMatch(i -> Math.abs(before[i] - after[i]) > REFINEMENT * REFINEMENT * after[i])) {
            return true;
        }
        work.factorize();
        work.solveCorrectors();
        return false;
    }

    private double[] powersOfCorrectors() {
        work.loops.tensor(m, work.law.output(RveProblem.CONDUCTANCE), work.correctors, work.sums);
        return Arrays.copyOfRange(m, work.sums, work.sums + Cholesky.SIDES * work.lanes);
    }

    private void evaluate(boolean first) {
        work.loops.gradients(m, work.gradient, work.iterate, work.law.input(0));
        if (first) {
            work.law.run(m);
        } else {
            work.law.update(m);
        }
        for (int node = 0; node < work.network.nodes; node++) {
            int residual = work.at(work.iterate, node, RESIDUAL, 0);
            Arrays.fill(m, residual, residual + work.lanes, 0);
        }
        work.loops.load(m, work.law.output(FLOW), work.at(work.iterate, 0, RESIDUAL, 0));
    }

    private void findStep() {
        work.clear(work.step);
        for (int node = 0; node < work.network.nodes; node++) {
            System.arraycopy(
                    m, work.at(work.iterate, node, RESIDUAL, 0), m, work.at(work.step, node, 0, 0), work.lanes);
        }
        for (int side = 1; side <= WarmStart.slopes(fields); side++) {
            work.loops.load(m, work.law.output(FLOW + side), work.at(work.step, 0, side, 0));
        }
        work.solve(work.step);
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
        for (int node = 0; node < work.network.nodes; node++) {
            int fluctuation = work.at(work.iterate, node, FLUCTUATION, 0);
            int step = work.at(work.step, node, 0, 0);
            for (int lane = 0; lane < move.length; lane++) {
                m[fluctuation + lane] += move[lane] * m[step + lane];
            }
        }
    }

    /** Computes how fast the potential falls along the step. */
    private void descent(double[] result) {
        Arrays.fill(result, 0);
        for (int node = 0; node < work.network.nodes; node++) {
            int residual = work.at(work.iterate, node, RESIDUAL, 0);
            int step = work.at(work.step, node, 0, 0);
            for (int lane = 0; lane < result.length; lane++) {
                result[lane] += m[residual + lane] * m[step + lane];
            }
        }
    }

    /** Computes the power that the first guess dissipates, which the decrement is relative to. */
    private void measurePower() {
        int flow = work.law.output(FLOW);
        int gradient = work.law.input(0);
        for (int lane = 0; lane < power.length; lane++) {
            double sum = 0;
            for (int c = 0, at = lane; c < work.network.conduits(); c++, at += power.length) {
                sum += m[flow + at] * m[gradient + at] * work.network.length[c];
            }
            power[lane] = sum;
        }
    }
}
