package fe2.rve;

import fe2.simd.Kernel;
import java.util.stream.IntStream;

/**
 * Solves the RVEs of a batch of points, as many at once as the kernel has lanes. A solver belongs to one thread,
 * and its memory does not depend on the number of points.
 *
 * <p>With the drops D_i that unit gradients cause in the converged matrix, and the flow Q = -S j of each conduit:
 * f_i = -Σ Q D_i / V, and -∂f_i/∂a_k = Σ c D_i D_k / V with the conductance c, and ∂f_i/∂u = -Σ (∂Q/∂u) D_i / V.
 */
public final class RveSolver {
    private final RveProblem problem;
    private final Workspace work;
    private final RveNewton newton;
    private final double perVolume;
    private final double[] sums = new double[PointFluxes.TENSOR];

    public RveSolver(RveProblem problem, Kernel kernel) {
        this.problem = problem;
        work = new Workspace(problem, kernel);
        newton = new RveNewton(work, problem.fields);
        perVolume = 1 / problem.network.volume;
    }

    /** Returns the answer for a single point. */
    public static PointFluxes solveOne(RveProblem problem, double[] values, double[] gradient) {
        PointStates state = new PointStates(problem.fields, 1);
        IntStream.range(0, values.length).forEach(field -> state.setValue(0, field, values[field]));
        IntStream.range(0, gradient.length).forEach(axis -> state.setGradient(0, axis, gradient[axis]));
        PointFluxes flux = new PointFluxes(problem.fields, 1);
        new RveSolver(problem, Kernel.PLAIN).solve(state, flux);
        return flux;
    }

    /** Fills in the flux, the tangent and the sensitivities of every point, and returns the factorizations. */
    public long solve(PointStates states, PointFluxes fluxes) {
        long factorizations = 0;
        for (int first = 0; first < states.count(); first += work.lanes) {
            int used = Math.min(work.lanes, states.count() - first);
            load(states, first, used);
            factorizations += problem.isNonlinear()
                    ? solveNonlinear(fluxes, first, used)
                    : solveLinear(states, fluxes, first, used);
        }
        return factorizations;
    }

    public long workspaceBytes() {
        return (long) work.memory.length * Double.BYTES;
    }

    /** Lanes without a point of their own repeat the last. */
    private void load(PointStates states, int first, int used) {
        for (int lane = 0; lane < work.lanes; lane++) {
            int point = first + Math.min(lane, used - 1);
            for (int field = 0; field < problem.fields; field++) {
                work.law.share(field, lane, states.value(point, field));
            }
            for (int axis = 0; axis < 3; axis++) {
                work.memory[work.gradient + axis * work.lanes + lane] = states.gradient(point, axis);
            }
        }
    }

    private int solveLinear(PointStates states, PointFluxes fluxes, int first, int used) {
        work.law.run(work.memory);
        work.factorize();
        work.solveCorrectors();
        sumTensor(RveProblem.CONDUCTANCE);
        for (int lane = 0; lane < used; lane++) {
            fluxes.setLinear(first + lane, states, perVolume, work.sums(lane, sums));
        }
        for (int field = 0; field < problem.fields; field++) {
            sumTensor(RveProblem.CONDUCTANCE + 1 + field);
            for (int lane = 0; lane < used; lane++) {
                fluxes.setLinearSensitivity(first + lane, field, states, perVolume, work.sums(lane, sums));
            }
        }
        return used;
    }

    private int solveNonlinear(PointFluxes fluxes, int first, int used) {
        work.clear(work.iterate);
        int factorizations = newton.solve(used);
        work.solveCorrectors();
        sumTensor(RveProblem.CONDUCTANCE);
        for (int lane = 0; lane < used; lane++) {
            fluxes.setConductivity(first + lane, perVolume, work.sums(lane, sums));
        }
        sumVector(RveNewton.FLOW);
        for (int lane = 0; lane < used; lane++) {
            fluxes.setFlux(first + lane, newton.hasConverged(lane) ? -perVolume : Double.NaN, work.sums(lane, sums));
        }
        for (int field = 0; field < problem.fields; field++) {
            sumVector(RveNewton.FLOW + 1 + field);
            for (int lane = 0; lane < used; lane++) {
                fluxes.setSensitivity(first + lane, field, -perVolume, work.sums(lane, sums));
            }
        }
        return factorizations;
    }

    private void sumTensor(int output) {
        work.loops.tensor(work.memory, work.law.output(output), work.correctors, work.sums);
    }

    private void sumVector(int output) {
        work.loops.vector(work.memory, work.law.output(output), work.correctors, work.sums);
    }
}
