package fe2.solver.algebra;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Splits a loop over the driver's cores. The pieces do not depend on the number of cores, so results do not. */
public final class Parallel {
    /** The entries of a vector that are worth handing to another thread. */
    public static final int PIECE = 8192;

    private static final int HELPERS = Runtime.getRuntime().availableProcessors() - 1;

    /** Most waits are shorter than it takes to wake a thread, so a thread looks this often before it sleeps. */
    private static final int SPINS = 5000;

    private static final long NAP_NANOSECONDS = 20_000;

    private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

    /** The body of a loop, for a range of its indices. */
    public interface Range {
        void run(int first, int end);
    }

    /** A number that is found from a range of indices. */
    public interface Measure {
        double of(int first, int end);
    }

    private Parallel() {}

    /** Does some work whose loops get no helpers, as a Spark task must, which has been given one core. */
    public static <T> T alone(Supplier<T> work) {
        ALONE.set(true);
        try {
            return work.get();
        } finally {
            ALONE.remove();
        }
    }

    /** Starts the pieces in order, and returns once all have ended. If some throw, the first of them does so here. */
    public static void pieces(int count, IntConsumer body) {
        if (count < 2 || HELPERS == 0 || ALONE.get()) {
            for (int piece = 0; piece < count; piece++) {
                body.accept(piece);
            }
            return;
        }
        Loop loop = new Loop(count, body);
        for (int helper = 0; helper < Math.min(HELPERS, count - 1); helper++) {
            ForkJoinPool.commonPool().execute(loop::run);
        }
        loop.run();

        loop.finish();
    }

    public static void ranges(int count, int piece, Range body) {
        pieces(Math.floorDiv(count + piece - 1, piece), i -> body.run(i * piece, Math.min(count, (i + 1) * piece)));
    }

    public static void ranges(int count, Range body) {
        ranges(count, PIECE, body);
    }

    /** Lets a helper do some work while the caller does its own, which may be to wait. Returns once both have ended. */
    public static void beside(Runnable work, Runnable own) {
        Loop loop = new Loop(1, piece -> work.run());
        if (!ALONE.get()) {
            ForkJoinPool.commonPool().execute(loop::run);
        }
        try {
            own.run();
        } finally {
            loop.run();
            loop.finish();
        }
    }

    /** Fills an array, and returns it. */
    public static double[] setAll(double[] values, IntToDoubleFunction value) {
        ranges(values.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                values[i] = value.applyAsDouble(i);
            }
        });
        return values;
    }

    public static double sum(int count, Measure part) {
        double sum = 0;
        for (double each : parts(count, part)) {
            sum += each;
        }
        return sum;
    }

    /** Returns the largest of the parts, of which none is negative. NaN counts as the largest. */
    public static double max(int count, Measure part) {
        double max = 0;
        for (double each : parts(count, part)) {
            max = Math.max(max, each);
        }
        return max;
    }

    /** Returns the first index with the highest score, or -1 if all scores are minus infinity. */
    public static int best(int count, IntToDoubleFunction score) {
        double[] bests = parts(count, (first, end) -> bestOf(first, end, score));
        int piece = bestOf(
                0, bests.length, i -> bests[i] < 0 ? Double.NEGATIVE_INFINITY : score.applyAsDouble((int) bests[i]));
        return piece < 0 ? -1 : (int) bests[piece];
    }

    /** Waits for something that a running thread is about to bring about. */
    static void await(BooleanSupplier done) {
        for (long looks = 0; !done.getAsBoolean(); looks++) {
            if (looks < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(NAP_NANOSECONDS);
            }
        }
    }

    private static int bestOf(int first, int end, IntToDoubleFunction score) {
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = first; i < end; i++) {
            double own = score.applyAsDouble(i);
            if (own > highest) {
                highest = own;
                best = i;
            }
        }
        return best;
    }

    private static double[] parts(int count, Measure part) {
        double[] parts = new double[(count + PIECE - 1) / PIECE];
        ranges(count, (first, end) -> parts[first / PIECE] = part.of(first, end));
        return parts;
    }

    /**
     * The caller works too, and waits only for pieces that have been started. So loops may nest, and a late helper
     * costs nothing.
     */
    private static final class Loop {
        private final IntConsumer body;
        private final AtomicInteger started = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private final @Nullable Throwable[] failures;

        Loop(int count, IntConsumer body) {
            this.body = body;
            failures = new Throwable[count];
        }

        void run() {
            for (int piece = started.getAndIncrement(); piece < failures.length; piece = started.getAndIncrement()) {
                try {
                    body.accept(piece);
                } catch (RuntimeException | Error e) {
                    failures[piece] = e;
                }
                ended.incrementAndGet();
            }
        }

        void finish() {
            await(() -> ended.get() == failures.length);
            for (Throwable failure : failures) {
                if (failure instanceof RuntimeException exception) {
                    throw exception;
                }
                if (failure instanceof Error error) {
                    throw error;
                }
            }
        }
    }
}
