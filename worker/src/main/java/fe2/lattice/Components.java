package fe2.lattice;

import java.util.stream.IntStream;

/** Tracks which nodes are joined to each other, directly or not. */
public final class Components {
    private final int[] parent;

    public Components(int nodes) {
        parent = IntStream.range(0, nodes).toArray();
    }

    public void join(int a, int b) {
        parent[root(a)] = root(b);
    }

    /** Returns the node that stands for all those joined to this one. */
    public int root(int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
