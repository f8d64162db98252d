package fe2.solver.algebra;

import dev.ludovic.netlib.lapack.LAPACK;
import fe2.base.Netlib;
import fe2.base.state.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.netlib.util.intW;

/** LAPACK's LU factorization of a band matrix, with pivoting. */
final class BandSolver {
    /** The columns that a substitution takes in one pass. */
    private static final int GROUP = 4;

    private final LAPACK lapack = Netlib.lapack();

    private final intW status = new intW(0);
    private double[] band = {};
    private int[] pivots = {};

    /** Rows in tight and in open regions differ by many orders of magnitude, which would mislead the pivoting. */
    private double[] rowScale = {};

    private int width;
    private boolean singular;
    private boolean pivoted;

    static double bytes(int size, int width) {
        return Double.BYTES * (3.0 * width + 4) * size;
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
        // LAPACK's wrapper checks for whole columns from where a factor starts, so there is one to spare.
        band = band.length < height() * (size + 1) ? new double[height() * (size + 1)] : band;
        Arrays.fill(band, 0, height() * size, 0);
        matrix.forEach((number, row) -> {
            for (int k = 0; k < row.size; k++) {
                band[at(number, row.column[k])] = rowScale[number] * row.value[k];
            }
        });
        status.val = 0;
        if (size > 0) {
            lapack.dgbtrf(size, size, width, width, band, height(), pivots, status);
        }
        singular = status.val != 0;
        pivoted = IntStream.range(0, size).anyMatch(row -> pivots[row] != row + 1);
    }

    /** Gives NaN if the matrix is singular. */
    void solve(double[] rightHandSide, double[] solution) {
        int size = pivots.length;
        for (int row = 0; row < size; row++) {
            solution[row] = singular ? Double.NaN : rowScale[row] * rightHandSide[row];
        }
        if (size > 0 && (pivoted || width < GROUP)) {
            lapack.dgbtrs("N", size, width, width, 1, band, height(), pivots, solution, size, status);
        } else {
            substitute(solution, size);
        }
    }

    /**
     * Without pivoting, both factors are plain bands. Taking several of their columns in one pass is faster than LAPACK in Java.
     * Where a column is shorter than its neighbours, the unused room for pivoting gives it zeros.
     */
    private void substitute(double[] x, int size) {
        for (int first = 0; first < size; first += GROUP) {
            int end = Math.min(size, first + GROUP);
            for (int column = first; column < end; column++) {
                for (int row = column + 1; row < end; row++) {
                    x[row] -= band[at(row, column)] * x[column];
                }
            }
            subtractGroup(x, first, end, Math.min(size, end + width));
        }
        for (int end = size; end > 0; end -= GROUP) {
            int first = Math.max(0, end - GROUP);
            for (int column = end - 1; column >= first; column--) {
                x[column] /= band[at(column, column)];
                for (int row = first; row < column; row++) {
                    x[row] -= band[at(row, column)] * x[column];
                }
            }
            subtractGroup(x, first, Math.max(0, first - width), first);
        }
    }

    /** Takes the group of columns from one on, times their unknowns, off a range of rows. */
    private void subtractGroup(double[] x, int column, int fromRow, int toRow) {
        if (fromRow >= toRow) {
            return;
        }
        double[] entries = band;
        int start = at(0, column);
        int next = height() - 1;
        double a = x[column];
        double b = x[column + 1];
        double c = x[column + 2];
        double d = x[column + 3];
        for (int row = fromRow; row < toRow; row++) {
            x[row] -= (entries[start + row] * a + entries[start + next + row] * b)
                    + (entries[start + 2 * next + row] * c + entries[start + 3 * next + row] * d);
        }
    }

    private int at(int row, int column) {
        return column * height() + 2 * width + row - column;
    }

    void save(String name, Archive archive) {
        archive.put(name + ".band", band);
        archive.putInts(name + ".pivots", pivots);
        archive.put(name + ".row-scale", rowScale);
        archive.putInts(name + ".form", new int[] {width, singular ? 1 : 0, pivoted ? 1 : 0});
    }

    void restore(String name, Archive archive) {
        band = archive.get(name + ".band").clone();
        pivots = archive.getInts(name + ".pivots");
        rowScale = archive.get(name + ".row-scale");
        int[] form = archive.getInts(name + ".form");
        width = form[0];
        singular = form[1] == 1;
        pivoted = form[2] == 1;
    }

    /** Pivoting needs room for a third half-width. */
    private int height() {
        return 3 * width + 1;
    }
}
