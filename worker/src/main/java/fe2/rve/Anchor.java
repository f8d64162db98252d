package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;

/**
 * An RVE that has been solved in the middle of a cell of states, from which all points of that cell start. All threads of an executor
 * share it.
 *
 * @param factor that of its matrix, for {@link fe2.sparse.SharedSubstitution}
 * @param conductances those of that matrix
 * @param tree see {@link ConduitLoops#route}
 * @param samples for each side, its values at the samples of the polynomial. The sides are the correctors x, and for a nonlinear problem
 *     what the fluctuation has beyond x · a, over the size of the gradient a
 */
record Anchor(
        StateBox cell, double[] factor, double[] conductances, int[] tree, Quadratic polynomial, double[][][] samples) {
    /** Returns about how much memory one takes. */
    static double bytes(RveProblem problem) {
        Network network = problem.network;
        return Double.BYTES
                * (network.stencil().pattern().entries()
                        + network.conduits()
                        + (2.0 + 4 * Quadratic.terms(new Coordinates(problem).varyingAxes())) * network.nodes);
    }

    /** Gives each lane its point's state, and a guess of its correctors and its fluctuation . */
    void start(Workspace work, PointStates states, int[] points) {
        work.load(states, points);
        Coordinates coordinates = new Coordinates(work.problem);
        double[] m = work.memory;
        double[] own = new double[cell.axes()];
        double[] sizes = new double[work.lanes];
        for (int lane = 0; lane < work.lanes; lane++) {
            coordinates.of(states, points[Math.min(lane, points.length - 1)], own, 0);
            sizes[lane] = coordinates.size(own);
            double[] weights = polynomial.weights(axis -> cell.positionOf(axis, own[axis]));
            for (int i = 0; i < weights.length; i++) {
                m[work.sums + i * work.lanes + lane] = weights[i];
            }
        }
        work.clear(work.correctors);
        work.clear(work.fluctuation);
        for (int side = 0; side < Cholesky.SIDES; side++) {
            work.anchorLoops.blend(m, samples[side], work.sums, work.correctors + side * work.lanes);
        }
        if (work.problem.isNonlinear()) {
            for (int i = 0; i < polynomial.terms() * work.lanes; i++) {
                m[work.sums + i] *= sizes[i % work.lanes];
            }
            work.anchorLoops.blend(m, samples[Cholesky.SIDES], work.sums, work.fluctuation);
            for (int side = 0; side < Cholesky.SIDES * work.lanes; side += work.lanes) {
                work.loops.addTimes(m, work.gradient + side, work.correctors + side, work.fluctuation);
            }
        }
    }

    /** Returns the sides that one lane has, as {@link #samples} has them. */
    static double[][] sidesOf(Workspace work, int lane, double size) {
        double[][] sides = new double[work.problem.isNonlinear() ? Cholesky.SIDES + 1 : Cholesky.SIDES][];
        Arrays.setAll(
                sides,
                side -> work.side(
                        side < Cholesky.SIDES ? work.correctors + side * work.lanes : work.fluctuation, lane));
        if (work.problem.isNonlinear()) {
            double[] rest = sides[Cholesky.SIDES];
            for (int node = 0; node < rest.length; node++) {
                for (int axis = 0; axis < Cholesky.SIDES; axis++) {
                    rest[node] -= sides[axis][node] * work.memory[work.gradient + axis * work.lanes + lane];
                }
                rest[node] = size == 0 ? 0 : rest[node] / size;
            }
        }
        return sides;
    }
}
