package fe2.rve;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import fe2.sparse.Cholesky;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link PlainAnchorLoops} with one RVE in each lane. */
final class VectorAnchorLoops implements AnchorLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int L = S.length();
    private static final int ROW = Cholesky.SIDES * L;

    private final int nodes;
    private final int[] from;
    private final int[] to;

    VectorAnchorLoops(Network network) {
        nodes = network.nodes;
        from = network.from;
        to = network.to;
    }

    /** Takes three terms in a pass. Beyond the last, it takes that one again with a weight of zero. */
    @Override
    public void blend(double[] m, double[][] terms, int weights, int side) {

        for (int term = 0; term < terms.length; term += 3) {
            int second = Math.min(term + 1, terms.length - 1);
            int third = Math.min(term + 2, terms.length - 1);
            DoubleVector a = fromArray(S, m, weights + term * L);
            DoubleVector b = fromArray(S, m, weights + second * L).mul(second - term + 0.0);
            DoubleVector c = fromArray(S, m, weights + third * L).mul(third - second + 0.0);
            double[] x = terms[term];
            double[] y = terms[second];
            double[] z = terms[third];
            for (int node = 0; node < x.length; node++) {
                DoubleVector sum = a.fma(broadcast(S, x[node]), fromArray(S, m, side + node * ROW));
                sum = b.fma(broadcast(S, y[node]), sum);
                c.fma(broadcast(S, z[node]), sum).intoArray(m, side + node * ROW);
            }
        }
    }

    @Override
    public void energies(double[] m, int conductance, int resistance, double[] anchors, int z, int p, int sums) {
        DoubleVector own = DoubleVector.zero(S);
        DoubleVector shared = own;
        DoubleVector bound = own;
        DoubleVector mixed = own;
        DoubleVector earlier = own;
        DoubleVector along = own;
        for (int c = 0; c < from.length; c++) {
            DoubleVector dz = fromArray(S, m, z + to[c] * ROW).sub(fromArray(S, m, z + from[c] * ROW));
            DoubleVector dp = fromArray(S, m, p + to[c] * ROW).sub(fromArray(S, m, p + from[c] * ROW));
            DoubleVector value = fromArray(S, m, conductance + c * L);
            DoubleVector ownFlow = value.mul(dz);
            DoubleVector flow = dz.mul(broadcast(S, anchors[c]));
            own = ownFlow.fma(dz, own);
            shared = flow.fma(dz, shared);
            bound = flow.mul(fromArray(S, m, resistance + c * L)).fma(flow, bound);
            mixed = ownFlow.fma(dp, mixed);
            earlier = value.mul(dp).fma(dp, earlier);
            along = flow.fma(dp, along);
        }
        own.intoArray(m, sums + OWN * L);
        shared.intoArray(m, sums + ANCHORS * L);
        bound.intoArray(m, sums + BOUND * L);
        mixed.intoArray(m, sums + MIXED * L);
        earlier.intoArray(m, sums + EARLIER * L);
        along.intoArray(m, sums + ALONG * L);
    }

    @Override
    public void advance(double[] m, int factors, int z, int p, int x) {
        DoubleVector a = fromArray(S, m, factors);
        DoubleVector b = fromArray(S, m, factors + L);

        for (int at = 0; at < nodes * ROW; at += ROW) {
            DoubleVector direction =
                    fromArray(S, m, z + at).fma(a, fromArray(S, m, p + at).mul(b));
            direction.intoArray(m, p + at);
            direction.add(fromArray(S, m, x + at)).intoArray(m, x + at);
        }
    }
}
