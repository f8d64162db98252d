package fe2.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Chooses the order of elimination: nested dissection down to small parts, and minimum fill within them. */
public final class Ordering {
    private static final int[] LEAF_SIZES = {300, 600, 150};

    /** How hard to look. */
    public enum Effort {
        /** For a matrix that is factorized a few times. */
        QUICK,
        /** For one that is factorized at every point in every iteration. */
        THOROUGH
    }

    private final Graph graph;
    private final int leafSize;
    private final int attempts;
    private final SplittableRandom random;
    private final IntStream.Builder order = IntStream.builder();

    private Ordering(Graph graph, Effort effort, int trial) {
        this.graph = graph;
        this.leafSize = LEAF_SIZES[trial % LEAF_SIZES.length];
        this.attempts = effort == Effort.QUICK ? 1 : 6;
        this.random = new SplittableRandom(trial);
    }

    /** Returns the vertices in order of elimination, children before parents. The result is repeatable. */
    public static int[] of(Graph graph, Effort effort) {
        int trials = effort == Effort.QUICK ? 1 : Math.max(1, Math.min(18, 12_000 / graph.size()));
        int[] best = new int[0];
        double fewest = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < trials; trial++) {
            Ordering attempt = new Ordering(graph, effort, trial);
            attempt.dissect(IntStream.range(0, graph.size()).toArray());
            int[] order = attempt.order.build().toArray();
            EliminationTree tree = new EliminationTree(graph.among(order));
            if (tree.flops() < fewest) {
                fewest = tree.flops();
                best = pick(order, tree.postorder());
            }
        }
        return best;
    }

    /** Returns the operations of a Cholesky factorization in some order. */
    public static double flops(Graph graph, int[] order) {
        return new EliminationTree(graph.among(order)).flops();
    }

    private void dissect(int[] part) {
        if (part.length <= leafSize) {
            Arrays.stream(MinimumFill.order(graph, part, random)).forEach(order);
            return;
        }
        Separator separator = Separator.find(graph.among(part), attempts, random);
        if (separator.vertices(0).length == part.length || separator.vertices(1).length == part.length) {
            Arrays.stream(part).forEach(order);
            return;
        }
        dissect(pick(part, separator.vertices(0)));
        dissect(pick(part, separator.vertices(1)));
        Arrays.stream(pick(part, separator.vertices(Separator.CUT))).forEach(order);
    }

    private static int[] pick(int[] values, int[] indices) {
        return Arrays.stream(indices).map(index -> values[index]).toArray();
    }
}
