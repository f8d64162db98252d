package fe2.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tree of dependencies between the columns of a Cholesky factor, and the number of entries in each. */
final class EliminationTree {
    /** Receives an entry of the factor below the diagonal. */
    interface EntryVisitor {
        void visit(int row, int column);
    }

    private final Graph graph;
    /** The first row below the diagonal in each column; the size of the graph for a root. */
    private final int[] parent;

    private final int[] below;

    EliminationTree(Graph graph) {
        this.graph = graph;
        parent = new int[graph.size()];
        below = new int[graph.size()];
        Arrays.fill(parent, graph.size());
        forEachEntry((row, column) -> {
            parent[column] = Math.min(parent[column], row);
            below[column]++;
        });
    }

    int parent(int column) {
        return parent[column];
    }

    /** Returns the number of entries below the diagonal. */
    int below(int column) {
        return below[column];
    }

    /** Returns the operations of a factorization, counted as CHOLMOD does: the squares of the column counts. */
    double flops() {
        return Arrays.stream(below)
                .mapToDouble(count -> (count + 1.0) * (count + 1.0))
                .sum();
    }

    /** Visits the entries row by row: those of a row lie on the paths from its neighbours up the tree. */
    void forEachEntry(EntryVisitor visitor) {
        int[] seenIn = new int[graph.size()];
        for (int row = 0; row < graph.size(); row++) {
            for (int arc = graph.start()[row]; arc < graph.start()[row + 1]; arc++) {
                for (int column = graph.adjacent()[arc];
                        column < row && seenIn[column] != row;
                        column = parent[column]) {
                    seenIn[column] = row;
                    visitor.visit(row, column);
                }
            }
        }
    }

    /** Returns the columns with each subtree in one run, and each parent right after its fullest child. */
    int[] postorder() {
        int size = parent.length;
        int[] subtree = new int[size + 1];
        for (int column = 0; column < size; column++) {
            subtree[parent[column]] += ++subtree[column];
        }
        List<List<Integer>> children =
                Stream.<List<Integer>>generate(ArrayList::new).limit(size + 1L).toList();
        IntStream.range(0, size).forEach(column -> children.get(parent[column]).add(column));
        int[] place = new int[size + 1];
        int[] order = new int[size];
        place[size] = size;
        for (int column = size; column >= 0; column--) {
            children.get(column).sort(Comparator.comparingInt(child -> -below[child]));
            int next = place[column] - 1;
            for (int child : children.get(column)) {
                place[child] = next;
                order[next] = child;
                next -= subtree[child];
            }
        }
        return order;
    }
}
