package fe2.solver.algebra;

import java.util.stream.IntStream;

/**
 * Items with small whole scores, of which the best is found at once. Of equal ones, it is the one that has had its
 * score longest.
 */
final class Ranking {
    static final int NONE = -1;
    private static final int HIGHEST = 1023;

    /**
     * For each score, a ring through its items. A further item for each score, after the true ones, closes that ring.
     */
    private final int[] next;

    private final int[] previous;
    private final int[] scores;
    private int top;

    Ranking(int items) {
        scores = new int[items];
        next = IntStream.rangeClosed(0, items + HIGHEST).toArray();
        previous = next.clone();
    }

    int best() {
        while (top > 0 && next[scores.length + top] >= scores.length) {
            top--;
        }
        return next[scores.length + top] < scores.length ? next[scores.length + top] : NONE;
    }

    void insert(int item, int score) {
        scores[item] = Math.max(0, Math.min(HIGHEST, score));
        top = Math.max(top, scores[item]);
        next[item] = scores.length + scores[item];
        previous[item] = previous[next[item]];
        next[previous[item]] = item;
        previous[next[item]] = item;
    }

    void remove(int item) {
        next[previous[item]] = next[item];
        previous[next[item]] = previous[item];
    }

    void move(int item, int change) {
        remove(item);
        insert(item, scores[item] + change);
    }
}
