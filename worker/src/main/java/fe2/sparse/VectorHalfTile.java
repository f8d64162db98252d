package fe2.sparse;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The update of {@link VectorCholesky} in tiles of four rows by two columns, which fit the 16 registers of AVX2. */
final class VectorHalfTile {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    private VectorHalfTile() {}

    /** Updates the columns of a panel's rows j and, for a pair, j + 1, from its first columns. */
    static void update(FactorPattern pattern, double[] m, int factor, int panel, int depth, int j, boolean pair) {
        int height = pattern.height(panel);
        int start = factor + (pattern.firstEntry[panel] + j) * L;
        for (int i = j; i < height; i += FactorPattern.TILE) {
            tile(pattern, m, factor, start, pattern.firstRow[panel] + j, height, depth, i, j, pair);
        }
    }

    private static void tile(
            FactorPattern pattern,
            double[] m,
            int factor,
            int start,
            int row,
            int height,
            int depth,
            int i,
            int j,
            boolean pair) {
        DoubleVector s00 = DoubleVector.zero(S);
        DoubleVector s01 = s00;
        DoubleVector s10 = s00;
        DoubleVector s11 = s00;
        DoubleVector s20 = s00;
        DoubleVector s21 = s00;
        DoubleVector s30 = s00;
        DoubleVector s31 = s00;
        int gap = (i - j) * L;
        int at = start;
        for (int k = depth; k > 0; k--, at += height * L) {
            DoubleVector b0 = fromArray(S, m, at);
            DoubleVector b1 = fromArray(S, m, at + L);
            DoubleVector a = fromArray(S, m, at + gap);
            s00 = a.fma(b0, s00);
            s01 = a.fma(b1, s01);
            a = fromArray(S, m, at + gap + L);
            s10 = a.fma(b0, s10);
            s11 = a.fma(b1, s11);
            a = fromArray(S, m, at + gap + 2 * L);
            s20 = a.fma(b0, s20);
            s21 = a.fma(b1, s21);
            a = fromArray(S, m, at + gap + 3 * L);
            s30 = a.fma(b0, s30);
            s31 = a.fma(b1, s31);
        }

        int[] offsets = pattern.offsets;
        int left = height - i;
        int column = factor + pattern.targetColumn[row] * L;
        int list = pattern.targetList[row] + i;
        subtract(m, column + offsets[list] * L, s00);
        if (left > 1) {
            subtract(m, column + offsets[list + 1] * L, s10);
        }
        if (left > 2) {
            subtract(m, column + offsets[list + 2] * L, s20);
        }
        if (left > 3) {
            subtract(m, column + offsets[list + 3] * L, s30);
        }
        if (!pair) {
            return;
        }
        column = factor + pattern.targetColumn[row + 1] * L;
        list = pattern.targetList[row + 1] + i;
        if (i > j) {
            subtract(m, column + offsets[list] * L, s01);
        }
        if (left > 1) {
            subtract(m, column + offsets[list + 1] * L, s11);
        }
        if (left > 2) {
            subtract(m, column + offsets[list + 2] * L, s21);
        }
        if (left > 3) {
            subtract(m, column + offsets[list + 3] * L, s31);
        }
    }

    /** Short enough to be inlined always. */
    private static void subtract(double[] m, int at, DoubleVector sum) {
        fromArray(S, m, at).sub(sum).intoArray(m, at);
    }
}
