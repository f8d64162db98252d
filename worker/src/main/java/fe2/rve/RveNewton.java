package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves RVEs by Newton's method, with a factorization in every iteration. Where the flux is linear in the gradient, one is
 * enough.
 *
 * <p>Where the flux grows with the gradient, the balance is the minimum of a convex potential. Each step goes to the minimum
 * along its line, where the potential's slope is zero, and so the iteration converges from any start. Each lane takes its own
 * steps, and stands still once it has converged.
 */
final class RveNewton {
    /** The relative error of the gradients. That of the tangent is at most half as large; that of the flux is its square. */
    private static final double TOLERANCE = 2e-8;

    /** Across a barrier, the power falls far below that of the first guess. Below this share of it, rounding rules. */
    private static final double LEAST_POWER = 1e-12;

    private static final int MOST_ITERATIONS = 300;

    private final Workspace work;
    private final double[] m;
    private final double[] least;
    private final double[] decrement;
    private final boolean[] active;

    RveNewton(Workspace work) {
        this.work = work;
        m = work.memory;
        least = new double[work.lanes];
        decrement = new double[work.lanes];
        active = new boolean[work.lanes];
    }

    /**
     * Iterates from the fluctuation in the workspace, and leaves the law evaluated, the matrix factorized and the correctors solved at the
     * solution. Returns the factorizations that the first so many lanes needed.
     */
    int solve(int usedLanes) {
        if (!work.problem.isNonlinear()) {
            work.law.run(m);
            work.factorize();
            work.solveCorrectors();
            return usedLanes;
        }
        Arrays.fill(active, 0, usedLanes, true);
        Arrays.fill(active, usedLanes, work.lanes, false);
        Arrays.fill(least, 0);
        work.evaluate(true);
        int factorizations = 0;
        for (int iteration = 1; ; iteration++) {
            factorizations += activeLanes();
            findStep();
            stopConverged();
            if (activeLanes() == 0 || iteration == MOST_ITERATIONS) {
                break;
            }
            searchLines();
        }
        work.solveCorrectors();
        // A factor is off by the rounding error times the contrast, which one refinement takes out.
        work.checkCorrectors();
        work.solve(work.residual);
        for (int side = 0; side < Cholesky.SIDES * work.lanes; side += work.lanes) {
            work.loops.addTimes(m, work.ones, work.residual + side, work.correctors + side);
        }
        return factorizations;
    }

    boolean hasConverged(int lane) {
        return !active[lane];
    }

    private int activeLanes() {
        return (int) IntStream.range(0, work.lanes).filter(lane -> active[lane]).count();
    }

    private void findStep() {
        work.factorize();
        work.clear(work.directions);
        work.loops.addTimes(m, work.ones, work.imbalance, work.directions);
        work.solve(work.directions);
        work.loops.dot(m, work.imbalance, work.directions, work.sums);
        System.arraycopy(m, work.sums, decrement, 0, work.lanes);
    }

    /** The decrement is the power of the error, which is set against the power that the conduits dissipate. */
    private void stopConverged() {
        work.loops.power(m, work.law.output(RveProblem.FLOW), work.law.input(0), work.sums);
        for (int lane = 0; lane < work.lanes; lane++) {
            double power = Math.max(m[work.sums + lane], least[lane]);
            least[lane] = Math.max(least[lane], LEAST_POWER * power);
            active[lane] &= decrement[lane] > TOLERANCE * TOLERANCE * power;
        }
    }

    private void searchLines() {
        LineSearch[] searches = new LineSearch[work.lanes];
        Arrays.setAll(searches, lane -> new LineSearch(active[lane] ? decrement[lane] : 0));
        work.clear(work.spare);
        work.loops.addTimes(m, work.ones, work.fluctuation, work.spare);
        while (!Stream.of(searches).allMatch(LineSearch::hasEnded)) {
            IntStream.range(0, work.lanes).forEach(lane -> m[work.sums + lane] = searches[lane].length());
            work.loops.clear(m, work.fluctuation);
            work.loops.addTimes(m, work.ones, work.spare, work.fluctuation);
            work.loops.addTimes(m, work.sums, work.directions, work.fluctuation);
            work.evaluate(false);
            work.loops.dot(m, work.imbalance, work.directions, work.sums);
            IntStream.range(0, work.lanes).forEach(lane -> searches[lane].see(m[work.sums + lane]));
        }
    }
}
