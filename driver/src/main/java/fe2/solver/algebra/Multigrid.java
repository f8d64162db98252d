package fe2.solver.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A V-cycle of algebraic multigrid for one scalar diffusion problem, with a Gauss-Seidel sweep each way. */
final class Multigrid {
    private static final int COARSEST = 200;

    private final SparseRows matrix;
    private final double[] diagonal;
    private final double[] rightHandSide;
    private final double[] solution;
    private final double[] residual;
    private final @Nullable Coarser coarser;
    private final @Nullable BandSolver direct;

    private record Coarser(SparseRows prolongation, SparseRows restriction, Multigrid level) {}

    Multigrid(SparseRows matrix) {
        this.matrix = matrix;
        int size = matrix.rows();
        diagonal = matrix.diagonal();
        rightHandSide = new double[size];
        solution = new double[size];
        residual = new double[size];
        if (size <= COARSEST) {
            direct = new BandSolver(new BandOrdering(IntStream.range(0, size).toArray(), size - 1), 1);
            direct.factorize(matrix);
            coarser = null;
        } else {
            direct = null;
            SparseRows prolongation = new Aggregation(matrix, diagonal).prolongation();
            SparseRows restriction = prolongation.transposed();
            // Without aggregates, every row is dominated by its diagonal and the sweeps alone converge.
            coarser = prolongation.columns() == 0
                    ? null
                    : new Coarser(
                            prolongation, restriction, new Multigrid(restriction.times(matrix.times(prolongation))));
        }
    }

    /** Approximates the solution, for vectors whose entries lie a stride apart. */
    void apply(double[] rightHandSides, double[] solutions, int first, int stride) {
        Arrays.setAll(rightHandSide, row -> rightHandSides[first + row * stride]);
        cycle();
        for (int row = 0; row < solution.length; row++) {
            solutions[first + row * stride] = solution[row];
        }
    }

    private void cycle() {
        if (direct != null) {
            System.arraycopy(direct.solve(rightHandSide, 0), 0, solution, 0, solution.length);
            return;
        }
        Arrays.fill(solution, 0);
        for (int row = 0; row < solution.length; row++) {
            relax(row);
        }
        if (coarser != null) {
            System.arraycopy(rightHandSide, 0, residual, 0, rightHandSide.length);
            matrix.addProduct(-1, solution, residual);
            Arrays.fill(coarser.level.rightHandSide, 0);
            coarser.restriction.addProduct(1, residual, coarser.level.rightHandSide);
            coarser.level.cycle();
            coarser.prolongation.addProduct(1, coarser.level.solution, solution);
        }
        for (int row = solution.length - 1; row >= 0; row--) {
            relax(row);
        }
    }

    private void relax(int row) {
        solution[row] += (rightHandSide[row] - matrix.rowTimes(row, solution)) / diagonal[row];
    }
}
