package fe2.solver.algebra;

import dev.ludovic.netlib.lapack.LAPACK;
import fe2.base.Netlib;
import java.util.Arrays;
import org.netlib.util.intW;

/** LAPACK's LU factorization of a band matrix, with pivoting. */
final class BandSolver implements LinearSolver {
    private final LAPACK lapack = Netlib.lapack();
    private final int[] place;
    private final int width;
    private final int height;
    private final double[] band;
    private final int[] pivots;
    /** Rows of different fields differ by many orders of magnitude, which would mislead the pivoting. */
    private final double[] rowScale;

    private final intW status = new intW(0);
    private boolean singular;

    BandSolver(BandOrdering ordering, int fields) {
        place = new int[ordering.place().length * fields];
        Numbering numbering = new Numbering(ordering.place().length, fields);
        Arrays.setAll(
                place,
                unknown -> numbering.of(ordering.place()[numbering.nodeOf(unknown)], numbering.fieldOf(unknown)));
        width = halfWidth(ordering, fields);
        height = 3 * width + 1;
        band = new double[Math.multiplyExact(height, place.length)];
        pivots = new int[place.length];
        rowScale = new double[place.length];
    }

    static int halfWidth(BandOrdering ordering, int fields) {
        return (ordering.width() + 1) * fields - 1;
    }

    /** Pivoting needs room for a third half-width. */
    static double bytes(BandOrdering ordering, int fields) {
        return Double.BYTES * (3.0 * halfWidth(ordering, fields) + 4) * ordering.place().length * fields;
    }

    @Override
    public void factorize(SparseRows matrix) {
        Arrays.fill(band, 0);
        for (int row = 0; row < place.length; row++) {
            double sum = 0;
            for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
                sum += Math.abs(matrix.value()[at]);
            }
            rowScale[row] = 1 / sum;
            for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
                int column = place[matrix.column()[at]];
                band[column * height + 2 * width + place[row] - column] = rowScale[row] * matrix.value()[at];
            }
        }
        lapack.dgbtrf(place.length, place.length, width, width, band, height, pivots, status);
        singular = status.val != 0;
    }

    @Override
    public double[] solve(double[] rightHandSide, double accuracy) {
        double[] ordered = new double[place.length];
        for (int row = 0; row < place.length; row++) {
            ordered[place[row]] = singular ? Double.NaN : rowScale[row] * rightHandSide[row];
        }
        lapack.dgbtrs("N", place.length, width, width, 1, band, height, pivots, ordered, place.length, status);
        double[] solution = new double[place.length];
        Arrays.setAll(solution, row -> ordered[place[row]]);
        return solution;
    }

    @Override
    public String description() {
        return "band LU, half-width " + width + ", " + lapack.getClass().getSimpleName();
    }
}
