package fe2.rve;

import fe2.formula.Evaluator;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges from the law alone how much the conductances change against each other across a cell. It looks at a sample of the conduits, each
 * with its share of the macroscopic gradient. This is only a plan: every solve is checked by its own residual.
 */
final class Variation {
    private static final int MOST_CONDUITS = 512;

    private final RveProblem problem;
    private final int[] conduits;
    private final Evaluator law;
    private final double[] memory;

    Variation(RveProblem problem) {
        this.problem = problem;
        int all = problem.network.conduits();
        int count = Math.min(all, MOST_CONDUITS);
        conduits = IntStream.range(0, count)
                .map(i -> (int) ((long) i * all / count))
                .toArray();
        Arena arena = new Arena();
        law = new Evaluator(problem.law.forSites(conduits), Kernel.preferred(), count, 1, arena);
        memory = arena.allocate();
    }

    /** Returns the width along each axis, which is infinite where the law fails. */
    double[] across(StateBox cell) {
        return IntStream.range(0, cell.axes())
                .mapToDouble(axis ->
                        cell.octaves(axis) == 0 ? 0 : width(conductances(cell, axis, -1), conductances(cell, axis, 1)))
                .toArray();
    }

    /** Returns the spread of the logarithms of the ratios. Their fourth powers let a thin layer count. */
    private static double width(double[] from, double[] to) {
        double mean = 0;
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] > 0 ? StrictMath.log(to[i] / from[i]) : Double.NaN;
            mean += to[i] / to.length;
        }
        double sum = 0;
        for (double logarithm : to) {
            double square = (logarithm - mean) * (logarithm - mean);
            sum += square * square;
        }
        return Double.isFinite(sum) ? Math.sqrt(Math.sqrt(sum / to.length)) : Double.POSITIVE_INFINITY;
    }

    private double[] conductances(StateBox cell, int axis, double position) {
        PointStates state =
                new Coordinates(problem).statesAt(List.of(Coordinates.in(cell, each -> each == axis ? position : 0)));
        for (int variable = 0; variable < state.variables(); variable++) {
            law.share(variable, 0, state.variable(0, variable));
        }
        Network network = problem.network;
        for (int i = 0; i < conduits.length && problem.isNonlinear(); i++) {
            double drop = 0;
            for (int k = 0; k < 3; k++) {
                drop += state.gradient(0, k) * network.span[3 * conduits[i] + k];
            }
            memory[law.input(0) + i] = drop / network.length[conduits[i]];
        }
        law.run(memory);
        int first = law.output(RveProblem.CONDUCTANCE);
        return Arrays.copyOfRange(memory, first, first + conduits.length);
    }
}
