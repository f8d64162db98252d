package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

import fe2.formula.Evaluator;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import fe2.sparse.Cholesky;
import fe2.sparse.FactorPattern;
import java.util.Arrays;

/** The memory of one thread for one RVE problem, and the steps of a solve that work in it. */
final class Workspace {
    final Network network;
    final int lanes;
    final Evaluator law;
    final ConduitLoops loops;
    final double[] memory;

    /** Sides: the fluctuations for the three unit gradients. */
    final int correctors;
    /** Sides of a nonlinear problem: the fluctuation and the residual. */
    final int iterate;
    /** Sides of a nonlinear problem: Newton's step, and the fluctuation's slope against the first two fields. */
    final int step;
    /** Sides: the residual of the correctors. In a linear problem they take the place of the factor. */
    final int residual;

    /** The macroscopic gradient. */
    final int gradient;

    final int sums;

    /** Of a nonlinear problem: what the conduits had when the factor was made, and the factor's scale for each lane. */
    final int resistances;

    final int scale;

    /** A one for each lane. */
    final int ones;

    private final Cholesky cholesky;
    private final int factor;
    private final int factorLength;

    Workspace(RveProblem problem, Kernel kernel) {
        network = problem.network;
        lanes = kernel.lanes();
        FactorPattern pattern = network.stencil().pattern();
        cholesky = Cholesky.of(kernel, pattern);
        loops = ConduitLoops.of(kernel, network);
        Arena arena = new Arena();
        law = new Evaluator(problem.law, kernel, network.conduits(), lanes, arena);
        factor = arena.reserve(Math.max((long) pattern.entries() * lanes, sidesLength()));
        residual = problem.isNonlinear() ? arena.reserve(sidesLength()) : factor;
        factorLength = pattern.entries() * lanes;
        correctors = arena.reserve(sidesLength());
        iterate = arena.reserve(problem.isNonlinear() ? sidesLength() : 0);
        step = arena.reserve(problem.isNonlinear() ? sidesLength() : 0);
        resistances = arena.reserve(problem.isNonlinear() ? (long) network.conduits() * lanes : 0);
        scale = arena.reserve(lanes);
        ones = arena.reserve(lanes);
        gradient = arena.reserve(3L * lanes);
        sums = arena.reserve((long) PointFluxes.TENSOR * lanes);
        memory = kernel == Kernel.VECTOR ? arena.allocateAligned() : arena.allocate();
        Arrays.fill(memory, ones, ones + lanes, 1);
    }

    /** Returns the place of a node's value in some sides. */
    int at(int sides, int node, int side, int lane) {
        return sides + (node * SIDES + side) * lanes + lane;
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

    /** Assembles and factorizes the matrix for the conductances that the law last gave. */
    void factorize() {
        Arrays.fill(memory, factor, factor + factorLength, 0);
        loops.assemble(memory, law.output(RveProblem.CONDUCTANCE), factor);
        cholesky.factorize(memory, factor);
    }

    void solveCorrectors() {
        clear(correctors);
        loops.loadCorrectors(memory, law.output(RveProblem.CONDUCTANCE), correctors);
        solve(correctors);
    }

    void clear(int sides) {
        Arrays.fill(memory, sides, sides + sidesLength(), 0);
    }

    void solve(int sides) {
        Arrays.fill(memory, at(sides, network.nodes - 1, 0, 0), sides + sidesLength(), 0);
        cholesky.solve(memory, factor, sides);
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
