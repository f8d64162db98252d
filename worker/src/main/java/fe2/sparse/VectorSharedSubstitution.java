package fe2.sparse;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link PlainSharedSubstitution} with one problem in each lane, and all four sides in registers. */
final class VectorSharedSubstitution extends SharedSubstitution {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();
    private static final int ROW = Cholesky.SIDES * L;

    /** Four columns at a time need the 32 registers of AVX-512, and so many rows to repay loading them. */
    private static final int FEWEST_ROWS = L == 8 ? 8 : Integer.MAX_VALUE;

    /** Whether a pair takes the rows below the next pair together with that one. */
    private final boolean[] joined;

    VectorSharedSubstitution(FactorPattern pattern) {
        super(pattern);
        joined = new boolean[first.length];
        for (int pair = 0; pair + 1 < first.length; pair++) {
            joined[pair] = !(pair > 0 && joined[pair - 1])
                    && end[pair] == end[pair + 1]
                    && end[pair] - second[pair + 1] > FEWEST_ROWS;
        }
    }

    @Override
    public void solve(double[] f, double[] m, int sides, int fourth) {
        for (int pair = 0; pair < first.length; pair++) {
            forward(f, pair, m, sides, fourth);
            if (pair > 0 && joined[pair - 1]) {
                forwardBoth(f, pair - 1, m, sides, fourth);
            }
        }
        for (int pair = first.length - 1; pair >= 0; pair--) {
            if (pair > 0 && joined[pair - 1]) {
                backwardBoth(f, pair - 1, m, sides, fourth);
            }
            backward(f, pair, m, sides, fourth);
        }
    }

    /** Returns where the rows end that a pair takes alone. */
    private int endAlone(int pair) {
        return joined[pair] ? second[pair + 1] + 1 : pair > 0 && joined[pair - 1] ? 0 : end[pair];
    }

    private void forward(double[] f, int pair, double[] m, int sides, int fourth) {
        int far = fourth - sides;
        int head = start[pair];
        int p = sides + rows[first[pair]] * ROW;
        int q = sides + rows[second[pair]] * ROW;
        DoubleVector a = broadcast(S, f[head]);
        DoubleVector b = broadcast(S, f[head + 1]);
        DoubleVector between = broadcast(S, f[head + 2]);
        DoubleVector x0 = fromArray(S, m, p).mul(a);
        DoubleVector y0 = fromArray(S, m, p + L).mul(a);
        DoubleVector z0 = fromArray(S, m, p + 2 * L).mul(a);
        DoubleVector w0 = fromArray(S, m, p + far).mul(a);
        DoubleVector x1 = x0.fma(between, fromArray(S, m, q)).mul(b);
        DoubleVector y1 = y0.fma(between, fromArray(S, m, q + L)).mul(b);
        DoubleVector z1 = z0.fma(between, fromArray(S, m, q + 2 * L)).mul(b);
        DoubleVector w1 = w0.fma(between, fromArray(S, m, q + far)).mul(b);
        x1.intoArray(m, q);
        y1.intoArray(m, q + L);
        z1.intoArray(m, q + 2 * L);
        w1.intoArray(m, q + far);
        x0.intoArray(m, p);
        y0.intoArray(m, p + L);
        z0.intoArray(m, p + 2 * L);
        w0.intoArray(m, p + far);
        for (int i = second[pair] + 1, last = endAlone(pair), at = head + HEAD; i < last; i++, at += 2) {
            DoubleVector c = broadcast(S, f[at]);
            DoubleVector d = broadcast(S, f[at + 1]);
            int to = sides + rows[i] * ROW;
            x1.fma(d, x0.fma(c, fromArray(S, m, to))).intoArray(m, to);
            y1.fma(d, y0.fma(c, fromArray(S, m, to + L))).intoArray(m, to + L);
            z1.fma(d, z0.fma(c, fromArray(S, m, to + 2 * L))).intoArray(m, to + 2 * L);
            w1.fma(d, w0.fma(c, fromArray(S, m, to + far))).intoArray(m, to + far);
        }
    }

    private void backward(double[] f, int pair, double[] m, int sides, int fourth) {
        int far = fourth - sides;
        int head = start[pair];
        int p = sides + rows[first[pair]] * ROW;
        int q = sides + rows[second[pair]] * ROW;
        DoubleVector x0 = fromArray(S, m, p);
        DoubleVector y0 = fromArray(S, m, p + L);
        DoubleVector z0 = fromArray(S, m, p + 2 * L);
        DoubleVector w0 = fromArray(S, m, p + far);
        DoubleVector x1 = fromArray(S, m, q);
        DoubleVector y1 = fromArray(S, m, q + L);
        DoubleVector z1 = fromArray(S, m, q + 2 * L);
        DoubleVector w1 = fromArray(S, m, q + far);
        for (int i = second[pair] + 1, last = endAlone(pair), at = head + HEAD; i < last; i++, at += 2) {
            DoubleVector c = broadcast(S, f[at]);
            DoubleVector d = broadcast(S, f[at + 1]);
            int from = sides + rows[i] * ROW;
            DoubleVector x = fromArray(S, m, from);
            DoubleVector y = fromArray(S, m, from + L);
            DoubleVector z = fromArray(S, m, from + 2 * L);
            DoubleVector w = fromArray(S, m, from + far);
            x0 = x.fma(c, x0);
            y0 = y.fma(c, y0);
            z0 = z.fma(c, z0);
            w0 = w.fma(c, w0);
            x1 = x.fma(d, x1);
            y1 = y.fma(d, y1);
            z1 = z.fma(d, z1);
            w1 = w.fma(d, w1);
        }
        DoubleVector a = broadcast(S, f[head]);
        DoubleVector b = broadcast(S, f[head + 1]);
        DoubleVector between = broadcast(S, f[head + 2]).mul(b);
        x1.mul(b).intoArray(m, q);
        y1.mul(b).intoArray(m, q + L);
        z1.mul(b).intoArray(m, q + 2 * L);
        w1.mul(b).intoArray(m, q + far);
        x1.fma(between, x0).mul(a).intoArray(m, p);
        y1.fma(between, y0).mul(a).intoArray(m, p + L);
        z1.fma(between, z0).mul(a).intoArray(m, p + 2 * L);
        w1.fma(between, w0).mul(a).intoArray(m, p + far);
    }

    private void forwardBoth(double[] f, int pair, double[] m, int sides, int fourth) {
        int far = fourth - sides;
        int p = sides + rows[first[pair]] * ROW;
        int q = sides + rows[second[pair]] * ROW;
        int r = q + ROW;
        int s = r + ROW;
        DoubleVector x0 = fromArray(S, m, p);
        DoubleVector y0 = fromArray(S, m, p + L);
        DoubleVector z0 = fromArray(S, m, p + 2 * L);
        DoubleVector w0 = fromArray(S, m, p + far);
        DoubleVector x1 = fromArray(S, m, q);
        DoubleVector y1 = fromArray(S, m, q + L);
        DoubleVector z1 = fromArray(S, m, q + 2 * L);
        DoubleVector w1 = fromArray(S, m, q + far);
        DoubleVector x2 = fromArray(S, m, r);
        DoubleVector y2 = fromArray(S, m, r + L);
        DoubleVector z2 = fromArray(S, m, r + 2 * L);
        DoubleVector w2 = fromArray(S, m, r + far);
        DoubleVector x3 = fromArray(S, m, s);
        DoubleVector y3 = fromArray(S, m, s + L);
        DoubleVector z3 = fromArray(S, m, s + 2 * L);
        DoubleVector w3 = fromArray(S, m, s + far);
        int other = start[pair] + 4 - start[pair + 1];
        for (int i = second[pair + 1] + 1, last = end[pair], at = start[pair + 1] + HEAD; i < last; i++, at += 2) {
            DoubleVector a = broadcast(S, f[at + other]);
            DoubleVector b = broadcast(S, f[at + other + 1]);
            DoubleVector c = broadcast(S, f[at]);
            DoubleVector d = broadcast(S, f[at + 1]);
            int row = sides + rows[i] * ROW;
            x3.fma(d, x2.fma(c, x1.fma(b, x0.fma(a, fromArray(S, m, row))))).intoArray(m, row);
            y3.fma(d, y2.fma(c, y1.fma(b, y0.fma(a, fromArray(S, m, row + L))))).intoArray(m, row + L);
            z3.fma(d, z2.fma(c, z1.fma(b, z0.fma(a, fromArray(S, m, row + 2 * L)))))
                    .intoArray(m, row + 2 * L);
            w3.fma(d, w2.fma(c, w1.fma(b, w0.fma(a, fromArray(S, m, row + far)))))
                    .intoArray(m, row + far);
        }
    }

    /** Of a single column, the copy is stored first, so that the column itself wins. */
    private void backwardBoth(double[] f, int pair, double[] m, int sides, int fourth) {
        int far = fourth - sides;
        int p = sides + rows[first[pair]] * ROW;
        int q = sides + rows[second[pair]] * ROW;
        int r = q + ROW;
        int s = r + ROW;
        DoubleVector x0 = fromArray(S, m, p);
        DoubleVector y0 = fromArray(S, m, p + L);
        DoubleVector z0 = fromArray(S, m, p + 2 * L);
        DoubleVector w0 = fromArray(S, m, p + far);
        DoubleVector x1 = fromArray(S, m, q);
        DoubleVector y1 = fromArray(S, m, q + L);
        DoubleVector z1 = fromArray(S, m, q + 2 * L);
        DoubleVector w1 = fromArray(S, m, q + far);
        DoubleVector x2 = fromArray(S, m, r);
        DoubleVector y2 = fromArray(S, m, r + L);
        DoubleVector z2 = fromArray(S, m, r + 2 * L);
        DoubleVector w2 = fromArray(S, m, r + far);
        DoubleVector x3 = fromArray(S, m, s);
        DoubleVector y3 = fromArray(S, m, s + L);
        DoubleVector z3 = fromArray(S, m, s + 2 * L);
        DoubleVector w3 = fromArray(S, m, s + far);
        int other = start[pair] + 4 - start[pair + 1];
        for (int i = second[pair + 1] + 1, last = end[pair], at = start[pair + 1] + HEAD; i < last; i++, at += 2) {
            DoubleVector a = broadcast(S, f[at + other]);
            DoubleVector b = broadcast(S, f[at + other + 1]);
            DoubleVector c = broadcast(S, f[at]);
            DoubleVector d = broadcast(S, f[at + 1]);
            int row = sides + rows[i] * ROW;
            DoubleVector x = fromArray(S, m, row);
            x0 = x.fma(a, x0);
            x1 = x.fma(b, x1);
            x2 = x.fma(c, x2);
            x3 = x.fma(d, x3);
            DoubleVector y = fromArray(S, m, row + L);
            y0 = y.fma(a, y0);
            y1 = y.fma(b, y1);
            y2 = y.fma(c, y2);
            y3 = y.fma(d, y3);
            DoubleVector z = fromArray(S, m, row + 2 * L);
            z0 = z.fma(a, z0);
            z1 = z.fma(b, z1);
            z2 = z.fma(c, z2);
            z3 = z.fma(d, z3);
            DoubleVector w = fromArray(S, m, row + far);
            w0 = w.fma(a, w0);
            w1 = w.fma(b, w1);
            w2 = w.fma(c, w2);
            w3 = w.fma(d, w3);
        }
        x3.intoArray(m, s);
        y3.intoArray(m, s + L);
        z3.intoArray(m, s + 2 * L);
        w3.intoArray(m, s + far);
        x2.intoArray(m, r);
        y2.intoArray(m, r + L);
        z2.intoArray(m, r + 2 * L);
        w2.intoArray(m, r + far);
        x1.intoArray(m, q);
        y1.intoArray(m, q + L);
        z1.intoArray(m, q + 2 * L);
        w1.intoArray(m, q + far);
        x0.intoArray(m, p);
        y0.intoArray(m, p + L);
        z0.intoArray(m, p + 2 * L);
        w0.intoArray(m, p + far);
    }
}
