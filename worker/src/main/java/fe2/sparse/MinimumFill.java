package fe2.sparse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Orders a small part of a graph greedily: next comes the vertex whose elimination adds the fewest edges. */
final class MinimumFill {
    private final int size;
    /** The elimination graph, as a bit set for each vertex of the part and then of its rim. */
    private final long[][] joined;

    private final double[] score;
    private final double[] noise;

    private MinimumFill(Graph graph, int[] part, SplittableRandom random) {
        size = part.length;
        Map<Integer, Integer> local = new LinkedHashMap<>();
        Arrays.stream(part).forEach(vertex -> local.put(vertex, local.size()));
        for (int vertex : part) {
            Arrays.stream(graph.adjacent(), graph.start()[vertex], graph.start()[vertex + 1])
                    .forEach(other -> local.putIfAbsent(other, local.size()));
        }
        Graph withRim =
                graph.among(local.keySet().stream().mapToInt(Integer::intValue).toArray());
        joined = new long[withRim.size()][(withRim.size() + 63) / 64];
        for (int vertex = 0; vertex < joined.length; vertex++) {
            for (int arc = withRim.start()[vertex]; arc < withRim.start()[vertex + 1]; arc++) {
                joined[vertex][withRim.adjacent()[arc] / 64] |= 1L << withRim.adjacent()[arc];
            }
        }
        noise = random.doubles(size, 1, 1.1).toArray();
        score = new double[size];
        Arrays.setAll(score, this::rate);
    }

    /** Returns the part's vertices in order of elimination. Their neighbours outside it are taken to come later. */
    static int[] order(Graph graph, int[] part, SplittableRandom random) {
        MinimumFill greedy = new MinimumFill(graph, part, random);
        int[] order = new int[part.length];
        Arrays.setAll(order, step -> part[greedy.eliminateBest()]);
        return order;
    }

    private int eliminateBest() {
        int best = 0;
        for (int vertex = 1; vertex < size; vertex++) {
            best = score[vertex] < score[best] ? vertex : best;
        }
        score[best] = Double.POSITIVE_INFINITY;
        int[] neighbours = neighbours(best);
        for (int other : neighbours) {
            for (int word = 0; word < joined[other].length; word++) {
                joined[other][word] |= joined[best][word];
            }
            joined[other][other / 64] &= ~(1L << other);
            joined[other][best / 64] &= ~(1L << best);
        }
        for (int other : neighbours) {
            if (other < size) {
                score[other] = rate(other);
            }
        }
        return best;
    }

    /** The fill, shared among the vertices that could then follow at no fill of their own. */
    private double rate(int vertex) {
        int missing = 0;
        int followers = 1;
        for (int other : neighbours(vertex)) {
            int beyond = 0;
            for (int word = 0; word < joined[vertex].length; word++) {
                missing += Long.bitCount(joined[vertex][word] & ~joined[other][word]);
                beyond += Long.bitCount(joined[other][word] & ~joined[vertex][word]);
            }
            missing--;
            followers += other < size && beyond == 1 ? 1 : 0;
        }
        return noise[vertex] * missing / Math.sqrt(followers);
    }

    private int[] neighbours(int vertex) {
        int count = 0;
        for (long word : joined[vertex]) {
            count += Long.bitCount(word);
        }
        int[] neighbours = new int[count];
        for (int word = 0; word < joined[vertex].length; word++) {
            for (long bits = joined[vertex][word]; bits != 0; bits &= bits - 1) {
                neighbours[--count] = 64 * word + Long.numberOfTrailingZeros(bits);
            }
        }
        return neighbours;
    }
}
