package fe2.simd;

import java.util.function.IntBinaryOperator;

/** The loops over the problems, one at a time. */
final class PlainRowLoops implements RowLoops {
    @Override
    public void multiply(double[][] matrix, double[] m, int vectors, int products, int length) {
        for (int row = 0; row < matrix.length; row++) {
            double[] entries = matrix[row];
            // Four sums at once keep the processor busy.
            for (int i = 0; i < length; i += 4) {
                double a = 0;
                double b = 0;
                double c = 0;
                double d = 0;
                for (int k = 0, at = vectors + i; k < entries.length; k++, at += length) {
                    a += entries[k] * m[at];
                    b += entries[k] * m[at + 1];
                    c += entries[k] * m[at + 2];
                    d += entries[k] * m[at + 3];
                }
                m[products + row * length + i] = a;
                m[products + row * length + i + 1] = b;
                m[products + row * length + i + 2] = c;
                m[products + row * length + i + 3] = d;
            }
        }
    }

    @Override
    public void transform(double[] m, int[] matrix, int[] vector, int factor, int[] product, int length) {
        for (int row = 0; row < 3; row++) {
            for (int i = 0; i < length; i++) {
                m[product[row] + i] = m[factor + i]
                        * (m[matrix[3 * row] + i] * m[vector[0] + i]
                                + m[matrix[3 * row + 1] + i] * m[vector[1] + i]
                                + m[matrix[3 * row + 2] + i] * m[vector[2] + i]);
            }
        }
    }

    @Override
    public void invert(double[] m, int[] matrix, int weight, int[] inverse, int volume, int length) {
        for (int entry = 0; entry < 9; entry++) {
            int[] minor = minor(matrix, entry);
            for (int i = 0; i < length; i++) {
                m[inverse[entry] + i] = m[minor[0] + i] * m[minor[1] + i] - m[minor[2] + i] * m[minor[3] + i];
            }
        }
        for (int i = 0; i < length; i++) {
            double determinant = m[matrix[0] + i] * m[inverse[0] + i]
                    + m[matrix[1] + i] * m[inverse[3] + i]
                    + m[matrix[2] + i] * m[inverse[6] + i];
            double scale = 1 / determinant;
            for (int row : inverse) {
                m[row + i] *= scale;
            }
            m[volume + i] = m[weight + i] * Math.abs(determinant);
        }
    }

    /** Returns the rows a, b, c and d, for which a b - c d is an entry of the inverse times the determinant. */
    private static int[] minor(int[] matrix, int entry) {
        int row = entry % 3;
        int column = entry / 3;
        IntBinaryOperator at = (down, right) -> matrix[3 * ((row + down) % 3) + (column + right) % 3];
        return new int[] {at.applyAsInt(1, 1), at.applyAsInt(2, 2), at.applyAsInt(1, 2), at.applyAsInt(2, 1)};
    }
}
