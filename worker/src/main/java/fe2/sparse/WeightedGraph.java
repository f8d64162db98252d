package fe2.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose vertices and arcs each stand for several of a finer graph. */
record WeightedGraph(Graph graph, int[] vertexWeight, int[] arcWeight) {

    /** A coarser graph, and the vertex of it that holds each finer vertex. */
    record Coarsening(WeightedGraph coarse, int[] owner) {}

    static WeightedGraph unweighted(Graph graph) {
        int[] vertexWeight = new int[graph.size()];
        int[] arcWeight = new int[graph.adjacent().length];
        Arrays.fill(vertexWeight, 1);
        Arrays.fill(arcWeight, 1);
        return new WeightedGraph(graph, vertexWeight, arcWeight);
    }

    /** Merges pairs of vertices along heavy edges. */
    Coarsening coarsen(SplittableRandom random) {
        int[] mate = match(random);
        int[] owner = new int[mate.length];
        int size = 0;
        for (int vertex = 0; vertex < mate.length; vertex++) {
            owner[vertex] = mate[vertex] < vertex ? owner[mate[vertex]] : size++;
        }
        int[] start = new int[size + 1];
        int[] adjacent = new int[arcWeight.length];
        int[] arcs = new int[arcWeight.length];
        int[] weights = new int[size];
        int[] slot = new int[size];
        Arrays.fill(slot, -1);
        int filled = 0;
        for (int first = 0; first < mate.length; first++) {
            int merged = owner[first];
            for (int vertex = first; vertex >= first; vertex = mate[vertex] > vertex ? mate[vertex] : -1) {
                if (mate[first] < first) {
                    break;
                }
                weights[merged] += vertexWeight[vertex];
                for (int arc = graph.start()[vertex]; arc < graph.start()[vertex + 1]; arc++) {
                    int other = owner[graph.adjacent()[arc]];
                    if (other != merged) {
                        slot[other] = slot[other] < start[merged] ? filled++ : slot[other];
                        adjacent[slot[other]] = other;
                        arcs[slot[other]] += arcWeight[arc];
                    }
                }
                start[merged + 1] = filled;
            }
        }
        Graph coarse = new Graph(start, Arrays.copyOf(adjacent, filled));
        return new Coarsening(new WeightedGraph(coarse, weights, Arrays.copyOf(arcs, filled)), owner);
    }

    /** Returns each vertex's partner, which is itself if none was free. */
    private int[] match(SplittableRandom random) {
        int[] mate = new int[graph.size()];
        Arrays.fill(mate, -1);
        for (int vertex : shuffled(mate.length, random)) {
            if (mate[vertex] >= 0) {
                continue;
            }
            int best = vertex;
            double heaviest = 0;
            for (int arc = graph.start()[vertex]; arc < graph.start()[vertex + 1]; arc++) {
                int other = graph.adjacent()[arc];
                double weight = (double) arcWeight[arc] * arcWeight[arc] / vertexWeight[other];
                if (mate[other] < 0 && weight > heaviest) {
                    heaviest = weight;
                    best = other;
                }
            }
            mate[vertex] = best;
            mate[best] = vertex;
        }
        return mate;
    }

    static int[] shuffled(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
