package fe2.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link PlainRowLoops} with one problem in each lane. */
final class VectorRowLoops implements RowLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    @Override
    public void multiply(double[][] matrix, double[] m, int vectors, int products, int length) {
        for (int i = 0; i < length; i += 2 * L) {
            for (int row = 0; row < matrix.length; row += 4) {
                tile(matrix, row, m, vectors + i, products + i, length);
            }
        }
    }

    @Override
    public void transform(double[] m, int[] matrix, int[] vector, int factor, int[] product, int length) {
        for (int i = 0; i < length; i += L) {
            DoubleVector scale = fromArray(S, m, factor + i);
            DoubleVector x = fromArray(S, m, vector[0] + i).mul(scale);
            DoubleVector y = fromArray(S, m, vector[1] + i).mul(scale);
            DoubleVector z = fromArray(S, m, vector[2] + i).mul(scale);
            fromArray(S, m, matrix[0] + i)
                    .fma(
                            x,
                            fromArray(S, m, matrix[1] + i)
                                    .fma(y, fromArray(S, m, matrix[2] + i).mul(z)))
                    .intoArray(m, product[0] + i);
            fromArray(S, m, matrix[3] + i)
                    .fma(
                            x,
                            fromArray(S, m, matrix[4] + i)
                                    .fma(y, fromArray(S, m, matrix[5] + i).mul(z)))
                    .intoArray(m, product[1] + i);
            fromArray(S, m, matrix[6] + i)
                    .fma(
                            x,
                            fromArray(S, m, matrix[7] + i)
                                    .fma(y, fromArray(S, m, matrix[8] + i).mul(z)))
                    .intoArray(m, product[2] + i);
        }
    }

    @Override
    public void invert(double[] m, int[] matrix, int weight, int[] inverse, int volume, int length) {
        for (int column = 0; column < 3; column++) {
            cross(m, matrix, 3 * ((column + 1) % 3), 3 * ((column + 2) % 3), inverse, column, length);
        }
        for (int i = 0; i < length; i += L) {
            DoubleVector determinant = fromArray(S, m, matrix[0] + i)
                    .fma(
                            fromArray(S, m, inverse[0] + i),
                            fromArray(S, m, matrix[1] + i)
                                    .fma(
                                            fromArray(S, m, inverse[3] + i),
                                            fromArray(S, m, matrix[2] + i).mul(fromArray(S, m, inverse[6] + i))));
            DoubleVector scale = broadcast(S, 1.0).div(determinant);
            for (int row : inverse) {
                fromArray(S, m, row + i).mul(scale).intoArray(m, row + i);
            }
            determinant.abs().mul(fromArray(S, m, weight + i)).intoArray(m, volume + i);
        }
    }

    /** Makes a column of one matrix the cross product of two rows of another, which start at two of its entries. */
    private static void cross(double[] m, int[] matrix, int a, int b, int[] result, int column, int length) {
        for (int i = 0; i < length; i += L) {
            DoubleVector ax = fromArray(S, m, matrix[a] + i);
            DoubleVector ay = fromArray(S, m, matrix[a + 1] + i);
            DoubleVector az = fromArray(S, m, matrix[a + 2] + i);
            DoubleVector bx = fromArray(S, m, matrix[b] + i);
            DoubleVector by = fromArray(S, m, matrix[b + 1] + i);
            DoubleVector bz = fromArray(S, m, matrix[b + 2] + i);

            ay.mul(bz).sub(az.mul(by)).intoArray(m, result[column] + i);
            az.mul(bx).sub(ax.mul(bz)).intoArray(m, result[3 + column] + i);
            ax.mul(by).sub(ay.mul(bx)).intoArray(m, result[6 + column] + i);
        }
    }

    /**
     * Four rows and two vectors, which stay in registers. A tile that reaches beyond the last row computes that one
     * again.
     */
    private static void tile(double[][] matrix, int a, double[] m, int vectors, int products, int length) {
        int b = Math.min(a + 1, matrix.length - 1);
        int c = Math.min(a + 2, matrix.length - 1);
        int d = Math.min(a + 3, matrix.length - 1);
        DoubleVector a0 = DoubleVector.zero(S);
        DoubleVector a1 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector c0 = a0;
        DoubleVector c1 = a0;
        DoubleVector d0 = a0;
        DoubleVector d1 = a0;
        double[] rowA = matrix[a];
        double[] rowB = matrix[b];
        double[] rowC = matrix[c];
        double[] rowD = matrix[d];
        for (int k = 0; k < rowA.length; k++) {
            DoubleVector first = fromArray(S, m, vectors + k * length);
            DoubleVector second = fromArray(S, m, vectors + k * length + L);
            DoubleVector entry = broadcast(S, rowA[k]);
            a0 = first.fma(entry, a0);
            a1 = second.fma(entry, a1);
            entry = broadcast(S, rowB[k]);
            b0 = first.fma(entry, b0);
            b1 = second.fma(entry, b1);
            entry = broadcast(S, rowC[k]);
            c0 = first.fma(entry, c0);
            c1 = second.fma(entry, c1);
            entry = broadcast(S, rowD[k]);
            d0 = first.fma(entry, d0);
            d1 = second.fma(entry, d1);
        }
        a0.intoArray(m, products + a * length);
        a1.intoArray(m, products + a * length + L);
        b0.intoArray(m, products + b * length);
        b1.intoArray(m, products + b * length + L);
        c0.intoArray(m, products + c * length);
        c1.intoArray(m, products + c * length + L);
        d0.intoArray(m, products + d * length);
        d1.intoArray(m, products + d * length + L);
    }
}
