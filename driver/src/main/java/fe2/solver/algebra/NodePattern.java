package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;

/**
 * The pattern of a matrix with a dense block for each pair of coupled nodes. Unknown {@code node * fields + field}
 * is one field at one node. A node's own block comes first in its rows, then those of its neighbours in order.
 */
public final class NodePattern {
    private final Graph graph;
    private final int fields;
    private final int[] start;
    private final int[] column;

    /** Takes a graph in which each node's neighbours are listed in rising order. */
    public NodePattern(Graph graph, int fields) {
        this.graph = graph;
        this.fields = fields;
        start = new int[graph.size() * fields + 1];
        for (int row = 0; row < start.length - 1; row++) {
            start[row + 1] = Math.addExact(start[row], (graph.degree(row / fields) + 1) * fields);
        }
        column = new int[start[start.length - 1]];
        for (int row = 0; row < start.length - 1; row++) {
            for (int k = 0; k < start[row + 1] - start[row]; k++) {
                int node = k < fields ? row / fields : graph.adjacent()[graph.start()[row / fields] + k / fields - 1];
                column[start[row] + k] = node * fields + k % fields;
            }
        }
    }

    public int fields() {
        return fields;
    }

    public Graph graph() {
        return graph;
    }

    public SparseRows newMatrix() {
        return new SparseRows(start, column, new double[column.length], start.length - 1);
    }

    /** Returns how far into each of a node's rows the block of another node starts. */
    public int offset(int node, int other) {
        int first = graph.start()[node];
        return node == other
                ? 0
                : fields * (1 + Arrays.binarySearch(graph.adjacent(), first, graph.start()[node + 1], other) - first);
    }
}
