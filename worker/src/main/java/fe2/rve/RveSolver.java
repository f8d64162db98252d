package fe2.rve;

import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.lattice.Lattice;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Solves the RVEs of a batch of points, as many at once as the kernel has lanes. A solver belongs to one thread,
 * and its memory does not depend on the number of points.
 */
public final class RveSolver {
    private final RveProblem problem;
    private final Workspace work;
    private final RveSums sums;
    private final RveNewton newton;
    private final InterpolatedSolves interpolated;
    private final AnchorIteration iteration;
    private final AnchorMaker anchors;
    private final Accuracy accuracy;

    public RveSolver(RveProblem problem, Kernel kernel) {
        this.problem = problem;
        work = new Workspace(problem, kernel);
        sums = new RveSums(work);
        newton = new RveNewton(work);
        interpolated = new InterpolatedSolves(work, sums, newton);
        iteration = new AnchorIteration(work, sums);
        anchors = new AnchorMaker(work, newton, iteration);
        accuracy = Accuracy.of(problem);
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
        return solve(states, Shortcuts.NONE, fluxes);
    }

    /** Does the same with what a {@link Planner} has chosen. A point is factorized if it has no shortcut, or if that proves nothing. */
    public long solve(PointStates states, Shortcuts shortcuts, PointFluxes fluxes) {
        // The points that are left, each with the fluctuation from which it starts, if any.
        Map<Integer, double[]> left = new LinkedHashMap<>();
        IntConsumer cold = point -> left.put(point, new double[0]);
        interpolated.solve(states, shortcuts, fluxes, cold);
        List<StateBox> ranges = List.of(shortcuts.ranges);
        for (int cell = shortcuts.boxes; cell < ranges.size(); cell++) {
            int[] own = shortcuts.pointsOf(cell);
            if (own.length > 0) {
                Anchor anchor = anchors.ofFirst(ranges.subList(cell, ranges.size()), shortcuts.room);
                work.groups(own).forEach(points -> solveFrom(anchor, states, points, fluxes, left));
            }
        }
        IntStream.range(shortcuts.starts[ranges.size()], states.count()).forEach(cold);
        return work.groups(left.keySet().stream().mapToInt(Integer::intValue).toArray()).stream()
                .mapToLong(points -> factorize(states, points, fluxes, left))
                .sum();
    }

    public long workspaceBytes() {
        return (long) work.memory.length * Double.BYTES;
    }

    private void solveFrom(
            Anchor anchor, PointStates states, int[] points, PointFluxes fluxes, Map<Integer, double[]> left) {
        iteration.solve(anchor, states, points, accuracy);
        sums.answer(states, points, fluxes);
        int[] failed = IntStream.range(0, points.length)
                .filter(lane -> !iteration.isProven(lane))
                .toArray();
        if (failed.length > 0) {
            anchor.start(work, states, points);
            for (int lane : failed) {
                double[] guess = work.side(work.fluctuation, lane);
                left.put(points[lane], Arrays.stream(guess).allMatch(Double::isFinite) ? guess : new double[0]);
            }
        }
    }

    private int factorize(PointStates states, int[] points, PointFluxes fluxes, Map<Integer, double[]> starts) {
        work.load(states, points);
        work.clear(work.fluctuation);
        for (int lane = 0; lane < points.length; lane++) {
            double[] start = Objects.requireNonNull(starts.get(points[lane]));
            for (int node = 0; node < start.length; node++) {
                work.memory[work.at(work.fluctuation, node, lane)] = start[node];
            }
        }
        int factorizations = newton.solve(points.length);
        sums.take();
        sums.answer(states, points, fluxes);
        IntStream.range(0, points.length)
                .filter(lane -> !newton.hasConverged(lane))
                .forEach(lane -> fluxes.giveUp(points[lane]));
        return factorizations;
    }

    /** Returns the fluctuation at each lattice node, up to a constant, for the first point of the last lanes solved. */
    double[] fluctuation() {
        double[] values = new double[problem.network.nodes];
        Arrays.setAll(values, node -> {
            int number = problem.network.numberOf(node);
            return problem.isNonlinear()
                    ? work.memory[work.at(work.fluctuation, number, 0)]
                    : IntStream.range(0, 3)
                            .mapToDouble(axis -> work.memory[work.at(work.correctors + axis * work.lanes, number, 0)]
                                    * work.memory[work.gradient + axis * work.lanes])
                            .sum();
        });
        return values;
    }
}
