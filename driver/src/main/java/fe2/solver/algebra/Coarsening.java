package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;

/**
 * Chooses the unknowns that a coarser level keeps, after Ruge and Stüben. Sweeps leave an error that is smooth along
 * strong couplings, so every other unknown must be strongly coupled to a kept one. Across flat bricks, that thins out
 * one direction only.
 */
final class Coarsening {
    static final int DROPPED = -1;

    /** A coupling is strong from this share of its row's strongest. */
    private static final double STRONG = 0.25;

    /**
     * A stretched brick shows in positive entries of at least the first share. Its diagonals then have up to half of
     * the strongest coupling, at a free face or where the mesh is graded, and the cycle would stall if they counted as
     * strong.
     */
    private static final double STRETCHED = 0.2;

    private static final double STRONG_IF_STRETCHED = 0.55;

    /** A row follows all its neighbours if this share of them is strong. */
    private static final double MOSTLY = 0.65;

    /** It must also have more than so many, as that of a brick has. Among fewer, a weak one is really weak. */
    private static final int FEW = 6;

    /** Where a row's sum is this share of its diagonal, storage rules, and the sweeps need no help. */
    private static final double DOMINATED = 0.7;

    private static final int OPEN = -2;
    private static final int KEPT = 0;

    /** For each row, the entry at or below which a coupling is strong. */
    private final double[] threshold;

    /** The number of each unknown on the coarser level. */
    private final int[] numbers;

    private int kept;

    Coarsening(Rows matrix) {
        threshold = new double[matrix.count()];
        numbers = new int[matrix.count()];
        Graph leaders = strongCouplings(matrix);
        Arrays.setAll(numbers, row -> leaders.degree(row) == 0 ? DROPPED : OPEN);
        choose(leaders, reversed(leaders));
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = numbers[row] == KEPT ? kept++ : DROPPED;
        }
    }

    int kept() {
        return kept;
    }

    int numberOf(int row) {
        return numbers[row];
    }

    boolean isStrong(int row, double entry) {
        return entry <= threshold[row];
    }

    boolean isDominated(int row) {
        return threshold[row] == Double.NEGATIVE_INFINITY;
    }

    /** Returns arcs from each row to those that it follows. */
    private Graph strongCouplings(Rows matrix) {
        int[] start = new int[threshold.length + 1];
        matrix.forEach((number, row) -> {
            double strongest = 0;
            double positive = 0;
            double sum = row.value[0];
            for (int k = 1; k < row.size; k++) {
                strongest = row.value[k] < strongest ? row.value[k] : strongest;
                positive = row.value[k] > positive ? row.value[k] : positive;
                sum += row.value[k];
            }
            threshold[number] = strongest < 0 && sum < DOMINATED * row.value[0]
                    ? (positive > -STRETCHED * strongest ? STRONG_IF_STRETCHED : STRONG) * strongest
                    : Double.NEGATIVE_INFINITY;
            int strong = 0;
            for (int k = 1; k < row.size; k++) {
                strong += isStrong(number, row.value[k]) ? 1 : 0;
            }
            // In a cube, the nearest nodes are coupled only by way of the others. They would all be kept, at twice the
            // cost.
            start[number + 1] = strong > Math.max(FEW, MOSTLY * (row.size - 1)) ? row.size - 1 : strong;
        });
        Arrays.parallelPrefix(start, Integer::sum);
        int[] adjacent = new int[start[threshold.length]];
        matrix.forEach((number, row) -> {
            for (int k = 1, at = start[number]; k < row.size; k++) {
                if (isStrong(number, row.value[k]) || start[number + 1] - start[number] == row.size - 1) {
                    adjacent[at++] = row.column[k];
                }
            }
        });
        return new Graph(start, adjacent);
    }

    /**
     * Keeps the unknown that most others follow, and drops those. Dropped followers count twice, which makes a regular
     * pattern spread.
     */
    private void choose(Graph leaders, Graph followers) {
        Ranking open = new Ranking(numbers.length);
        for (int row = 0; row < numbers.length; row++) {
            if (numbers[row] == OPEN) {
                open.insert(row, followers.degree(row));
            }
        }
        for (int best = open.best(); best != Ranking.NONE; best = open.best()) {
            open.remove(best);
            numbers[best] = KEPT;
            for (int arc = followers.start()[best]; arc < followers.start()[best + 1]; arc++) {
                int follower = followers.adjacent()[arc];
                if (numbers[follower] == OPEN) {
                    open.remove(follower);
                    numbers[follower] = DROPPED;
                    rankLeaders(follower, 1, leaders, open);
                }
            }
            rankLeaders(best, -1, leaders, open);
        }
    }

    private void rankLeaders(int row, int change, Graph leaders, Ranking open) {
        for (int arc = leaders.start()[row]; arc < leaders.start()[row + 1]; arc++) {
            if (numbers[leaders.adjacent()[arc]] == OPEN) {
                open.move(leaders.adjacent()[arc], change);
            }
        }
    }

    private static Graph reversed(Graph arcs) {
        int[] start = new int[arcs.start().length];
        for (int to : arcs.adjacent()) {
            start[to + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] adjacent = new int[arcs.adjacent().length];
        int[] next = start.clone();
        for (int from = 0; from < arcs.size(); from++) {
            for (int arc = arcs.start()[from]; arc < arcs.start()[from + 1]; arc++) {
                adjacent[next[arcs.adjacent()[arc]]++] = from;
            }
        }
        return new Graph(start, adjacent);
    }
}
