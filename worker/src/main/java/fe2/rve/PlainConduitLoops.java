package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

import java.util.Arrays;

/** The loops over the conduits of one RVE. */
final class PlainConduitLoops implements ConduitLoops {
    private final Network net;
    private final int[] entries;

    PlainConduitLoops(Network network) {
        net = network;
        entries = network.stencil().entries();
    }

    @Override
    public void assemble(double[] m, int conductance, int matrix) {
        for (int c : net.visit) {
            m[matrix + entries[3 * c]] += m[conductance + c];
            m[matrix + entries[3 * c + 1]] += m[conductance + c];
            m[matrix + entries[3 * c + 2]] -= m[conductance + c];
        }
    }

    @Override
    public void loadCorrectors(double[] m, int conductance, int sides) {
        for (int c = 0; c < net.conduits(); c++) {
            for (int i = 0; i < SIDES; i++) {
                m[sides + SIDES * net.from[c] + i] += m[conductance + c] * net.span[3 * c + i];
                m[sides + SIDES * net.to[c] + i] -= m[conductance + c] * net.span[3 * c + i];
            }
        }
    }

    @Override
    public void load(double[] m, int flow, int side) {
        for (int c = 0; c < net.conduits(); c++) {
            m[side + SIDES * net.from[c]] += m[flow + c];
            m[side + SIDES * net.to[c]] -= m[flow + c];
        }
    }

    @Override
    public void gradients(double[] m, int macroscopic, int side, int gradient) {
        for (int c = 0; c < net.conduits(); c++) {
            double drop = m[side + SIDES * net.to[c]] - m[side + SIDES * net.from[c]];
            for (int i = 0; i < SIDES; i++) {
                drop += m[macroscopic + i] * net.span[3 * c + i];
            }
            m[gradient + c] = drop / net.length[c];
        }
    }

    @Override
    public void tensor(double[] m, int weight, int correctors, int sums) {
        for (int i = 0; i < SIDES; i++) {
            for (int j = i; j < SIDES; j++) {
                double sum = 0;
                for (int c = 0; c < net.conduits(); c++) {
                    sum += m[weight + c] * drop(m, correctors, c, i) * drop(m, correctors, c, j);
                }
                m[sums + PointFluxes.symmetric(i, j)] = sum;
            }
        }
    }

    @Override
    public void vector(double[] m, int weight, int correctors, int sums) {
        for (int i = 0; i < SIDES; i++) {
            double sum = 0;
            for (int c = 0; c < net.conduits(); c++) {
                sum += m[weight + c] * drop(m, correctors, c, i);
            }
            m[sums + i] = sum;
        }
    }

    @Override
    public void residual(double[] m, int conductance, int correctors, int sides) {
        for (int c = 0; c < net.conduits(); c++) {
            for (int i = 0; i < SIDES; i++) {
                double flow = m[conductance + c] * drop(m, correctors, c, i);
                m[sides + SIDES * net.from[c] + i] += flow;
                m[sides + SIDES * net.to[c] + i] -= flow;
            }
        }
    }

    @Override
    public void route(double[] m, int conductance, int sides, int[] tree, int sums) {
        Arrays.fill(m, sums, sums + SIDES, 0);
        for (int at = 0; at < tree.length; at += 3) {
            for (int i = 0; i < SIDES; i++) {
                double flow = m[sides + SIDES * tree[at] + i];
                m[sides + SIDES * tree[at + 1] + i] += flow;
                m[sums + i] += flow / Math.max(0, m[conductance + tree[at + 2]]) * flow;
            }
        }
    }

    @Override
    public void spread(double[] m, int conductance, int slope, int correctors, int sums) {
        Arrays.fill(m, sums, sums + SIDES, 0);
        for (int c = 0; c < net.conduits(); c++) {
            for (int i = 0; i < SIDES; i++) {
                double drop = drop(m, correctors, c, i);
                m[sums + i] += m[slope + c] / m[conductance + c] * m[slope + c] * drop * drop;
            }
        }
    }

    @Override
    public void invert(double[] m, int conductance, int resistance) {
        for (int c = 0; c < net.conduits(); c++) {
            m[resistance + c] = 1 / Math.max(0, m[conductance + c]);
        }
    }

    @Override
    public void addTimes(double[] m, int factor, int side, int to) {
        for (int at = 0; at < SIDES * net.nodes; at += SIDES) {
            m[to + at] += m[factor] * m[side + at];
        }
    }

    @Override
    public void dot(double[] m, int side, int other, int sums) {
        m[sums] = 0;
        for (int at = 0; at < SIDES * net.nodes; at += SIDES) {
            m[sums] += m[side + at] * m[other + at];
        }
    }

    @Override
    public void power(double[] m, int flow, int gradient, int sums) {
        m[sums] = 0;
        for (int c = 0; c < net.conduits(); c++) {
            m[sums] += m[flow + c] * m[gradient + c] * net.length[c];
        }
    }

    private double drop(double[] m, int correctors, int c, int i) {
        return m[correctors + SIDES * net.to[c] + i] - m[correctors + SIDES * net.from[c] + i] + net.span[3 * c + i];
    }

    @Override
    public void clear(double[] m, int side) {
        for (int at = 0; at < SIDES * net.nodes; at += SIDES) {
            m[side + at] = 0;
        }
    }
}
