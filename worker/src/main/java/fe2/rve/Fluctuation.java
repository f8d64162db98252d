package fe2.rve;

import fe2.lattice.Lattice;
import fe2.lattice.Points;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the fast field of one RVE at one state after another. */
public final class Fluctuation {
    private final Lattice lattice;
    private final RveProblem problem;
    private final RveSolver solver;

    public Fluctuation(Lattice lattice, RveProblem problem) {
        this.lattice = lattice;
        this.problem = problem;
        solver = new RveSolver(problem, Kernel.PLAIN);
    }

    /** Returns the fluctuation at each node, with a volume average of zero. */
    public double[] at(double[] values, double[] gradient) {
        solver.solve(PointStates.of(values, gradient), new PointFluxes(problem.fields, 1));
        double[] raw = solver.fluctuation();
        double mean = IntStream.range(0, raw.length)
                        .mapToDouble(node -> lattice.volume()[node] * raw[node])
                        .sum()
                / Arrays.stream(lattice.volume()).sum();
        return Arrays.stream(raw).map(value -> value - mean).toArray();
    }

    /** Returns the gradient along each conduit, from a fluctuation and the macroscopic gradient. */
    public double[] conduitGradients(double[] fluctuation, double[] gradient) {
        return IntStream.range(0, lattice.conduits())
                .mapToDouble(c -> (Points.dot(gradient, lattice.span(c))
                                + fluctuation[lattice.to()[c]]
                                - fluctuation[lattice.from()[c]])
                        / lattice.length(c))
                .toArray();
    }
}
