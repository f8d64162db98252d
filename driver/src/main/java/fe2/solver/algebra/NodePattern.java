package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which nodes are coupled. A node's row lists the node itself, and then its neighbours in rising order. */
public final class NodePattern {
    private final Numbering numbering;
    private final int[] start;
    private final int[] column;
    private @Nullable BandOrdering ordering;

    /** Takes a graph in which each node's neighbours are listed in rising order. */
    public NodePattern(Graph graph, int fields) {
        numbering = new Numbering(graph.size(), fields);
        start = new int[graph.size() + 1];
        Arrays.setAll(start, node -> Math.addExact(graph.start()[node], node));
        column = new int[start[graph.size()]];
        Parallel.ranges(graph.size(), (first, end) -> {
            for (int node = first; node < end; node++) {
                column[start[node]] = node;
                System.arraycopy(graph.adjacent(), graph.start()[node], column, start[node] + 1, graph.degree(node));
            }
        });
    }

    public int fields() {
        return numbering.fields();
    }

    public int nodes() {
        return numbering.nodes();
    }

    public Numbering numbering() {
        return numbering;
    }

    public int entries() {
        return column.length;
    }

    /** Returns the entry at which a node's row starts, which is its diagonal. */
    public int start(int node) {
        return start[node];
    }

    /** Returns the node that an entry couples its row to. */
    public int column(int entry) {
        return column[entry];
    }

    /** Returns the entry of two nodes that are coupled. */
    public int entry(int node, int other) {
        return node == other ? start[node] : Arrays.binarySearch(column, start[node] + 1, start[node + 1], other);
    }

    /** Returns an order in which neighbours stay close, and so in the processor's cache. */
    public BandOrdering ordering() {
        if (ordering == null) {
            ordering = BandOrdering.of(this);
        }
        return ordering;
    }

    int degree(int node) {
        return start[node + 1] - start[node] - 1;
    }

    /** Returns a node's row of some entries times one field of a vector. */
    double rowTimes(double[] entries, int node, double[] x, int field) {
        int fields = numbering.fields();
        double sum = 0;
        for (int at = start[node]; at < start[node + 1]; at++) {
            sum += entries[at] * x[column[at] * fields + field];
        }
        return sum;
    }

    Graph graph() {
        return new Graph(start, column).tidied();
    }
}
