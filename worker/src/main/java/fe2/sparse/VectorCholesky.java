package fe2.sparse;

import static fe2.sparse.FactorPattern.TILE;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The method of {@link PlainCholesky} with one matrix in each lane, blocked for the registers. The blocks are
 * written out in full, because a vector that crosses a call or sits in an array is allocated on the heap.
 */
final class VectorCholesky implements Cholesky {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    /** Four lanes mean AVX2. */
    private static final boolean FEW_REGISTERS = L == 4;

    private final FactorPattern pattern;
    private final VectorSubstitution substitution;

    VectorCholesky(FactorPattern pattern) {
        this.pattern = pattern;
        substitution = new VectorSubstitution(pattern);
    }

    @Override
    public void factorize(double[] m, int factor) {
        for (int panel = 0; panel < pattern.panels(); panel++) {
            int width = pattern.width(panel);
            int height = pattern.height(panel);
            int start = factor + pattern.firstEntry[panel] * L;
            for (int j = 0; j < width; j += TILE) {
                int columns = Math.min(TILE, width - j);
                if (j > 0) {
                    updateColumns(m, factor, panel, j, j, columns);
                }
                for (int done = 0; done < columns; done++) {
                    finish(m, start + (j + done) * (height + 1) * L, height * L, height - j - done, done);
                }
            }
            for (int j = width; j < height; j += TILE) {
                updateColumns(m, factor, panel, width, j, Math.min(TILE, height - j));
            }
        }
    }

    @Override
    public void solve(double[] memory, int factor, int sides) {
        substitution.solve(memory, factor, sides);
    }

    /** Updates up to four columns, those of a panel's rows from j on, from the panel's first columns. */
    private void updateColumns(double[] m, int factor, int panel, int depth, int j, int columns) {
        if (FEW_REGISTERS) {
            for (int done = 0; done < columns; done += 2) {
                VectorHalfTile.update(pattern, m, factor, panel, depth, j + done, done + 1 < columns);
            }
            return;
        }
        int height = pattern.height(panel);
        int start = factor + pattern.firstEntry[panel] * L;
        for (int i = j; i < height; i += TILE) {
            update(m, factor, start, pattern.firstRow[panel], height, depth, i, j, columns);
        }
    }

    /** Subtracts the columns just before it, at most three, from a column, and divides it by its pivot. */
    private static void finish(double[] m, int diagonal, int stride, int length, int before) {
        // A column that is not there is read as this one, with a multiplier of zero.
        int first = before > 0 ? stride : 0;
        int second = before > 1 ? 2 * stride : 0;
        int third = before > 2 ? 3 * stride : 0;
        DoubleVector a = fromArray(S, m, diagonal - first).mul(before > 0 ? -1.0 : 0.0);
        DoubleVector b = fromArray(S, m, diagonal - second).mul(before > 1 ? -1.0 : 0.0);
        DoubleVector c = fromArray(S, m, diagonal - third).mul(before > 2 ? -1.0 : 0.0);
        DoubleVector pivot =
                fromArray(S, m, diagonal).sub(a.mul(a)).sub(b.mul(b)).sub(c.mul(c));
        DoubleVector reciprocal = DoubleVector.broadcast(S, 1.0).div(pivot.sqrt());
        reciprocal.intoArray(m, diagonal);
        for (int i = 1; i < length; i++) {
            int at = diagonal + i * L;
            DoubleVector x = fromArray(S, m, at - first).fma(a, fromArray(S, m, at));
            x = fromArray(S, m, at - second).fma(b, x);
            fromArray(S, m, at - third).fma(c, x).mul(reciprocal).intoArray(m, at);
        }
    }

    /** Multiplies four rows of a panel from i on with four from j on, over its first columns, and subtracts that. */
    private void update(double[] m, int factor, int start, int rows, int height, int depth, int i, int j, int columns) {
        DoubleVector s00 = DoubleVector.zero(S);
        DoubleVector s01 = s00;
        DoubleVector s02 = s00;
        DoubleVector s03 = s00;
        DoubleVector s10 = s00;
        DoubleVector s11 = s00;
        DoubleVector s12 = s00;
        DoubleVector s13 = s00;
        DoubleVector s20 = s00;
        DoubleVector s21 = s00;
        DoubleVector s22 = s00;
        DoubleVector s23 = s00;
        DoubleVector s30 = s00;
        DoubleVector s31 = s00;
        DoubleVector s32 = s00;
        DoubleVector s33 = s00;
        int gap = (i - j) * L;
        int at = start + j * L;
        for (int k = depth; k > 0; k--, at += height * L) {
            DoubleVector b0 = fromArray(S, m, at);
            DoubleVector b1 = fromArray(S, m, at + L);
            DoubleVector b2 = fromArray(S, m, at + 2 * L);
            DoubleVector b3 = fromArray(S, m, at + 3 * L);
            DoubleVector a = fromArray(S, m, at + gap);
            s00 = a.fma(b0, s00);
            s01 = a.fma(b1, s01);
            s02 = a.fma(b2, s02);
            s03 = a.fma(b3, s03);
            a = fromArray(S, m, at + gap + L);
            s10 = a.fma(b0, s10);
            s11 = a.fma(b1, s11);
            s12 = a.fma(b2, s12);
            s13 = a.fma(b3, s13);
            a = fromArray(S, m, at + gap + 2 * L);
            s20 = a.fma(b0, s20);
            s21 = a.fma(b1, s21);
            s22 = a.fma(b2, s22);
            s23 = a.fma(b3, s23);
            a = fromArray(S, m, at + gap + 3 * L);
            s30 = a.fma(b0, s30);
            s31 = a.fma(b1, s31);
            s32 = a.fma(b2, s32);
            s33 = a.fma(b3, s33);
        }
        int[] offsets = pattern.offsets;
        int left = height - i;
        int column = factor + pattern.targetColumn[rows + j] * L;
        int list = pattern.targetList[rows + j] + i;
        at = column + offsets[list] * L;
        fromArray(S, m, at).sub(s00).intoArray(m, at);
        if (left > 1) {
            at = column + offsets[list + 1] * L;
            fromArray(S, m, at).sub(s10).intoArray(m, at);
        }
        if (left > 2) {
            at = column + offsets[list + 2] * L;
            fromArray(S, m, at).sub(s20).intoArray(m, at);
        }
        if (left > 3) {
            at = column + offsets[list + 3] * L;
            fromArray(S, m, at).sub(s30).intoArray(m, at);
        }
        if (columns == 1) {
            return;
        }
        column = factor + pattern.targetColumn[rows + j + 1] * L;
        list = pattern.targetList[rows + j + 1] + i;
        if (i > j) {
            at = column + offsets[list] * L;
            fromArray(S, m, at).sub(s01).intoArray(m, at);
        }
        if (left > 1) {
            at = column + offsets[list + 1] * L;
            fromArray(S, m, at).sub(s11).intoArray(m, at);
        }
        if (left > 2) {
            at = column + offsets[list + 2] * L;
            fromArray(S, m, at).sub(s21).intoArray(m, at);
        }
        if (left > 3) {
            at = column + offsets[list + 3] * L;
            fromArray(S, m, at).sub(s31).intoArray(m, at);
        }
        if (columns == 2) {
            return;
        }
        column = factor + pattern.targetColumn[rows + j + 2] * L;
        list = pattern.targetList[rows + j + 2] + i;
        if (i > j) {
            at = column + offsets[list] * L;
            fromArray(S, m, at).sub(s02).intoArray(m, at);
        }
        if (i > j && left > 1) {
            at = column + offsets[list + 1] * L;
            fromArray(S, m, at).sub(s12).intoArray(m, at);
        }
        if (left > 2) {
            at = column + offsets[list + 2] * L;
            fromArray(S, m, at).sub(s22).intoArray(m, at);
        }
        if (left > 3) {
            at = column + offsets[list + 3] * L;
            fromArray(S, m, at).sub(s32).intoArray(m, at);
        }
        if (columns == 3) {
            return;
        }
        column = factor + pattern.targetColumn[rows + j + 3] * L;
        list = pattern.targetList[rows + j + 3] + i;
        if (i > j) {
            at = column + offsets[list] * L;
            fromArray(S, m, at).sub(s03).intoArray(m, at);
        }
        if (i > j && left > 1) {
            at = column + offsets[list + 1] * L;
            fromArray(S, m, at).sub(s13).intoArray(m, at);
        }
        if (i > j && left > 2) {
            at = column + offsets[list + 2] * L;
            fromArray(S, m, at).sub(s23).intoArray(m, at);
        }
        if (left > 3) {
            at = column + offsets[list + 3] * L;
            fromArray(S, m, at).sub(s33).intoArray(m, at);
        }
    }
}
