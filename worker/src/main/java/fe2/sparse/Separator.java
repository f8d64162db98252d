package fe2.sparse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small set of vertices that cuts a graph into two sides of similar size. It is found on a coarsened graph, and
 * improved at each finer level by the moves of Fiduccia and Mattheyses.
 */
final class Separator {
    static final int CUT = 2;

    private static final int COARSEST = 80;
    private static final int SEEDS = 4;
    private static final double LARGEST_SHARE = 0.62;

    private final Graph graph;
    private final int[] weight;
    /** 0 or 1 for the two sides, or {@link #CUT}. */
    private final int[] side;

    private final int[] total = new int[3];

    private Separator(WeightedGraph weighted, int[] side) {
        this.graph = weighted.graph();
        this.weight = weighted.vertexWeight();
        this.side = side;
        for (int vertex = 0; vertex < side.length; vertex++) {
            total[side[vertex]] += weight[vertex];
        }
    }

    /** Returns the best of several attempts. */
    static Separator find(Graph graph, int attempts, SplittableRandom random) {
        return best(attempts, () -> multilevel(WeightedGraph.unweighted(graph), random));
    }

    /** Returns the vertices on a side, or in the cut. */
    int[] vertices(int part) {
        return IntStream.range(0, side.length)
                .filter(vertex -> side[vertex] == part)
                .toArray();
    }

    private static Separator best(int attempts, Supplier<Separator> attempt) {
        return Stream.generate(attempt)
                .limit(attempts)
                .min(Comparator.comparingDouble(Separator::cost))
                .orElseThrow();
    }

    private static Separator multilevel(WeightedGraph fine, SplittableRandom random) {
        int size = fine.graph().size();
        if (size > COARSEST) {
            WeightedGraph.Coarsening step = fine.coarsen(random);
            if (step.coarse().graph().size() < 0.9 * size) {
                int[] coarse = multilevel(step.coarse(), random).side;
                return new Separator(
                                fine,
                                Arrays.stream(step.owner())
                                        .map(owner -> coarse[owner])
                                        .toArray())
                        .refined(random);
            }
        }
        return best(
                SEEDS, () -> new Separator(fine, new int[size]).grown(random).refined(random));
    }

    /** Grows side 1 breadth first from a random vertex, until it balances side 0. */
    private Separator grown(SplittableRandom random) {
        Deque<Integer> front = new ArrayDeque<>();
        for (int seed : WeightedGraph.shuffled(side.length, random)) {
            if (side[seed] == 0 && total[1] < total[0]) {
                place(seed, CUT);
                front.add(seed);
            }
            while (!front.isEmpty() && total[1] < total[0]) {
                move(front.remove(), 1, front::add);
            }
        }
        return this;
    }

    private Separator refined(SplittableRandom random) {
        int to = total[0] < total[1] ? 0 : 1;
        for (int idle = 0; idle < 2; to = 1 - to) {
            idle = improveTowards(to, random) ? 0 : idle + 1;
        }
        return this;
    }

    /** Moves cut vertices to one side, best first and even at a loss, then goes back to the best state seen. */
    private boolean improveTowards(int to, SplittableRandom random) {
        PriorityQueue<Long> queue = new PriorityQueue<>();
        IntConsumer offer =
                vertex -> queue.add(((long) loss(vertex, to) << 40) + ((long) random.nextInt(256) << 32) + vertex);
        Arrays.stream(vertices(CUT)).forEach(offer);
        int patience = Math.min(3 * queue.size(), 400);
        Deque<Integer> sinceBest = new ArrayDeque<>();
        double first = cost();
        double best = first;
        while (!queue.isEmpty() && sinceBest.size() < 2 * patience && !isTooHeavy(to)) {
            int vertex = queue.remove().intValue();
            if (side[vertex] != CUT) {
                continue;
            }
            sinceBest.push(vertex);
            move(vertex, to, pulled -> {
                sinceBest.push(pulled);
                offer.accept(pulled);
                for (int arc = graph.start()[pulled]; arc < graph.start()[pulled + 1]; arc++) {
                    if (side[graph.adjacent()[arc]] == CUT) {
                        offer.accept(graph.adjacent()[arc]);
                    }
                }
            });
            if (cost() < best) {
                best = cost();
                sinceBest.clear();
            }
        }
        sinceBest.forEach(vertex -> place(vertex, side[vertex] == CUT ? 1 - to : CUT));
        return best < first;
    }

    /** Moves a cut vertex to a side, which pulls its neighbours on the other side into the cut. */
    private void move(int vertex, int to, IntConsumer onPull) {
        place(vertex, to);
        for (int arc = graph.start()[vertex]; arc < graph.start()[vertex + 1]; arc++) {
            int other = graph.adjacent()[arc];
            if (side[other] == 1 - to) {
                place(other, CUT);
                onPull.accept(other);
            }
        }
    }

    private int loss(int vertex, int to) {
        int loss = -weight[vertex];
        for (int arc = graph.start()[vertex]; arc < graph.start()[vertex + 1]; arc++) {
            loss += side[graph.adjacent()[arc]] == 1 - to ? weight[graph.adjacent()[arc]] : 0;
        }
        return loss;
    }

    private void place(int vertex, int part) {
        total[side[vertex]] -= weight[vertex];
        total[part] += weight[vertex];
        side[vertex] = part;
    }

    private boolean isTooHeavy(int part) {
        return total[part] > LARGEST_SHARE * (total[0] + total[1] + total[CUT]);
    }

    /** The size of the cut, raised for unequal sides. */
    private double cost() {
        double imbalance = (total[0] - total[1]) / (double) (total[0] + total[1] + total[CUT]);
        return (total[CUT] + 1) * (1 + imbalance * imbalance);
    }
}
