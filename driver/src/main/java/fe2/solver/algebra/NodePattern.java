package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;

/**
 * The pattern of a matrix with a dense block for each pair of coupled nodes. A node's own block comes first in its
 * rows, then those of its neighbours in order.
 */
public final class NodePattern {
    private final Graph graph;
    private final Numbering numbering;
    private final int[] start;
    private final int[] column;

    /** Takes a graph in which each node's neighbours are listed in rising order. */
    public NodePattern(Graph graph, int fields) {
        this.graph = graph;
        numbering = new Numbering(graph.size(), fields);
        start = new int[numbering.size() + 1];
        for (int row = 0; row < numbering.size(); row++) {
            start[row + 1] = Math.addExact(start[row], (graph.degree(numbering.nodeOf(row)) + 1) * fields);
        }
        column = new int[start[numbering.size()]];
        for (int row = 0; row < numbering.size(); row++) {
            int node = numbering.nodeOf(row);
            for (int block = 0, at = start[row]; block <= graph.degree(node); block++) {
                for (int field = 0; field < fields; field++) {
                    column[at++] =
                            numbering.of(block == 0 ? node : graph.adjacent()[graph.start()[node] + block - 1], field);
                }
            }
        }
    }

    public int fields() {
        return numbering.fields();
    }

    public Numbering numbering() {
        return numbering;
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
                : fields() * (1 + Arrays.binarySearch(graph.adjacent(), first, graph.start()[node + 1], other) - first);
    }

    /** Returns where a matrix holds the slope of one unknown against another, whose nodes are coupled. */
    public int entry(int row, int against) {
        return start[row] + offset(numbering.nodeOf(row), numbering.nodeOf(against)) + numbering.fieldOf(against);
    }
}
