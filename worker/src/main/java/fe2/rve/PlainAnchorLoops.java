package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

import java.util.Arrays;

/** The loops of the iteration from an anchor, for one RVE. */
final class PlainAnchorLoops implements AnchorLoops {
    private final Network net;

    PlainAnchorLoops(Network network) {
        net = network;
    }

    @Override
    public void blend(double[] m, double[][] terms, int weights, int side) {
        for (int node = 0; node < net.nodes; node++) {
            double sum = 0;
            for (int term = 0; term < terms.length; term++) {
                sum += m[weights + term] * terms[term][node];
            }
            m[side + SIDES * node] += sum;
        }
    }

    @Override
    public void energies(double[] m, int conductance, int resistance, double[] anchors, int z, int p, int sums) {
        Arrays.fill(m, sums, sums + ALONG + 1, 0);
        for (int c = 0; c < net.conduits(); c++) {
            double dz = m[z + SIDES * net.to[c]] - m[z + SIDES * net.from[c]];
            double dp = m[p + SIDES * net.to[c]] - m[p + SIDES * net.from[c]];
            double flow = anchors[c] * dz;
            m[sums + OWN] += m[conductance + c] * dz * dz;
            m[sums + ANCHORS] += flow * dz;
            m[sums + BOUND] += flow * m[resistance + c] * flow;
            m[sums + MIXED] += m[conductance + c] * dz * dp;
            m[sums + EARLIER] += m[conductance + c] * dp * dp;
            m[sums + ALONG] += flow * dp;
        }
    }

    @Override
    public void advance(double[] m, int factors, int z, int p, int x) {
        for (int at = 0; at < SIDES * net.nodes; at += SIDES) {
            m[p + at] = m[factors] * m[z + at] + m[factors + 1] * m[p + at];
            m[x + at] += m[p + at];
        }
    }
}
