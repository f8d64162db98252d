package fe2.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An undirected graph without loops. The neighbours of v are {@code adjacent[start[v]]} up to {@code start[v + 1]}. */
public record Graph(int[] start, int[] adjacent) {

    /** Builds a graph from edges. Loops, repeats and edges to a vertex beyond the size are dropped. */
    public static Graph of(int size, int[] from, int[] to) {
        long[] arcs = IntStream.range(0, from.length)
                .filter(edge -> from[edge] != to[edge] && Math.max(from[edge], to[edge]) < size)
                .boxed()
                .flatMapToLong(
                        edge -> LongStream.of((long) from[edge] * size + to[edge], (long) to[edge] * size + from[edge]))
                .sorted()
                .distinct()
                .toArray();
        int[] start = new int[size + 1];
        for (long arc : arcs) {
            start[(int) (arc / size) + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        return new Graph(
                start, Arrays.stream(arcs).mapToInt(arc -> (int) (arc % size)).toArray());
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
