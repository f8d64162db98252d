package fe2.lattice;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The two geometric tests of a Delaunay triangulation, exact for points on an integer grid. Floating point decides
 * where its error bound allows, and integers of any length decide the rest.
 */
final class Predicates {
    private static final double RELATIVE_ERROR = 1e-14;
    private static final int SIZE = 4;
    /** The pairs of columns of a Laplace expansion along two rows, each followed by its complement. */
    private static final int[][] PAIRS = {
        {0, 1, 2, 3}, {2, 0, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {3, 1, 0, 2}, {2, 3, 0, 1}
    };

    private final int dimension;
    private final long[] points;
    private final double[][] rough = new double[SIZE][SIZE];

    /** Takes three coordinates for each point, all below 2^51 in size. */
    Predicates(int dimension, long[] points) {
        this.dimension = dimension;
        this.points = points;
    }

    /** Returns the sign of the volume of the simplex with these corners. */
    int orientation(int[] corners) {
        return sign(corners, 1, corners[0]);
    }

    /** Returns whether a point lies strictly inside the circumsphere of a simplex of positive volume. */
    boolean inCircumsphere(int[] corners, int point) {
        return sign(corners, 0, point) == (dimension == 2 ? 1 : -1);
    }

    /**
     * Returns the sign of the determinant whose rows are the corners from the first on, relative to an origin. With
     * one row more than there are dimensions, the last column holds the squared distances.
     */
    private int sign(int[] corners, int first, int origin) {
        int rows = dimension + 1 - first;
        for (int row = 0; row < SIZE; row++) {
            double[] entries = rough[row];
            Arrays.fill(entries, 0);
            if (row >= rows) {
                entries[row] = 1;
                continue;
            }
            for (int axis = 0; axis < dimension; axis++) {
                entries[axis] = (double) difference(corners[first + row], origin, axis);
                entries[dimension] += first == 0 ? entries[axis] * entries[axis] : 0;
            }
        }
        double determinant = 0;
        double bound = 0;
        for (int[] c : PAIRS) {
            double a = rough[0][c[0]] * rough[1][c[1]];
            double b = rough[0][c[1]] * rough[1][c[0]];
            double p = rough[2][c[2]] * rough[3][c[3]];
            double q = rough[2][c[3]] * rough[3][c[2]];
            determinant += (a - b) * (p - q);
            bound += (Math.abs(a) + Math.abs(b)) * (Math.abs(p) + Math.abs(q));
        }
        return Math.abs(determinant) > RELATIVE_ERROR * bound
                ? (int) Math.signum(determinant)
                : exactSign(corners, first, origin);
    }

    private int exactSign(int[] corners, int first, int origin) {
        BigInteger[][] m = new BigInteger[SIZE][SIZE];
        for (int row = 0; row < SIZE; row++) {
            Arrays.fill(m[row], BigInteger.ZERO);
            if (first + row > dimension) {
                m[row][row] = BigInteger.ONE;
                continue;
            }
            for (int axis = 0; axis < dimension; axis++) {
                m[row][axis] = BigInteger.valueOf(difference(corners[first + row], origin, axis));
                if (first == 0) {
                    m[row][dimension] = m[row][dimension].add(m[row][axis].pow(2));
                }
            }
        }
        BigInteger determinant = BigInteger.ZERO;
        for (int[] c : PAIRS) {
            determinant = determinant.add(minor(m[0], m[1], c[0], c[1]).multiply(minor(m[2], m[3], c[2], c[3])));
        }
        return determinant.signum();
    }

    private static BigInteger minor(BigInteger[] upper, BigInteger[] lower, int left, int right) {
        return upper[left].multiply(lower[right]).subtract(upper[right].multiply(lower[left]));
    }

    private long difference(int point, int origin, int axis) {
        return points[3 * point + axis] - points[3 * origin + axis];
    }
}
