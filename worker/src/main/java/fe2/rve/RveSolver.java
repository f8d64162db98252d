package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves the RVEs of a batch of points, as many at once as the kernel has lanes. A solver belongs to one thread,
 * and its memory does not depend on the number of points.
 *
 * <p>With the drops D_i that unit gradients cause in the converged matrix, and the flow Q = -S j of each conduit:
 * f_i = -Σ Q D_i / V, and -∂f_i/∂a_k = Σ c D_i D_k / V with the conductance c, and ∂f_i/∂u = -Σ (∂Q/∂u) D_i / V.
 */
public final class RveSolver {
    private static final double[] NO_STARTS = {};

    private final RveProblem problem;
    private final WarmStart warm;
    private final Workspace work;
    private final RveNewton newton;
    private final double perVolume;
    private final double[] sums = new double[PointFluxes.TENSOR];

    public RveSolver(RveProblem problem, Kernel kernel) {
        this.problem = problem;
        work = new Workspace(problem, kernel);
        newton = new RveNewton(work, problem.fields);
        warm = new WarmStart(work, problem);
        perVolume = 1 / problem.network.volume;
    }

    /** Returns the answer for a single point. */
    public static PointFluxes solveOne(RveProblem problem, double[] values, double[] gradient) {
        PointFluxes flux = new PointFluxes(problem.fields, 1);
        new RveSolver(problem, Kernel.PLAIN).solve(PointStates.of(values, gradient), flux);
        return flux;
    }

    /** Returns the tensor for each of several sets of conduit conductivities, which share the lanes as points do. */
    public static PointFluxes solveVariants(Lattice lattice, Network network, List<double[]> conductivities) {
        Variable variant = new Variable("variant");
        PointStates states = new PointStates(1, conductivities.size());
        Formula chosen = Formula.of(0);
        for (int number = 0; number < conductivities.size(); number++) {
            chosen = Formula.ifPositive(
                    variant.minus(number - 0.5), Formula.column("conductivity", conductivities.get(number)), chosen);
            states.setValue(number, 0, number);
        }
        PointFluxes fluxes = new PointFluxes(1, conductivities.size());
        new RveSolver(
                        new RveProblem(lattice, network, chosen, List.of(variant)),
                        conductivities.size() > 1 ? Kernel.preferred() : Kernel.PLAIN)
                .solve(states, fluxes);
        return fluxes;
    }

    /** Fills in the flux, the tangent and the sensitivities of every point, and returns the factorizations. */
    public long solve(PointStates states, PointFluxes fluxes) {
        return solve(states, fluxes, NO_STARTS, NO_STARTS);
    }

    /**
     * Solves with warm starts, of which a nonlinear problem has {@link RveProblem#warmStartLength()} numbers for each
     * point. An empty array stands for none to start from, or none to keep.
     */
    public long solve(PointStates states, PointFluxes fluxes, double[] starts, double[] nextStarts) {
        long factorizations = 0;
        for (int first = 0; first < states.count(); first += work.lanes) {
            int used = Math.min(work.lanes, states.count() - first);
            load(states, first, used);
            if (problem.isNonlinear()) {
                warm.predict(starts, states, first, used);
                factorizations += solveNonlinear(fluxes, first, used);
                warm.keep(nextStarts, states, fluxes, first, used);
            } else {
                factorizations += solveLinear(states, fluxes, first, used);
            }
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
            for (int input = 0; input < states.inputs(); input++) {
                work.law.share(problem.fields + input, lane, states.input(point, input));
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

    /** Returns the fluctuation at each lattice node, up to a constant, for the first point of the last lanes solved. */
    double[] fluctuation() {
        double[] values = new double[problem.network.nodes];
        Arrays.setAll(values, node -> {
            int number = problem.network.numberOf(node);
            return problem.isNonlinear()
                    ? work.memory[work.at(work.iterate, number, RveNewton.FLUCTUATION, 0)]
                    : IntStream.range(0, 3)
                            .mapToDouble(axis -> work.memory[work.at(work.correctors, number, axis, 0)]
                                    * work.memory[work.gradient + axis * work.lanes])
                            .sum();
        });
        return values;
    }
}
