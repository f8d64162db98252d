package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A numbering of nodes that keeps neighbours close, after Cuthill and McKee.
 *
 * @param order the nodes in their new order
 * @param width the largest difference between the new numbers of two neighbours
 */
public record BandOrdering(int[] order, int width) {
    /** Sweeps from a far corner, and back from the whole front on which that sweep ends. Takes the narrowest. */
    static BandOrdering of(NodePattern pattern) {
        int size = pattern.nodes();
        int[] natural = IntStream.range(0, size).toArray();
        int[] level = new int[size];
        int[] fromCorner = sweep(pattern, new int[] {sweep(pattern, new int[] {0}, level)[size - 1]}, level);
        int[] front = Arrays.stream(fromCorner)
                .filter(node -> level[node] == level[fromCorner[size - 1]])
                .toArray();
        return Stream.of(natural, fromCorner, sweep(pattern, front, level))
                .map(order -> measure(pattern, order))
                .min(Comparator.comparingInt(BandOrdering::width))
                .orElseThrow();
    }

    /** Returns the nodes breadth first, and leaves the distance of each from the seeds, plus one. */
    private static int[] sweep(NodePattern pattern, int[] seeds, int[] level) {
        Arrays.fill(level, 0);
        Arrays.stream(seeds).forEach(seed -> level[seed] = 1);
        int[] order = Arrays.copyOf(seeds, level.length);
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
            for (int at = pattern.start(node), fresh = reached; at < pattern.start(node + 1); at++) {
                if (level[pattern.column(at)] == 0) {
                    level[pattern.column(at)] = level[node] + 1;
                    insertByDegree(pattern, pattern.column(at), order, fresh, reached++);
                }
            }
        }
        return order;
    }

    /** Puts a node among some of an order, so that those with the fewest neighbours stay first. */
    private static void insertByDegree(NodePattern pattern, int node, int[] order, int first, int end) {
        int at = end;
        for (; at > first && pattern.degree(order[at - 1]) > pattern.degree(node); at--) {
            order[at] = order[at - 1];
        }
        order[at] = node;
    }

    private static BandOrdering measure(NodePattern pattern, int[] order) {
        int[] place = Graph.inverse(order);
        return new BandOrdering(order, (int) Parallel.max(order.length, (first, end) -> {
            int width = 0;
            for (int node = first; node < end; node++) {
                for (int at = pattern.start(node); at < pattern.start(node + 1); at++) {
                    width = Math.max(width, place[pattern.column(at)] - place[node]);
                }
            }
            return width;
        }));
    }
}
