package fe2.solver.algebra;

import java.util.stream.IntStream;

/** Splits a loop over the driver's cores. The pieces do not depend on the number of cores, so results do not. */
public final class Parallel {
    /** The body of a loop, for a range of its indices. */
    public interface Range {
        void run(int first, int end);
    }

    private Parallel() {}

    public static void ranges(int count, int piece, Range body) {
        IntStream.range(0, (count + piece - 1) / piece)
                .parallel()
                .forEach(i -> body.run(i * piece, Math.min(count, (i + 1) * piece)));
    }
}
