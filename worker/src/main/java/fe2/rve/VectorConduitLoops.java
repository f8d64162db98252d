package fe2.rve;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import fe2.sparse.Cholesky;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link PlainConduitLoops} with one RVE in each lane. */
final class VectorConduitLoops implements ConduitLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();
    private static final int ROW = Cholesky.SIDES * L;

    private final int nodes;
    private final int[] from;
    private final int[] to;
    private final double[] span;
    private final double[] length;
    private final int[] visit;
    private final int[] entries;

    VectorConduitLoops(Network network) {
        nodes = network.nodes;
        from = network.from;
        to = network.to;
        span = network.span;
        length = network.length;
        visit = network.visit;
        entries = network.stencil().entries();
    }

    @Override
    public void assemble(double[] m, int conductance, int matrix) {
        for (int c : visit) {
            DoubleVector value = fromArray(S, m, conductance + c * L);
            int at = matrix + entries[3 * c] * L;
            fromArray(S, m, at).add(value).intoArray(m, at);
            at = matrix + entries[3 * c + 1] * L;
            fromArray(S, m, at).add(value).intoArray(m, at);
            at = matrix + entries[3 * c + 2] * L;
            fromArray(S, m, at).sub(value).intoArray(m, at);
        }
    }

    @Override
    public void loadCorrectors(double[] m, int conductance, int sides) {
        for (int c = 0; c < from.length; c++) {
            DoubleVector value = fromArray(S, m, conductance + c * L);
            DoubleVector x = value.mul(span[3 * c]);
            DoubleVector y = value.mul(span[3 * c + 1]);
            DoubleVector z = value.mul(span[3 * c + 2]);
            int p = sides + from[c] * ROW;
            fromArray(S, m, p).add(x).intoArray(m, p);
            fromArray(S, m, p + L).add(y).intoArray(m, p + L);
            fromArray(S, m, p + 2 * L).add(z).intoArray(m, p + 2 * L);
            int q = sides + to[c] * ROW;
            fromArray(S, m, q).sub(x).intoArray(m, q);
            fromArray(S, m, q + L).sub(y).intoArray(m, q + L);
            fromArray(S, m, q + 2 * L).sub(z).intoArray(m, q + 2 * L);
        }
    }

    @Override
    public void load(double[] m, int flow, int side) {
        for (int c = 0; c < from.length; c++) {
            DoubleVector value = fromArray(S, m, flow + c * L);
            int p = side + from[c] * ROW;
            fromArray(S, m, p).add(value).intoArray(m, p);
            int q = side + to[c] * ROW;
            fromArray(S, m, q).sub(value).intoArray(m, q);
        }
    }

    @Override
    public void gradients(double[] m, int macroscopic, int side, int gradient) {
        DoubleVector x = fromArray(S, m, macroscopic);
        DoubleVector y = fromArray(S, m, macroscopic + L);
        DoubleVector z = fromArray(S, m, macroscopic + 2 * L);
        for (int c = 0; c < from.length; c++) {
            DoubleVector drop = fromArray(S, m, side + to[c] * ROW).sub(fromArray(S, m, side + from[c] * ROW));
            drop = x.fma(broadcast(S, span[3 * c]), drop);
            drop = y.fma(broadcast(S, span[3 * c + 1]), drop);
            drop = z.fma(broadcast(S, span[3 * c + 2]), drop);
            drop.mul(1 / length[c]).intoArray(m, gradient + c * L);
        }
    }

    @Override
    public void tensor(double[] m, int weight, int correctors, int sums) {
        DoubleVector xx = DoubleVector.zero(S);
        DoubleVector yy = xx;
        DoubleVector zz = xx;
        DoubleVector xy = xx;
        DoubleVector xz = xx;
        DoubleVector yz = xx;
        for (int c = 0; c < from.length; c++) {
            int p = correctors + from[c] * ROW;
            int q = correctors + to[c] * ROW;
            DoubleVector x = fromArray(S, m, q).sub(fromArray(S, m, p)).add(span[3 * c]);
            DoubleVector y = fromArray(S, m, q + L).sub(fromArray(S, m, p + L)).add(span[3 * c + 1]);
            DoubleVector z =
                    fromArray(S, m, q + 2 * L).sub(fromArray(S, m, p + 2 * L)).add(span[3 * c + 2]);
            DoubleVector w = fromArray(S, m, weight + c * L);
            DoubleVector wx = w.mul(x);
            DoubleVector wy = w.mul(y);
            xx = wx.fma(x, xx);
            yy = wy.fma(y, yy);
            zz = w.mul(z).fma(z, zz);
            xy = wx.fma(y, xy);
            xz = wx.fma(z, xz);
            yz = wy.fma(z, yz);
        }
        xx.intoArray(m, sums);
        yy.intoArray(m, sums + L);
        zz.intoArray(m, sums + 2 * L);
        xy.intoArray(m, sums + 3 * L);
        xz.intoArray(m, sums + 4 * L);
        yz.intoArray(m, sums + 5 * L);
    }

    @Override
    public void vector(double[] m, int weight, int correctors, int sums) {
        DoubleVector x = DoubleVector.zero(S);
        DoubleVector y = x;
        DoubleVector z = x;
        for (int c = 0; c < from.length; c++) {
            int p = correctors + from[c] * ROW;
            int q = correctors + to[c] * ROW;
            DoubleVector w = fromArray(S, m, weight + c * L);
            x = fromArray(S, m, q).sub(fromArray(S, m, p)).add(span[3 * c]).fma(w, x);
            y = fromArray(S, m, q + L)
                    .sub(fromArray(S, m, p + L))
                    .add(span[3 * c + 1])
                    .fma(w, y);
            z = fromArray(S, m, q + 2 * L)
                    .sub(fromArray(S, m, p + 2 * L))
                    .add(span[3 * c + 2])
                    .fma(w, z);
        }
        x.intoArray(m, sums);
        y.intoArray(m, sums + L);
        z.intoArray(m, sums + 2 * L);
    }

    @Override
    public void residual(double[] m, int conductance, int correctors, int sides) {
        for (int c = 0; c < from.length; c++) {
            int p = correctors + from[c] * ROW;
            int q = correctors + to[c] * ROW;
            DoubleVector x = fromArray(S, m, q).sub(fromArray(S, m, p)).add(span[3 * c]);
            DoubleVector y = fromArray(S, m, q + L).sub(fromArray(S, m, p + L)).add(span[3 * c + 1]);
            DoubleVector z =
                    fromArray(S, m, q + 2 * L).sub(fromArray(S, m, p + 2 * L)).add(span[3 * c + 2]);
            DoubleVector w = fromArray(S, m, conductance + c * L);
            x = x.mul(w);
            y = y.mul(w);
            z = z.mul(w);
            p += sides - correctors;
            q += sides - correctors;
            fromArray(S, m, p).add(x).intoArray(m, p);
            fromArray(S, m, p + L).add(y).intoArray(m, p + L);
            fromArray(S, m, p + 2 * L).add(z).intoArray(m, p + 2 * L);
            fromArray(S, m, q).sub(x).intoArray(m, q);
            fromArray(S, m, q + L).sub(y).intoArray(m, q + L);
            fromArray(S, m, q + 2 * L).sub(z).intoArray(m, q + 2 * L);
        }
    }

    @Override
    public void route(double[] m, int conductance, int sides, int[] tree, int sums) {
        DoubleVector xx = DoubleVector.zero(S);
        DoubleVector yy = xx;
        DoubleVector zz = xx;
        for (int at = 0; at < tree.length; at += 3) {
            int p = sides + tree[at] * ROW;
            int q = sides + tree[at + 1] * ROW;
            DoubleVector x = fromArray(S, m, p);
            DoubleVector y = fromArray(S, m, p + L);
            DoubleVector z = fromArray(S, m, p + 2 * L);
            fromArray(S, m, q).add(x).intoArray(m, q);
            fromArray(S, m, q + L).add(y).intoArray(m, q + L);
            fromArray(S, m, q + 2 * L).add(z).intoArray(m, q + 2 * L);
            DoubleVector value = fromArray(S, m, conductance + tree[at + 2] * L);
            DoubleVector resistance = broadcast(S, 2.0).div(value.add(value.abs()));
            xx = x.mul(resistance).fma(x, xx);
            yy = y.mul(resistance).fma(y, yy);
            zz = z.mul(resistance).fma(z, zz);
        }
        xx.intoArray(m, sums);
        yy.intoArray(m, sums + L);
        zz.intoArray(m, sums + 2 * L);
    }

    @Override
    public void spread(double[] m, int conductance, int slope, int correctors, int sums) {
        DoubleVector xx = DoubleVector.zero(S);
        DoubleVector yy = xx;
        DoubleVector zz = xx;
        for (int c = 0; c < from.length; c++) {
            int p = correctors + from[c] * ROW;
            int q = correctors + to[c] * ROW;
            DoubleVector x = fromArray(S, m, q).sub(fromArray(S, m, p)).add(span[3 * c]);
            DoubleVector y = fromArray(S, m, q + L).sub(fromArray(S, m, p + L)).add(span[3 * c + 1]);
            DoubleVector z =
                    fromArray(S, m, q + 2 * L).sub(fromArray(S, m, p + 2 * L)).add(span[3 * c + 2]);
            DoubleVector w = fromArray(S, m, slope + c * L);
            w = w.div(fromArray(S, m, conductance + c * L)).mul(w);
            xx = x.mul(w).fma(x, xx);
            yy = y.mul(w).fma(y, yy);
            zz = z.mul(w).fma(z, zz);
        }
        xx.intoArray(m, sums);
        yy.intoArray(m, sums + L);
        zz.intoArray(m, sums + 2 * L);
    }

    @Override
    public void invert(double[] m, int conductance, int resistance) {
        for (int c = 0; c < from.length; c++) {
            DoubleVector value = fromArray(S, m, conductance + c * L);
            broadcast(S, 2.0).div(value.add(value.abs())).intoArray(m, resistance + c * L);
        }
    }

    @Override
    public void addTimes(double[] m, int factor, int side, int to) {
        DoubleVector by = fromArray(S, m, factor);
        for (int at = 0; at < nodes * ROW; at += ROW) {
            fromArray(S, m, side + at).fma(by, fromArray(S, m, to + at)).intoArray(m, to + at);
        }
    }

    @Override
    public void dot(double[] m, int side, int other, int sums) {
        DoubleVector sum = DoubleVector.zero(S);
        for (int at = 0; at < nodes * ROW; at += ROW) {
            sum = fromArray(S, m, side + at).fma(fromArray(S, m, other + at), sum);
        }
        sum.intoArray(m, sums);
    }

    @Override
    public void power(double[] m, int flow, int gradient, int sums) {
        DoubleVector sum = DoubleVector.zero(S);
        for (int c = 0; c < from.length; c++) {
            sum = fromArray(S, m, flow + c * L).mul(length[c]).fma(fromArray(S, m, gradient + c * L), sum);
        }
        sum.intoArray(m, sums);
    }

    @Override
    public void clear(double[] m, int side) {
        for (int at = 0; at < nodes * ROW; at += ROW) {
            DoubleVector.zero(S).intoArray(m, side + at);
        }
    }
}
