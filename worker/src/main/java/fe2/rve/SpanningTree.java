package fe2.rve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;

/** Joins every node to the held one along its path of least resistance, by Dijkstra's method. */
final class SpanningTree {
    private record Reached(double resistance, int node, int parent, int conduit) {}

    private SpanningTree() {}

    /**
     * Returns each node but the held one, with its parent and the conduit between them. Children come before their
     * parents.
     */
    static int[] of(Network network, IntToDoubleFunction conductance) {
        // The ends of the conduits at each node, as linked lists.
        int[] last = new int[network.nodes];
        int[] before = new int[2 * network.conduits()];
        Arrays.fill(last, -1);
        for (int end = 0; end < before.length; end++) {
            before[end] = last[nodeAt(network, end)];
            last[nodeAt(network, end)] = end;
        }
        int[] tree = new int[3 * (network.nodes - 1)];
        int free = tree.length;
        BitSet joined = new BitSet();
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::resistance));
        for (Reached next = new Reached(0, network.nodes - 1, -1, -1); next != null; next = open.poll()) {
            if (joined.get(next.node)) {
                continue;
            }
            joined.set(next.node);
            if (next.parent >= 0) {
                tree[--free] = next.conduit;
                tree[--free] = next.parent;
                tree[--free] = next.node;
            }
            for (int end = last[next.node]; end >= 0; end = before[end]) {
                if (!joined.get(nodeAt(network, end ^ 1))) {
                    open.add(new Reached(
                            next.resistance + 1 / conductance.applyAsDouble(end / 2),
                            nodeAt(network, end ^ 1),
                            next.node,
                            end / 2));
                }
            }
        }
        return tree;
    }

    private static int nodeAt(Network network, int end) {
        return end % 2 == 0 ? network.from[end / 2] : network.to[end / 2];
    }
}
