package fe2.solver.balance;

import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.solver.algebra.Equations;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The matrix of the balance, and its solver. */
final class Jacobian {
    private final Numbering numbering;

    private final PhaseClock clock;
    private final LinearSolver solver;

    /** The slopes of the terms, in all rows. */
    private final FieldMatrix slopes;

    /** The slopes of the storage and the sources. */
    private final double[] local;

    private final boolean[] free;

    /** What adds the slopes of terms that are not in the matrix. */
    private List<BiConsumer<double[], double[]>> distant = List.of();

    Jacobian(NodePattern pattern, PhaseClock clock) {
        this.clock = clock;
        numbering = pattern.numbering();
        solver = new LinearSolver(pattern);
        slopes = new FieldMatrix(pattern);
        local = new double[numbering.size() * numbering.fields()];
        free = new boolean[numbering.size()];
    }

    static double bytes(NodePattern pattern) {
        return ((double) Double.BYTES * pattern.fields() * pattern.fields() + Integer.BYTES) * pattern.entries()
                + LinearSolver.bytes(pattern);
    }

    /** Returns the matrix of the terms, empty, for all of them to add their slopes. */
    FieldMatrix clearedSlopes() {
        slopes.clear();
        return slopes;
    }

    /** Takes those slopes, what is stored in a stage of some weight, and a ballast for the diagonal. */
    void factorize(
            List<Term> terms,
            Stored stored,
            IntPredicate isFree,
            double weight,
            IntToDoubleFunction scaleOfField,
            Optional<IntToDoubleFunction> ballast) {

        clock.run(Phase.ASSEMBLY, () -> {
            distant = terms.stream()
                    .filter(Term::hasDistantSlopes)
                    .<BiConsumer<double[], double[]>>map(term -> term::addDistantChange)
                    .toList();
            Parallel.setAll(local, at -> stored.capacity()[at] / weight - stored.sourceSlope()[at]);
            ballast.ifPresent(own ->
                    IntStream.range(0, free.length).forEach(row -> local[diagonalOf(row)] += own.applyAsDouble(row)));
            Parallel.ranges(free.length, (first, end) -> {
                for (int row = first; row < end; row++) {
                    free[row] = isFree.test(row);
                }
            });
        });
        double[] scales =
                IntStream.range(0, numbering.fields()).mapToDouble(scaleOfField).toArray();
        clock.run(Phase.LINEAR_SOLVER, () -> solver.factorize(new Equations(slopes, local, free, scales, distant)));
    }

    double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated) {
        return clock.get(Phase.LINEAR_SOLVER, () -> solver.solve(rightHandSide, guess, tolerated));
    }

    /** Returns an estimate of an error, for which an accuracy or two digits are enough. */
    double[] estimate(double[] rightHandSide, double accuracy) {
        return solve(rightHandSide, new double[0], size -> Math.max(accuracy, size / 100));
    }

    /** Adds how the losses of all terms change with a small change in the values. */
    void addChangeOfLosses(double[] change, double[] losses) {
        slopes.addProduct(change, losses);
        distant.forEach(couplings -> couplings.accept(change, losses));
    }

    /** Returns the slope of an unknown's losses against itself. */
    double ownSlope(int unknown) {
        return slopes.diagonal(unknown);
    }

    /** Returns the same for what it stores and gains, with its ballast. */
    double localSlope(int unknown) {
        return local[diagonalOf(unknown)];
    }

    /** Returns the slope of a node's losses of a field against that field at another node, by their entry in the pattern. */
    double coupling(int field, int entry) {
        return slopes.block(field, field)[entry];
    }

    LinearSolver solver() {
        return solver;
    }

    private int diagonalOf(int unknown) {
        return unknown * numbering.fields() + numbering.fieldOf(unknown);
    }
}
