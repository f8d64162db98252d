package fe2.task;

import fe2.rve.Planner;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.Shortcuts;

/** Asks for the flux, the tangent and the sensitivities of some points. */
public final class FluxBatch extends Batch {
    /** Few enough to balance the load, and a multiple of every number of lanes. */
    public static final int POINTS = 32;

    /** Points that take longer than this come in fewer, so that a mesh with few of them still fills many cores. */
    private static final double COSTLY_SECONDS = 5e-4;

    private static final int COSTLY_POINTS = 8;

    /** Each batch leaves some lanes empty in its first and its last cell, so it grows to this size where enough batches are left. */
    private static final int MOST_POINTS = 256;

    private static final int ENOUGH_BATCHES = 32;

    final PointStates states;
    final Shortcuts shortcuts;
    final int problem;

    /** Asks for a factorization at every point. */
    public FluxBatch(int id, int problem, PointStates states) {
        this(id, problem, states, Shortcuts.NONE);
    }

    /** Takes a run of the points in the order of a plan. */
    public FluxBatch(int id, int problem, PointStates all, Planner.Plan plan, int first, int end) {
        this(id, problem, all.gather(plan.order(), first, end), plan.shortcuts().slice(first, end));
    }

    private FluxBatch(int id, int problem, PointStates states, Shortcuts shortcuts) {
        super(id);
        this.problem = problem;
        this.states = states;
        this.shortcuts = shortcuts;
    }

    /** Returns the size of a batch, where so many points have shortcuts. It must not depend on the cluster, since results would too. */
    public static int pointsOf(RveProblem problem, int planned) {
        return Math.max(
                problem.expectedSeconds() > COSTLY_SECONDS ? COSTLY_POINTS : POINTS,
                Math.min(Integer.highestOneBit(planned / ENOUGH_BATCHES), MOST_POINTS));
    }

    public PointStates states() {
        return states;
    }

    @Override
    public Resident run(Catalogue catalogue, double[] state) {
        PointFluxes fluxes = new PointFluxes(states.fields(), states.count());

        return catalogue.solvers(problem).get(solver -> {
            long start = System.nanoTime();
            long factorizations = solver.solve(states, shortcuts, fluxes);
            return new Resident(NO_STATE, new Outcome(id(), fluxes, factorizations, System.nanoTime() - start));
        });
    }
}
