package fe2.solver.algebra;

import dev.ludovic.netlib.lapack.LAPACK;
import fe2.base.Netlib;
import java.util.Arrays;
import org.netlib.util.intW;

/** LAPACK's LU factorization of a band matrix, with pivoting. */
final class BandSolver implements FieldSolver {
    private final LAPACK lapack = Netlib.lapack();
    private final intW status = new intW(0);
    private double[] band = {};
    private int[] pivots = {};

    /** Rows in tight and in open regions differ by many orders of magnitude, which would mislead the pivoting. */
    private double[] rowScale = {};

    private int width;
    private boolean singular;

    static double bytes(int size, int width) {
        return Double.BYTES * (3.0 * width + 4) * size;
    }

    @Override
    public void update(FieldBlock matrix) {
        factorize(matrix);
    }

    void factorize(Rows matrix) {
        int size = matrix.count();
        int[] reach = new int[size];
        pivots = new int[size];
        rowScale = new double[size];
        matrix.forEach((number, row) -> {
            double sum = 0;
            for (int k = 0; k < row.size; k++) {
                sum += Math.abs(row.value[k]);
                reach[number] = Math.max(reach[number], Math.abs(row.column[k] - number));
            }
            rowScale[number] = 1 / sum;
        });
        width = Arrays.stream(reach).max().orElse(0);
        band = band.length < height() * size ? new double[height() * size] : band;
        Arrays.fill(band, 0, height() * size, 0);
        matrix.forEach((number, row) -> {
            for (int k = 0; k < row.size; k++) {
                band[row.column[k] * height() + 2 * width + number - row.column[k]] = rowScale[number] * row.value[k];
            }
        });
        status.val = 0;
        if (size > 0) {
            lapack.dgbtrf(size, size, width, width, band, height(), pivots, status);
        }
        singular = status.val != 0;
    }

    /** Gives NaN if the matrix is singular. */
    @Override
    public void solve(double[] rightHandSide, double[] solution) {
        for (int row = 0; row < pivots.length; row++) {
            solution[row] = singular ? Double.NaN : rowScale[row] * rightHandSide[row];
        }
        if (pivots.length > 0) {
            lapack.dgbtrs("N", pivots.length, width, width, 1, band, height(), pivots, solution, pivots.length, status);
        }
    }

    /** Pivoting needs room for a third half-width. */
    private int height() {
        return 3 * width + 1;
    }
}
