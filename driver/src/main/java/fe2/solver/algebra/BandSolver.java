package fe2.solver.algebra;

import dev.ludovic.netlib.lapack.LAPACK;
import fe2.base.Netlib;
import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.BitSet;
import org.netlib.util.intW;

/**
 * LAPACK's LU factorization of a band matrix, with pivoting. Rows that only have a diagonal are left out of it, so
 * unknowns that are held, or do not exist yet, cost nothing.
 */
final class BandSolver implements LinearSolver {
    private static final int LEFT_OUT = -1;

    private final LAPACK lapack = Netlib.lapack();

    /** The unknowns in the order that keeps the band narrow. */
    private final int[] order;

    /** Where each unknown stands among those in the band. */
    private final int[] place;

    private final double[] band;
    private final int[] pivots;

    /** Rows of different fields differ by many orders of magnitude, which would mislead the pivoting. */
    private final double[] rowScale;

    private final intW status = new intW(0);
    private SparseRows matrix = new SparseRows(new int[1], new int[0], new double[0], 0);

    /** The rows in the band with an entry in a column that is left out. */
    private final BitSet bordering = new BitSet();

    private int size;
    private int width;
    private boolean singular;

    BandSolver(BandOrdering ordering, int fields) {
        Numbering numbering = new Numbering(ordering.place().length, fields);
        place = new int[numbering.size()];
        Arrays.setAll(
                place,
                unknown -> numbering.of(ordering.place()[numbering.nodeOf(unknown)], numbering.fieldOf(unknown)));
        order = Graph.inverse(place);
        width = halfWidth(ordering, fields);
        band = new double[Math.multiplyExact(height(), place.length)];
        pivots = new int[place.length];
        rowScale = new double[place.length];
    }

    static int halfWidth(BandOrdering ordering, int fields) {
        return (ordering.width() + 1) * fields - 1;
    }

    static double bytes(BandOrdering ordering, int fields) {
        return Double.BYTES * (3.0 * halfWidth(ordering, fields) + 4) * ordering.place().length * fields;
    }

    @Override
    public void factorize(SparseRows next) {
        matrix = next;
        chooseRows();
        measureBand();
        Arrays.fill(band, 0, height() * size, 0);
        for (int row = 0; row < place.length; row++) {
            for (int at = matrix.start()[row]; place[row] != LEFT_OUT && at < matrix.start()[row + 1]; at++) {
                int column = place[matrix.column()[at]];
                if (column != LEFT_OUT && matrix.value()[at] != 0) {
                    band[column * height() + 2 * width + place[row] - column] = rowScale[row] * matrix.value()[at];
                }
            }
        }
        status.val = 0;
        if (size > 0) {
            lapack.dgbtrf(size, size, width, width, band, height(), pivots, status);
        }
        singular = status.val != 0;
    }

    @Override
    public double[] solve(double[] rightHandSide, double accuracy) {
        double[] solution = new double[place.length];
        Arrays.setAll(solution, row -> place[row] == LEFT_OUT ? rowScale[row] * rightHandSide[row] : 0);
        double[] ordered = new double[size];
        for (int row = 0; row < place.length; row++) {
            if (place[row] != LEFT_OUT) {
                double known = bordering.get(row) ? matrix.rowTimes(row, solution) : 0;
                ordered[place[row]] = singular ? Double.NaN : rowScale[row] * (rightHandSide[row] - known);
            }
        }
        if (size > 0) {
            lapack.dgbtrs("N", size, width, width, 1, band, height(), pivots, ordered, size, status);
        }
        Arrays.setAll(solution, row -> place[row] == LEFT_OUT ? solution[row] : ordered[place[row]]);
        return solution;
    }

    @Override
    public String description() {
        return "band LU, half-width " + width + ", " + lapack.getClass().getSimpleName();
    }

    private void chooseRows() {
        size = 0;
        for (int row : order) {
            double diagonal = 0;
            double others = 0;
            for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
                if (matrix.column()[at] == row) {
                    diagonal = matrix.value()[at];
                } else {
                    others += Math.abs(matrix.value()[at]);
                }
            }
            boolean alone = others == 0 && diagonal != 0;
            place[row] = alone ? LEFT_OUT : size++;
            rowScale[row] = 1 / (alone ? diagonal : Math.abs(diagonal) + others);
        }
    }

    private void measureBand() {
        width = 0;
        bordering.clear();
        for (int row = 0; row < place.length; row++) {
            for (int at = matrix.start()[row]; place[row] != LEFT_OUT && at < matrix.start()[row + 1]; at++) {
                int column = place[matrix.column()[at]];
                if (matrix.value()[at] != 0 && column == LEFT_OUT) {
                    bordering.set(row);
                } else if (matrix.value()[at] != 0) {
                    width = Math.max(width, Math.abs(column - place[row]));
                }
            }
        }
    }

    /** Pivoting needs room for a third half-width. */
    private int height() {
        return 3 * width + 1;
    }
}
