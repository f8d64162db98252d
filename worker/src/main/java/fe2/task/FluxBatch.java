package fe2.task;

import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.StateBox;
import org.jspecify.annotations.Nullable;

/** Asks for the flux, the tangent and the sensitivities of some points. */
public final class FluxBatch extends Batch {
    /** Few enough to balance the load, and a multiple of every number of lanes. */
    public static final int POINTS = 32;

    /** Points that take longer than this come in fewer, so that a mesh with few of them still fills many cores. */
    private static final double COSTLY_SECONDS = 5e-4;

    private static final int COSTLY_POINTS = 8;

    /**
     * Nonlinear RVEs profit from the neighbours in their batch, so it grows to this size where enough batches are left.
     */
    private static final int MOST_POINTS = 128;

    private static final int ENOUGH_BATCHES = 128;
    private static final int ENOUGH_COSTLY_BATCHES = 4096;

    final PointStates states;
    private final int problem;
    private final @Nullable StateBox[] boxes;
    private final boolean keepsStarts;

    /** Asks for a factorization at every point, without warm starts. */
    public FluxBatch(int id, int problem, PointStates states) {
        this(id, problem, states, new StateBox[0], false);
    }

    public FluxBatch(int id, int problem, PointStates states, @Nullable StateBox[] boxes, boolean keepsStarts) {
        super(id);
        this.boxes = boxes;
        this.problem = problem;
        this.states = states;
        this.keepsStarts = keepsStarts;
    }

    /**
     * Returns how many of a problem's points make a batch. It must not depend on the cluster, since results would too.
     */
    public static int pointsOf(RveProblem problem, int points) {
        boolean costly = problem.expectedSeconds() > COSTLY_SECONDS;
        int grown = problem.isNonlinear()
                ? Integer.highestOneBit(points / (costly ? ENOUGH_COSTLY_BATCHES : ENOUGH_BATCHES))
                : 0;
        return Math.max(costly ? COSTLY_POINTS : POINTS, Math.min(grown, MOST_POINTS));
    }

    @Override
    public Resident run(Catalogue catalogue, double[] state) {
        PointFluxes fluxes = new PointFluxes(states.fields(), states.count());
        double[] starts = new double
                [keepsStarts
                        ? Math.multiplyExact(
                                states.count(), catalogue.problem(problem).warmStartLength())
                        : 0];
        // A batch that a pour has given more points starts cold.
        return catalogue.solvers(problem).get(solver -> {
            long start = System.nanoTime();
            long factorizations =
                    solver.solve(states, boxes, fluxes, state.length == starts.length ? state : NO_STATE, starts);
            return new Resident(starts, new Outcome(id(), fluxes, factorizations, System.nanoTime() - start));
        });
    }
}
