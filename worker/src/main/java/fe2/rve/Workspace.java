package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

import fe2.formula.Evaluator;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import fe2.sparse.Cholesky;
import fe2.sparse.FactorPattern;
import fe2.sparse.SharedSubstitution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The memory of one thread for one RVE problem, and the steps of a solve that work in it. */
final class Workspace {
    final RveProblem problem;
    final Network network;
    final int lanes;
    final Evaluator law;
    final ConduitLoops loops;
    final AnchorLoops anchorLoops;
    final SharedSubstitution substitution;
    final double[] memory;

    /** Three sides each: the fluctuations for the unit gradients, their residuals, and the directions in which they are improved. */
    final int correctors;

    final int residual;
    final int directions;

    /** One side each: the same for the fluctuation of a nonlinear problem. */
    final int fluctuation;

    final int imbalance;
    final int direction;

    /** Three sides to work in. */
    final int spare;

    /** The macroscopic gradient. */
    final int gradient;

    /** A few numbers for each lane, which a loop takes or gives. */
    final int sums;

    /** A one for each lane. */
    final int ones;

    /** The reciprocals of the conductances. */
    final int resistances;

    private final Cholesky cholesky;
    private final int factor;
    private final int factorLength;

    Workspace(RveProblem problem, Kernel kernel) {
        this.problem = problem;
        network = problem.network;
        lanes = kernel.lanes();
        FactorPattern pattern = network.stencil().pattern();
        cholesky = Cholesky.of(kernel, pattern);
        substitution = SharedSubstitution.of(kernel, pattern);
        loops = ConduitLoops.of(kernel, network);
        anchorLoops = AnchorLoops.of(kernel, network);
        Arena arena = new Arena();
        law = new Evaluator(problem.law, kernel, network.conduits(), lanes, arena);
        factor = arena.reserve((long) pattern.entries() * lanes);
        factorLength = pattern.entries() * lanes;
        correctors = arena.reserve(sidesLength());
        residual = arena.reserve(sidesLength());
        directions = arena.reserve(sidesLength());
        fluctuation = arena.reserve(sidesLength());
        imbalance = fluctuation + lanes;
        direction = imbalance + lanes;
        spare = arena.reserve(sidesLength());
        resistances = arena.reserve((long) network.conduits() * lanes);
        ones = arena.reserve(lanes);
        gradient = arena.reserve(3L * lanes);
        sums = arena.reserve(
                (long) Math.max(PointFluxes.TENSOR, Quadratic.terms(new Coordinates(problem).varyingAxes())) * lanes);
        memory = kernel == Kernel.VECTOR ? arena.allocateAligned() : arena.allocate();
        Arrays.fill(memory, ones, ones + lanes, 1);
    }

    /** Returns the place of a node's value in a side. */
    int at(int side, int node, int lane) {
        return side + node * SIDES * lanes + lane;
    }

    /** Returns where the law leaves the conductances. */
    int conductances() {
        return law.output(RveProblem.CONDUCTANCE);
    }

    /** Returns so many points at a time as there are lanes. */
    List<int[]> groups(int[] points) {
        return IntStream.range(0, (points.length + lanes - 1) / lanes)
                .mapToObj(group ->
                        Arrays.copyOfRange(points, group * lanes, Math.min(points.length, (group + 1) * lanes)))
                .toList();
    }

    /** Gives each lane the state of a point. Lanes without a point of their own repeat the last. */
    void load(PointStates states, int[] points) {
        for (int lane = 0; lane < lanes; lane++) {
            int point = points[Math.min(lane, points.length - 1)];
            for (int variable = 0; variable < states.variables(); variable++) {
                law.share(variable, lane, states.variable(point, variable));
            }
            for (int axis = 0; axis < 3; axis++) {
                memory[gradient + axis * lanes + lane] = states.gradient(point, axis);
            }
        }
    }

    /** Evaluates a nonlinear law at the fluctuation, and finds the imbalance. Takes whether the states are new. */
    void evaluate(boolean first) {
        loops.gradients(memory, gradient, fluctuation, law.input(0));
        if (first) {
            law.run(memory);
        } else {
            law.update(memory);
        }
        loops.clear(memory, imbalance);
        loops.load(memory, law.output(RveProblem.FLOW), imbalance);
    }

    /** Finds the residual of the correctors. */
    void checkCorrectors() {
        clear(residual);
        loops.residual(memory, conductances(), correctors, residual);
    }

    /** Sums the power that each of three sides dissipates if it flows away along a tree. */
    void route(int sides, int[] tree) {
        System.arraycopy(memory, sides, memory, spare, sidesLength());
        loops.route(memory, conductances(), spare, tree, sums);
    }

    /** Assembles and factorizes the matrix for the conductances that the law last gave. */
    void factorize() {
        Arrays.fill(memory, factor, factor + factorLength, 0);
        loops.assemble(memory, conductances(), factor);
        cholesky.factorize(memory, factor);
    }

    /** Returns a copy of one lane's factor, for {@link #substitution}. */
    double[] factorOf(int lane) {
        return substitution.share(memory, factor + lane, lanes);
    }

    void solveCorrectors() {
        clear(correctors);
        loops.loadCorrectors(memory, conductances(), correctors);
        solve(correctors);
    }

    void clear(int sides) {
        Arrays.fill(memory, sides, sides + sidesLength(), 0);
    }

    void solve(int sides) {
        Arrays.fill(memory, at(sides, network.nodes - 1, 0), sides + sidesLength(), 0);
        cholesky.solve(memory, factor, sides);
    }

    /** Returns a copy of one lane's side. */
    double[] side(int side, int lane) {
        double[] values = new double[network.nodes];
        Arrays.setAll(values, node -> memory[at(side, node, lane)]);
        return values;
    }

    /** Copies one lane's sums out. */
    double[] sums(int lane, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = memory[sums + i * lanes + lane];
        }
        return into;
    }

    private int sidesLength() {
        return network.nodes * SIDES * lanes;
    }
}
