package fe2.solver.algebra;

import fe2.base.Netlib;
import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixSingularException;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.GMRES;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;

/**
 * MTJ's GMRES, preconditioned from the left by a multigrid cycle for each field. The residual that it minimizes is
 * then close to the error of the solution, whatever the scale of the rows.
 */
final class KrylovSolver implements LinearSolver {
    private static final int RESTART = 30;
    private static final int MOST_ITERATIONS = 400;
    private static final double REDUCTION = 1e-6;
    /** A hierarchy is kept for another matrix whose diagonal is within this factor. */
    private static final double DRIFT = 1.5;

    private final int fields;
    private final Numbering numbering;
    private final GMRES gmres;
    private SparseRows matrix;
    private List<Multigrid> cycles = List.of();
    private double[] builtFor = {};
    private long iterations;

    KrylovSolver(NodePattern pattern) {
        Netlib.configure();
        fields = pattern.fields();
        numbering = pattern.numbering();
        matrix = new SparseRows(new int[1], new int[0], new double[0], 0);
        gmres = new GMRES(new DenseVector(numbering.size()), RESTART);
        gmres.setPreconditioner(new FieldCycles());
    }

    /** The Krylov vectors, and a hierarchy for each field of about twice that field's own entries. */
    static double bytes(Graph graph, int fields) {
        return fields
                * (Double.BYTES * (RESTART + 12.0) * graph.size()
                        + 2.0 * (Double.BYTES + Integer.BYTES) * (graph.adjacent().length + graph.size()));
    }

    @Override
    public void factorize(SparseRows next) {
        matrix = next;
        double[] diagonal = next.diagonal();
        if (cycles.isEmpty()
                || !IntStream.range(0, diagonal.length)
                        .mapToDouble(i -> diagonal[i] / builtFor[i])
                        .allMatch(ratio -> ratio < DRIFT && ratio > 1 / DRIFT)) {
            forget();
            boolean[] given = new boolean[diagonal.length];
            IntStream.range(0, given.length).forEach(row -> given[row] = standsAlone(row));
            cycles = IntStream.range(0, fields)
                    .parallel()
                    .mapToObj(field -> new Multigrid(block(field, given)))
                    .toList();
            builtFor = diagonal;
        }
    }

    @Override
    public double[] solve(double[] rightHandSide, double accuracy) {
        // With the prescribed unknowns right from the start, the cycles need not know their columns.
        double[] solution = new double[rightHandSide.length];
        Arrays.setAll(
                solution,
                row -> rightHandSide[row] != 0 && standsAlone(row)
                        ? rightHandSide[row] / matrix.value()[matrix.start()[row] + numbering.fieldOf(row)]
                        : 0);
        DefaultIterationMonitor monitor = new DefaultIterationMonitor(MOST_ITERATIONS, REDUCTION, accuracy, 1e10);
        gmres.setIterationMonitor(monitor);
        try {
            gmres.solve(new Operator(), new DenseVector(rightHandSide, false), new DenseVector(solution, false));
        } catch (IterativeSolverNotConvergedException | MatrixSingularException failure) {
            Arrays.fill(solution, Double.NaN);
        }
        iterations += monitor.iterations();
        return solution;
    }

    @Override
    public void forget() {
        cycles = List.of();
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public String description() {
        return "GMRES with smoothed-aggregation multigrid";
    }

    private boolean standsAlone(int row) {
        for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
            if (matrix.value()[at] != 0 && matrix.column()[at] != row) {
                return false;
            }
        }
        return true;
    }

    /** Returns how one field acts on itself, without the columns of prescribed unknowns. */
    private SparseRows block(int field, boolean[] given) {
        SparseRows.Builder block =
                new SparseRows.Builder(numbering.nodes(), numbering.nodes(), matrix.value().length / fields / fields);
        for (int row = field; row < matrix.rows(); row += fields) {
            for (int at = matrix.start()[row] + field; at < matrix.start()[row + 1]; at += fields) {
                int column = matrix.column()[at];
                if (column == row || (!given[column] && matrix.value()[at] != 0)) {
                    block.add(numbering.nodeOf(column), matrix.value()[at]);
                }
            }
            block.endRow();
        }
        return block.build();
    }

    private static double[] data(Vector vector) {
        return ((DenseVector) vector).getData();
    }

    /** The matrix for MTJ, with a product that uses all cores. */
    private final class Operator extends AbstractMatrix {
        Operator() {
            super(numbering.size(), numbering.size());
        }

        @Override
        public Vector multAdd(double factor, Vector x, Vector y) {
            matrix.addProduct(factor, data(x), data(y));
            return y;
        }
    }

    /** One cycle for each field, side by side. */
    private final class FieldCycles implements Preconditioner {
        @Override
        public Vector apply(Vector rightHandSide, Vector solution) {
            IntStream.range(0, fields)
                    .parallel()
                    .forEach(field -> cycles.get(field).apply(data(rightHandSide), data(solution), field, fields));
            return solution;
        }

        @Override
        public Vector transApply(Vector rightHandSide, Vector solution) {
            throw new UnsupportedOperationException("GMRES needs no transpose");
        }

        @Override
        public void setMatrix(Matrix ignored) {
            throw new UnsupportedOperationException("the cycles are built when the matrix is factorized");
        }
    }
}
