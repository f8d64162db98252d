package fe2.solver.algebra;

import java.util.Arrays;

/** Groups strongly coupled unknowns, and smooths the groups into a coarse basis, after Vaněk, Mandel and Brezina. */
final class Aggregation {
    /** A coupling is strong from this share of its row's strongest. The diagonals of a flat brick are just below. */
    private static final double STRONG = 0.3;
    /** A row whose couplings are below this share of its diagonal needs no coarse level. */
    private static final double DOMINATED = 0.2;

    private static final double DAMPING = 2.0 / 3;
    private static final int NONE = -1;

    private final SparseRows matrix;
    private final double[] diagonal;
    /** For each row, the entry at or below which a coupling is strong. */
    private final double[] threshold;

    private final int[] aggregateOf;
    private int aggregates;

    Aggregation(SparseRows matrix, double[] diagonal) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        threshold = new double[matrix.rows()];
        Arrays.setAll(threshold, this::thresholdOf);
        aggregateOf = new int[matrix.rows()];
        Arrays.fill(aggregateOf, NONE);
        for (int row = 0; row < aggregateOf.length; row++) {
            if (threshold[row] > Double.NEGATIVE_INFINITY
                    && aggregateOf[row] == NONE
                    && strongestAggregate(row, aggregateOf) == NONE) {
                found(row);
            }
        }
        int[] founded = aggregateOf.clone();
        Arrays.setAll(aggregateOf, row -> founded[row] == NONE ? strongestAggregate(row, founded) : founded[row]);
    }

    /** Returns the aggregates after one Jacobi step with the strong couplings; weak ones count to the diagonal. */
    SparseRows prolongation() {
        SparseRows.Builder result = new SparseRows.Builder(matrix.rows(), aggregates, 4 * matrix.rows());
        for (int row = 0; row < aggregateOf.length; row++) {
            double lumped = 0;
            double strong = 0;
            for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
                lumped += isStrong(row, at) ? 0 : matrix.value()[at];
                strong -= isStrong(row, at) ? matrix.value()[at] : 0;
            }
            if (aggregateOf[row] != NONE) {
                result.add(aggregateOf[row], 1 - DAMPING);
            }
            for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
                if (isStrong(row, at) && aggregateOf[matrix.column()[at]] != NONE) {
                    result.add(
                            aggregateOf[matrix.column()[at]], -DAMPING * matrix.value()[at] / Math.max(lumped, strong));
                }
            }
            result.endRow();
        }
        // A coarse level that is hardly smaller would cost more than it helps, and might never end.
        return aggregates < 0.8 * matrix.rows()
                ? result.build()
                : new SparseRows(new int[matrix.rows() + 1], new int[0], new double[0], 0);
    }

    private double thresholdOf(int row) {
        double strongest = 0;
        double sum = 0;
        for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
            if (matrix.column()[at] != row) {
                strongest = Math.min(strongest, matrix.value()[at]);
                sum += Math.abs(matrix.value()[at]);
            }
        }
        return strongest < 0 && sum > DOMINATED * diagonal[row] ? STRONG * strongest : Double.NEGATIVE_INFINITY;
    }

    private boolean isStrong(int row, int at) {
        return matrix.value()[at] <= threshold[row] && matrix.column()[at] != row;
    }

    /** Starts an aggregate from a row and its strong neighbours. */
    private void found(int row) {
        aggregateOf[row] = aggregates;
        for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
            if (isStrong(row, at)) {
                aggregateOf[matrix.column()[at]] = aggregates;
            }
        }
        aggregates++;
    }

    private int strongestAggregate(int row, int[] aggregate) {
        int best = NONE;
        double strongest = 0;
        for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
            if (isStrong(row, at) && aggregate[matrix.column()[at]] != NONE && matrix.value()[at] < strongest) {
                strongest = matrix.value()[at];
                best = aggregate[matrix.column()[at]];
            }
        }
        return best;
    }
}
