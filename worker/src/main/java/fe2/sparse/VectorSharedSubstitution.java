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

    VectorSharedSubstitution(FactorPattern pattern) {
        super(pattern);
    }

    @Override
    void forward(double[] f, int pair, double[] m, int sides, int fourth) {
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
        for (int i = second[pair] + 1, last = end[pair], at = head + HEAD; i < last; i++, at += 2) {
            DoubleVector c = broadcast(S, f[at]);
            DoubleVector d = broadcast(S, f[at + 1]);
            int to = sides + rows[i] * ROW;
            x1.fma(d, x0.fma(c, fromArray(S, m, to))).intoArray(m, to);
            y1.fma(d, y0.fma(c, fromArray(S, m, to + L))).intoArray(m, to + L);
            z1.fma(d, z0.fma(c, fromArray(S, m, to + 2 * L))).intoArray(m, to + 2 * L);
            w1.fma(d, w0.fma(c, fromArray(S, m, to + far))).intoArray(m, to + far);
        }
    }

    @Override
    void backward(double[] f, int pair, double[] m, int sides, int fourth) {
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
        for (int i = second[pair] + 1, last = end[pair], at = head + HEAD; i < last; i++, at += 2) {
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
}
