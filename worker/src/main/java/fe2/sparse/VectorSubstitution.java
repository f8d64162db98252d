package fe2.sparse;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Forward and backward substitution with one factor in each lane, for three sides and two columns at a time. */
final class VectorSubstitution {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();
    private static final int ROW = Cholesky.SIDES * L;

    private final FactorPattern pattern;

    VectorSubstitution(FactorPattern pattern) {
        this.pattern = pattern;
    }

    void solve(double[] m, int factor, int sides) {
        for (int panel = 0; panel < pattern.panels(); panel++) {
            int first = pattern.firstRow[panel];
            int odd = pattern.width(panel) % 2;
            int end = pattern.firstRow[panel + 1];
            if (odd == 1) {
                forward(m, diagonal(factor, first, 0), sides, first, end);
            }
            for (int j = odd; j < pattern.width(panel); j += 2) {
                forwardPair(m, diagonal(factor, first, j), (end - first) * L, sides, first + j, end);
            }
        }
        for (int panel = pattern.panels() - 1; panel >= 0; panel--) {
            int first = pattern.firstRow[panel];
            int end = pattern.firstRow[panel + 1];
            for (int j = pattern.width(panel) - 2; j >= 0; j -= 2) {
                backwardPair(m, diagonal(factor, first, j), (end - first) * L, sides, first + j, end);
            }
            if (pattern.width(panel) % 2 == 1) {
                backward(m, diagonal(factor, first, 0), sides, first, end);
            }
        }
    }

    private int diagonal(int factor, int first, int j) {
        return factor + (pattern.targetColumn[first + j] + j) * L;
    }

    private void forward(double[] m, int diagonal, int sides, int row, int end) {
        int[] rows = pattern.rows;
        int own = sides + rows[row] * ROW;
        DoubleVector pivot = fromArray(S, m, diagonal);
        DoubleVector x = fromArray(S, m, own).mul(pivot);
        DoubleVector y = fromArray(S, m, own + L).mul(pivot);
        DoubleVector z = fromArray(S, m, own + 2 * L).mul(pivot);
        x.intoArray(m, own);
        y.intoArray(m, own + L);
        z.intoArray(m, own + 2 * L);
        for (int i = row + 1, at = diagonal + L; i < end; i++, at += L) {
            DoubleVector a = fromArray(S, m, at).neg();
            int to = sides + rows[i] * ROW;
            x.fma(a, fromArray(S, m, to)).intoArray(m, to);
            y.fma(a, fromArray(S, m, to + L)).intoArray(m, to + L);
            z.fma(a, fromArray(S, m, to + 2 * L)).intoArray(m, to + 2 * L);
        }
    }

    private void forwardPair(double[] m, int diagonal, int stride, int sides, int row, int end) {
        forward(m, diagonal, sides, row, row + 2);
        forward(m, diagonal + stride + L, sides, row + 1, row + 2);
        int[] rows = pattern.rows;
        int own = sides + rows[row] * ROW;
        DoubleVector x0 = fromArray(S, m, own).neg();
        DoubleVector y0 = fromArray(S, m, own + L).neg();
        DoubleVector z0 = fromArray(S, m, own + 2 * L).neg();
        DoubleVector x1 = fromArray(S, m, own + ROW).neg();
        DoubleVector y1 = fromArray(S, m, own + ROW + L).neg();
        DoubleVector z1 = fromArray(S, m, own + ROW + 2 * L).neg();
        for (int i = row + 2, at = diagonal + 2 * L; i < end; i++, at += L) {
            DoubleVector a = fromArray(S, m, at);
            DoubleVector b = fromArray(S, m, at + stride);
            int to = sides + rows[i] * ROW;
            x1.fma(b, x0.fma(a, fromArray(S, m, to))).intoArray(m, to);
            y1.fma(b, y0.fma(a, fromArray(S, m, to + L))).intoArray(m, to + L);
            z1.fma(b, z0.fma(a, fromArray(S, m, to + 2 * L))).intoArray(m, to + 2 * L);
        }
    }

    private void backward(double[] m, int diagonal, int sides, int row, int end) {
        int[] rows = pattern.rows;
        int own = sides + rows[row] * ROW;
        DoubleVector x = fromArray(S, m, own);
        DoubleVector y = fromArray(S, m, own + L);
        DoubleVector z = fromArray(S, m, own + 2 * L);
        for (int i = row + 1, at = diagonal + L; i < end; i++, at += L) {
            DoubleVector a = fromArray(S, m, at).neg();
            int from = sides + rows[i] * ROW;
            x = fromArray(S, m, from).fma(a, x);
            y = fromArray(S, m, from + L).fma(a, y);
            z = fromArray(S, m, from + 2 * L).fma(a, z);
        }
        DoubleVector pivot = fromArray(S, m, diagonal);
        x.mul(pivot).intoArray(m, own);
        y.mul(pivot).intoArray(m, own + L);
        z.mul(pivot).intoArray(m, own + 2 * L);
    }

    private void backwardPair(double[] m, int diagonal, int stride, int sides, int row, int end) {
        int[] rows = pattern.rows;
        int own = sides + rows[row] * ROW;
        DoubleVector x0 = fromArray(S, m, own);
        DoubleVector y0 = fromArray(S, m, own + L);
        DoubleVector z0 = fromArray(S, m, own + 2 * L);
        DoubleVector x1 = fromArray(S, m, own + ROW);
        DoubleVector y1 = fromArray(S, m, own + ROW + L);
        DoubleVector z1 = fromArray(S, m, own + ROW + 2 * L);
        for (int i = row + 2, at = diagonal + 2 * L; i < end; i++, at += L) {
            DoubleVector a = fromArray(S, m, at).neg();
            DoubleVector b = fromArray(S, m, at + stride).neg();
            int from = sides + rows[i] * ROW;
            DoubleVector x = fromArray(S, m, from);
            DoubleVector y = fromArray(S, m, from + L);
            DoubleVector z = fromArray(S, m, from + 2 * L);
            x0 = x.fma(a, x0);
            y0 = y.fma(a, y0);
            z0 = z.fma(a, z0);
            x1 = x.fma(b, x1);
            y1 = y.fma(b, y1);
            z1 = z.fma(b, z1);
        }
        x0.intoArray(m, own);
        y0.intoArray(m, own + L);
        z0.intoArray(m, own + 2 * L);
        x1.intoArray(m, own + ROW);
        y1.intoArray(m, own + ROW + L);
        z1.intoArray(m, own + ROW + 2 * L);
        backward(m, diagonal + stride + L, sides, row + 1, row + 2);
        backward(m, diagonal, sides, row, row + 2);
    }
}
