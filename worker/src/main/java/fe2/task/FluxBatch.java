package fe2.task;

import fe2.rve.PointFluxes;
import fe2.rve.PointStates;

/** Asks for the flux, the tangent and the sensitivities of some points. */
public final class FluxBatch extends Batch {
    /** Few enough to balance the load, and a multiple of every number of lanes. */
    public static final int POINTS = 32;

    private final int problem;
    private final PointStates states;
    private final boolean keepsStarts;

    public FluxBatch(int id, int problem, PointStates states, boolean keepsStarts) {
        super(id);
        this.problem = problem;
        this.states = states;
        this.keepsStarts = keepsStarts;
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
                    solver.solve(states, fluxes, state.length == starts.length ? state : NO_STATE, starts);
            return new Resident(starts, new Outcome(id(), fluxes, factorizations, System.nanoTime() - start));
        });
    }
}
