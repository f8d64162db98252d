package fe2.solver.algebra;

import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs blocks of work on all cores, although some of them touch the same numbers. Two such blocks never run at once,
 * and always in the same order, so the result is that of one core.
 *
 * <p>The blocks are coloured so that those of one colour do not touch, and started colour by colour. A block then
 * rarely waits.
 */
public final class Schedule {
    private final Graph touching;
    private final int[] order;
    private final int[] place;

    /** Takes the blocks that each block touches. */
    public Schedule(int blocks, IntFunction<BitSet> touched) {
        int[][] others = new int[blocks][];
        Parallel.pieces(
                blocks, block -> others[block] = touched.apply(block).stream().toArray());
        touching = Graph.of(
                blocks,
                IntStream.range(0, blocks)
                        .flatMap(block -> Arrays.stream(others[block]).map(other -> block))
                        .toArray(),
                Stream.of(others).flatMapToInt(Arrays::stream).toArray());
        int[] colour = new int[blocks];
        for (int block = 0; block < blocks; block++) {
            BitSet taken = new BitSet();
            neighbours(block).forEach(other -> taken.set(colour[other]));
            colour[block] = taken.nextClearBit(1);
        }
        order = IntStream.range(0, blocks)
                .boxed()
                .sorted(Comparator.comparingInt(block -> colour[block]))
                .mapToInt(Integer::intValue)
                .toArray();
        place = Graph.inverse(order);
    }

    public void run(IntConsumer body) {
        run(body, false);
    }

    void runBackwards(IntConsumer body) {
        run(body, true);
    }

    boolean runsBefore(int one, int another) {
        return place[one] < place[another];
    }

    private void run(IntConsumer body, boolean backwards) {
        AtomicIntegerArray ended = new AtomicIntegerArray(order.length);
        Parallel.pieces(order.length, turn -> {
            int block = order[backwards ? order.length - 1 - turn : turn];
            try {
                for (int arc = touching.start()[block]; arc < touching.start()[block + 1]; arc++) {
                    int other = touching.adjacent()[arc];
                    if (runsBefore(other, block) != backwards) {
                        Parallel.await(() -> ended.get(other) == 1);
                    }
                }
                body.accept(block);
            } finally {
                ended.set(block, 1);
            }
        });
    }

    private IntStream neighbours(int block) {
        return Arrays.stream(touching.adjacent(), touching.start()[block], touching.start()[block + 1]);
    }
}
