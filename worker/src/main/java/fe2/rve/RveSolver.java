package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final LinearSolves linear;
    private final double perVolume;
    private final double[] sums = new double[PointFluxes.TENSOR];

    public RveSolver(RveProblem problem, Kernel kernel) {
        this.problem = problem;
        work = new Workspace(problem, kernel);
        newton = new RveNewton(work, problem);
        warm = new WarmStart(work, problem);
        linear = new LinearSolves(problem, work);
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
        return solve(states, new StateBox[0], fluxes, NO_STARTS, NO_STARTS);
    }

    /**
     * Solves with what saves work. A linear problem takes the boxes that an {@link Atlas} has given its points. A
     * nonlinear one has {@link RveProblem#warmStartLength()} numbers for each point. An empty array stands for none to
     * start from, or none to keep.
     */
    public long solve(
            PointStates states, @Nullable StateBox[] boxes, PointFluxes fluxes, double[] starts, double[] nextStarts) {
        if (!problem.isNonlinear()) {
            return linear.solve(states, boxes, fluxes);
        }
        long factorizations = 0;
        // Each lane works through a run of neighbouring points.
        int rounds = (states.count() + work.lanes - 1) / work.lanes;
        for (int round = 0; round < rounds; round++) {
            int[] points = IntStream.iterate(round, point -> point < states.count(), point -> point + rounds)
                    .toArray();
            work.load(states, points);
            boolean follows = round > 0 && nextStarts.length > 0;
            warm.predict(starts, states, points, follows);
            factorizations += newton.solve(points.length, starts.length > 0, follows);
            answer(fluxes, points);
            warm.keep(nextStarts, states, fluxes, points);
        }
        return factorizations;
    }

    public long workspaceBytes() {
        return (long) work.memory.length * Double.BYTES;
    }

    private void answer(PointFluxes fluxes, int[] points) {
        int used = points.length;

        for (int lane = 0; lane < used; lane++) {
            fluxes.setConductivity(points[lane], perVolume, work.sums(lane, sums));
        }
        sumVector(RveNewton.FLOW);
        for (int lane = 0; lane < used; lane++) {
            fluxes.setFlux(points[lane], newton.hasConverged(lane) ? -perVolume : Double.NaN, work.sums(lane, sums));
        }
        for (int field = 0; field < problem.fields; field++) {
            sumVector(RveNewton.FLOW + 1 + field);
            for (int lane = 0; lane < used; lane++) {
                fluxes.setSensitivity(points[lane], field, -perVolume, work.sums(lane, sums));
            }
        }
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
