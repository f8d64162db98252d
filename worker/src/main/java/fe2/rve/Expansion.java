package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The correctors at the nodes of a box, which all threads of an executor share. Between the nodes, a polynomial gives a
 * first guess.
 */
final class Expansion {
    /** The conduits along which the residual of a guess is carried to the held node; see {@link ConduitLoops#route}. */
    final int[] tree;

    private final StateBox box;
    private final double[][] positions;

    /** For each node, with the first axis running fastest. */
    private final double[][] correctors;

    Expansion(StateBox box, double[][] correctors, int[] tree) {
        this.box = box;
        this.correctors = correctors;
        this.tree = tree;
        positions = Arrays.stream(box.nodes)
                .mapToObj(count -> IntStream.range(0, count)
                        .mapToDouble(i -> StateBox.node(i, count))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double bytes(Network network, StateBox box) {
        return Cholesky.SIDES * network.nodes * ((double) Double.BYTES * box.size() + Integer.BYTES);
    }

    /** Returns the states at the nodes of a box. */
    static PointStates nodesOf(StateBox box, int fields) {
        PointStates states = new PointStates(fields, box.axes() - fields, box.size());
        for (int node = 0; node < states.count(); node++) {
            for (int axis = 0, rest = node; axis < box.axes(); rest /= box.nodes[axis++]) {
                states.setVariable(
                        node, axis, box.valueAt(axis, StateBox.node(rest % box.nodes[axis], box.nodes[axis])));
            }
        }
        return states;
    }

    /** Interpolates the correctors of a point. Four nodes at a time spare the sum most of its trips to memory. */
    void guess(PointStates states, int point, double[] sum) {
        double[] weights = weights(states, point);
        Arrays.fill(sum, 0);
        for (int node = 0; node < correctors.length; node += 4) {
            add(sum, weights, node, correctors[node], orLast(node + 1), orLast(node + 2), orLast(node + 3));
        }
    }

    private static void add(double[] sum, double[] weights, int first, double[] a, double[] b, double[] c, double[] d) {
        double ofA = weights[first];
        double ofB = weights[first + 1];
        double ofC = weights[first + 2];
        double ofD = weights[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
        }
    }

    private double[] orLast(int node) {
        return correctors[Math.min(node, correctors.length - 1)];
    }

    /** Returns Lagrange's weight of each node, followed by zeros. */
    private double[] weights(PointStates states, int point) {
        double[] weights = new double[correctors.length + 3];
        weights[0] = 1;
        for (int axis = 0, known = 1; axis < positions.length; known *= positions[axis++].length) {
            double[] nodes = positions[axis];
            double position = nodes.length == 1 ? 0 : box.positionOf(axis, states.variable(point, axis));
            for (int i = nodes.length - 1; i >= 0; i--) {
                double above = 1;
                double below = 1;
                for (int j = 0; j < nodes.length; j++) {
                    above *= j == i ? 1 : position - nodes[j];
                    below *= j == i ? 1 : nodes[i] - nodes[j];
                }
                double factor = above / below;
                for (int k = 0; k < known; k++) {
                    weights[i * known + k] = weights[k] * factor;
                }
            }
        }
        return weights;
    }
}
