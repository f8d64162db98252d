package fe2.sparse;

import fe2.simd.Kernel;
import java.util.stream.IntStream;

/**
 * Solves for all lanes with one factor, and for four sides at once: three as {@link Cholesky#solve} lays them out, and one more. It reads
 * an eighth of what eight factors would take.
 *
 * <p>Such a factor has its columns in pairs. A pair is the reciprocals of its two pivots, the negative of the entry between them, and then
 * the negatives of its two entries in each later row. A panel's odd column makes a pair with an empty copy of itself.
 */
public abstract class SharedSubstitution {
    /** The numbers of a pair before those of its later rows. */
    static final int HEAD = 3;

    final int[] rows;

    /** For each pair: where its two columns stand in {@link #rows}, where its panel ends there, and where its numbers start. */
    final int[] first;

    final int[] second;
    final int[] end;
    final int[] start;

    private final FactorPattern pattern;

    SharedSubstitution(FactorPattern pattern) {
        this.pattern = pattern;
        rows = pattern.rows;
        int pairs = IntStream.range(0, pattern.panels())
                .map(panel -> (pattern.width(panel) + 1) / 2)
                .sum();
        first = new int[pairs];
        second = new int[pairs];
        end = new int[pairs];
        start = new int[pairs + 1];
        for (int panel = 0, pair = 0; panel < pattern.panels(); panel++) {
            for (int column = 1 - pattern.width(panel) % 2; column < pattern.width(panel); column += 2, pair++) {
                first[pair] = pattern.firstRow[panel] + Math.max(0, column - 1);
                second[pair] = pattern.firstRow[panel] + column;
                end[pair] = pattern.firstRow[panel + 1];
                start[pair + 1] = start[pair] + HEAD + 2 * (end[pair] - second[pair] - 1);
            }
        }
    }

    public static SharedSubstitution of(Kernel kernel, FactorPattern pattern) {
        return kernel == Kernel.VECTOR ? new VectorSharedSubstitution(pattern) : new PlainSharedSubstitution(pattern);
    }

    /** Returns a copy of the factor whose entries lie so many places apart in a memory, for all lanes to share. */
    public double[] share(double[] memory, int factor, int stride) {
        double[] shared = new double[start[first.length]];
        for (int pair = 0; pair < first.length; pair++) {
            boolean single = first[pair] == second[pair];
            int a = factor + pattern.entry(rows[first[pair]], rows[second[pair]]) * stride;
            int b = factor + pattern.entry(rows[second[pair]], rows[second[pair]]) * stride;
            int at = start[pair];
            shared[at++] = memory[single ? a : a - stride];
            shared[at++] = memory[b];
            shared[at++] = single ? 0 : -memory[a];
            for (int below = 1; at < start[pair + 1]; below++) {
                shared[at++] = -memory[a + below * stride];
                shared[at++] = single ? 0 : -memory[b + below * stride];
            }
        }
        return shared;
    }

    /** Solves in place. The fourth side has the stride of the other three. */
    public abstract void solve(double[] factor, double[] memory, int sides, int fourth);
}
