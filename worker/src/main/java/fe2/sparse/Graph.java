package fe2.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An undirected graph without loops. The neighbours of v are {@code adjacent[start[v]]} up to {@code start[v + 1]}. */
public record Graph(int[] start, int[] adjacent) {

    /** Builds a graph from edges. Loops, repeats and edges to a vertex beyond the size are dropped. */
    public static Graph of(int size, int[] from, int[] to) {
        int[] edges = IntStream.range(0, from.length)
                .filter(edge -> Math.max(from[edge], to[edge]) < size)
                .toArray();
        int[] start = new int[size + 1];
        for (int edge : edges) {
            start[from[edge] + 1]++;
            start[to[edge] + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] adjacent = new int[start[size]];
        int[] next = start.clone();
        for (int edge : edges) {
            adjacent[next[from[edge]]++] = to[edge];
            adjacent[next[to[edge]]++] = from[edge];
        }
        return new Graph(start, adjacent).tidied();
    }

    /** Returns this graph with each vertex's neighbours in rising order, and without loops and repeats. */
    public Graph tidied() {
        int[] starts = new int[start.length];
        int[] sorted = adjacent.clone();
        int filled = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            Arrays.sort(sorted, start[vertex], start[vertex + 1]);
            for (int arc = start[vertex]; arc < start[vertex + 1]; arc++) {
                if (sorted[arc] != vertex && (filled == starts[vertex] || sorted[arc] != sorted[filled - 1])) {
                    sorted[filled++] = sorted[arc];
                }
            }
            starts[vertex + 1] = filled;
        }
        return new Graph(starts, Arrays.copyOf(sorted, filled));
    }

    public int size() {
        return start.length - 1;
    }

    public int degree(int vertex) {
        return start[vertex + 1] - start[vertex];
    }

    /** Returns the graph among the given vertices, numbered as they are listed. */
    public Graph among(int[] vertices) {
        int[] local = new int[size()];
        int arcs = 0;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i + 1;
            arcs += degree(vertices[i]);
        }
        int[] starts = new int[vertices.length + 1];
        int[] neighbours = new int[arcs];
        int filled = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int arc = start[vertices[i]]; arc < start[vertices[i] + 1]; arc++) {
                if (local[adjacent[arc]] > 0) {
                    neighbours[filled++] = local[adjacent[arc]] - 1;
                }
            }
            starts[i + 1] = filled;
        }
        return new Graph(starts, Arrays.copyOf(neighbours, filled));
    }

    /** Returns the place of each number in a permutation. */
    public static int[] inverse(int[] order) {
        int[] place = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            place[order[i]] = i;
        }
        return place;
    }
}
