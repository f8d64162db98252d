package fe2.solver.algebra;

import fe2.sparse.Graph;
import fe2.sparse.Ordering;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * EJML's LU factorization of all fields at once, with pivoting. It is slow, and serves where the iteration does not
 * converge.
 */
final class SparseLu {
    /** About a minute of work, and a few hundred MiB. */
    private static final double MOST_FLOPS = 2e10;

    /** A mesh with a wider band than this is beyond that, and not worth ordering. */
    private static final int WIDEST = 5000;

    /** The unknown of each row. */
    private final int[] unknowns;

    private final double[] rowScale;
    private final double[] columnScale;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    private final boolean singular;

    /** Takes the nodes in order of elimination. */
    SparseLu(Equations equations, int[] order) {
        Numbering numbering = equations.numbering();
        unknowns = Arrays.stream(order)
                .flatMap(node -> IntStream.range(numbering.of(node, 0), numbering.of(node + 1, 0)))
                .filter(i -> equations.free()[i])
                .toArray();
        int[] rowOf = new int[numbering.size()];
        IntStream.range(0, unknowns.length).forEach(row -> rowOf[unknowns[row]] = row);
        rowScale = new double[unknowns.length];
        columnScale = Arrays.stream(unknowns)
                .mapToDouble(i -> equations.scales()[numbering.fieldOf(i)])
                .toArray();
        SparseRows columns = SparseRows.of(unknowns.length, () -> (number, row) -> fill(equations, rowOf, number, row))
                .transposed(unknowns.length);
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(unknowns.length, unknowns.length);
        matrix.col_idx = columns.start();
        matrix.nz_rows = columns.column();
        matrix.nz_values = columns.value();
        matrix.nz_length = columns.value().length;
        singular = !factors.setA(matrix);
    }

    /** Returns an order of elimination, unless the factorization would take too long. */
    static Optional<int[]> orderOf(NodePattern pattern) {
        if (pattern.ordering().width() * pattern.fields() > WIDEST) {
            return Optional.empty();
        }
        Graph graph = pattern.graph();
        return Optional.of(Ordering.of(graph, Ordering.Effort.QUICK))
                .filter(order -> Ordering.flops(graph, order) * Math.pow(pattern.fields(), 3) <= MOST_FLOPS);
    }

    boolean isSingular() {
        return singular;
    }

    void solve(double[] rightHandSide, double[] solution) {
        DMatrixRMaj side = new DMatrixRMaj(unknowns.length, 1);
        DMatrixRMaj scaled = side.createLike();
        Arrays.setAll(side.data, row -> rowScale[row] * rightHandSide[unknowns[row]]);
        factors.solve(side, scaled);
        Arrays.fill(solution, 0);
        for (int row = 0; row < unknowns.length; row++) {
            solution[unknowns[row]] = columnScale[row] * scaled.data[row];
        }
    }

    /** Rows of different fields differ by many orders of magnitude, which would mislead the pivoting. */
    private void fill(Equations equations, int[] rowOf, int number, Row row) {
        NodePattern pattern = equations.slopes().pattern();
        Numbering numbering = pattern.numbering();
        int node = numbering.nodeOf(unknowns[number]);
        for (int against = 0; against < numbering.fields(); against++) {
            double[] entries = equations.slopes().blockIfAny(numbering.fieldOf(unknowns[number]), against);
            for (int at = pattern.start(node); at < pattern.start(node + 1); at++) {
                int other = numbering.of(pattern.column(at), against);
                double slope = (entries == null ? 0 : entries[at])
                        + (at == pattern.start(node)
                                ? equations.local()[equations.localAt(unknowns[number], against)]
                                : 0);
                if (slope != 0 && equations.free()[other]) {
                    row.append(rowOf[other], slope * equations.scales()[against]);
                }
            }
        }
        rowScale[number] =
                1 / Arrays.stream(row.value, 0, row.size).map(Math::abs).sum();
        for (int k = 0; k < row.size; k++) {
            row.value[k] *= rowScale[number];
        }
    }
}
