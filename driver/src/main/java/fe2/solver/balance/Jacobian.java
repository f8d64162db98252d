package fe2.solver.balance;

import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.LooseCouplings;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.algebra.SparseRows;
import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The matrix of the balance, and its solver. Its columns are scaled by field, so that one accuracy serves all fields.
 */
final class Jacobian {
    private static final int PIECE = 4096;

    private final Numbering numbering;
    private final StorageTerms storage;
    private final PhaseClock clock;
    private final LinearSolver solver;

    /** The slopes of the terms alone, in all rows and unscaled. */
    private final SparseRows slopes;

    private final SparseRows matrix;
    private final double[] columnScales;
    private final boolean[] free;
    private double weightOfStage;

    /** The terms with slopes that are not in the matrix. */
    private List<Term> distant = List.of();

    Jacobian(NodePattern pattern, StorageTerms storage, PhaseClock clock) {
        this.storage = storage;
        this.clock = clock;
        numbering = pattern.numbering();
        solver = LinearSolver.of(pattern);
        slopes = pattern.newMatrix();
        matrix = slopes.blank();
        columnScales = new double[numbering.fields()];
        free = new boolean[numbering.size()];
    }

    static double bytes(Graph graph, int fields) {
        return (2.0 * Double.BYTES + Integer.BYTES) * fields * fields * (graph.adjacent().length + graph.size())
                + LinearSolver.bytes(graph, fields);
    }

    /** Takes the terms and the storage at their last evaluation, in a stage of some weight. */
    void factorize(List<Term> terms, IntPredicate isFree, double weight, IntToDoubleFunction scaleOfField) {
        Arrays.setAll(columnScales, scaleOfField);
        weightOfStage = weight;
        clock.run(Phase.ASSEMBLY, () -> {
            Parallel.ranges(
                    free.length,
                    PIECE,
                    (first, end) -> Arrays.fill(slopes.value(), slopes.start()[first], slopes.start()[end], 0));
            terms.forEach(term -> term.addSlopes(slopes));
            distant = terms.stream().filter(Term::hasDistantSlopes).toList();
            Parallel.ranges(
                    free.length,
                    PIECE,
                    (first, end) -> IntStream.range(first, end).forEach(row -> {
                        free[row] = isFree.test(row);
                        fillRow(row, weight);
                    }));
        });
        clock.run(Phase.LINEAR_SOLVER, () -> solver.factorize(matrix));
    }

    double[] solve(double[] rightHandSide, double accuracy) {
        double[] solution = clock.get(Phase.LINEAR_SOLVER, () -> {
            double[] plain = solver.solve(rightHandSide, accuracy);
            return distant.isEmpty()
                    ? plain
                    : LooseCouplings.solve(plain, scaled -> solver.solve(distantChange(scaled), accuracy), accuracy);
        });
        Arrays.setAll(solution, i -> free[i] ? solution[i] * columnScales[numbering.fieldOf(i)] : rightHandSide[i]);
        return solution;
    }

    /** Adds how the losses of all terms change with a small change in the values. */
    void addChangeOfLosses(double[] change, double[] losses) {
        slopes.addProduct(1, change, losses);
        distant.forEach(term -> term.addDistantChange(change, losses));
    }

    /** Returns the slope of an unknown's losses against itself. */
    double ownSlope(int unknown) {
        return slopes.value()[slopes.start()[unknown] + numbering.fieldOf(unknown)];
    }

    /** Returns the weight of the stage that was last factorized. */
    double weight() {
        return weightOfStage;
    }

    LinearSolver solver() {
        return solver;
    }

    private double[] distantChange(double[] scaled) {
        double[] change = new double[scaled.length];
        double[] losses = new double[scaled.length];
        Arrays.setAll(change, i -> scaled[i] * columnScales[numbering.fieldOf(i)]);
        distant.forEach(term -> term.addDistantChange(change, losses));
        Arrays.setAll(losses, i -> free[i] ? losses[i] : 0);
        return losses;
    }

    /** The node's own block comes first in a row. */
    private void fillRow(int row, double weight) {
        int first = matrix.start()[row];
        int end = matrix.start()[row + 1];
        int fields = numbering.fields();
        double[] entries = matrix.value();
        if (!free[row]) {
            Arrays.fill(entries, first, end, 0);
            entries[first + numbering.fieldOf(row)] = columnScales[numbering.fieldOf(row)];
            return;
        }
        for (int other = 0; other < fields; other++) {
            for (int at = first + other; at < end; at += fields) {
                entries[at] = slopes.value()[at] * columnScales[other];
            }
            int at = storage.slopeAt(row, other);
            entries[first + other] += (storage.capacity[at] / weight - storage.sourceSlope[at]) * columnScales[other];
        }
    }
}
