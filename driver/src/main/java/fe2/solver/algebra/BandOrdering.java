package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A numbering of nodes that keeps neighbours close, after Cuthill and McKee.
 *
 * @param place the new number of each node
 * @param width the largest difference between the numbers of two neighbours
 */
record BandOrdering(int[] place, int width) {

    /** Sweeps from a far corner, and back from the whole front on which that sweep ends. Takes the narrowest. */
    static BandOrdering of(Graph graph) {
        int size = graph.size();
        int[] natural = IntStream.range(0, size).toArray();
        int[] level = new int[size];
        int[] fromCorner = sweep(graph, new int[] {sweep(graph, new int[] {0}, level)[size - 1]}, level);
        int[] front = Arrays.stream(fromCorner)
                .filter(node -> level[node] == level[fromCorner[size - 1]])
                .toArray();
        return Stream.of(natural, fromCorner, sweep(graph, front, level))
                .map(order -> measure(graph, order))
                .min(Comparator.comparingInt(BandOrdering::width))
                .orElseThrow();
    }

    /** Returns the nodes breadth first, and leaves the distance of each from the seeds, plus one. */
    private static int[] sweep(Graph graph, int[] seeds, int[] level) {
        Arrays.fill(level, 0);
        Arrays.stream(seeds).forEach(seed -> level[seed] = 1);
        int[] order = Arrays.copyOf(seeds, graph.size());
        int reached = seeds.length;
        int unreached = 0;
        for (int next = 0; next < order.length; next++) {
            while (next == reached) {
                if (level[unreached] == 0) {
                    level[unreached] = level[order[next - 1]] + 1;
                    order[reached++] = unreached;
                }
                unreached++;
            }
            int node = order[next];
            int[] fresh = Arrays.stream(graph.adjacent(), graph.start()[node], graph.start()[node + 1])
                    .filter(other -> level[other] == 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(graph::degree))
                    .mapToInt(Integer::intValue)
                    .toArray();
            for (int other : fresh) {
                level[other] = level[node] + 1;
                order[reached++] = other;
            }
        }
        return order;
    }

    private static BandOrdering measure(Graph graph, int[] order) {
        int[] place = Graph.inverse(order);
        int width = 0;
        for (int node = 0; node < place.length; node++) {
            for (int arc = graph.start()[node]; arc < graph.start()[node + 1]; arc++) {
                width = Math.max(width, place[graph.adjacent()[arc]] - place[node]);
            }
        }
        return new BandOrdering(place, width);
    }
}
