package fe2.simd;

/**
 * Lays out the work arrays of a kernel in one Java array, each starting on a cache line.
 *
 * <p>A vector that straddles two cache lines costs two accesses. Java cannot align an array, but the G1 collector
 * puts a large one at the start of a heap region and never moves it, so its elements begin 16 bytes after a
 * boundary. Under another collector the layout is merely unaligned.
 */
public final class Arena {
    private static final int LINE = 8;
    private static final int HEADER = 2;
    private static final long MEGABYTE = 1 << 20;

    private long next = LINE - HEADER;

    /** Reserves room for so many numbers, and returns the index of the first. */
    public int reserve(long length) {
        long start = next;
        next += (length + LINE - 1) / LINE * LINE;
        if (next > Integer.MAX_VALUE - LINE) {
            throw new IllegalArgumentException("the lattice is too large: one kernel needs more than 16 GiB");
        }
        return (int) start;
    }

    public long bytes() {
        return next * Double.BYTES;
    }

    /** Allocates what was reserved, wherever the collector puts it. */
    public double[] allocate() {
        return new double[(int) next];
    }

    /** Allocates what was reserved, padded to half a heap region so that it is aligned. */
    public double[] allocateAligned() {
        long wanted = Math.min(Math.max(Runtime.getRuntime().maxMemory() / 2048, MEGABYTE), 32 * MEGABYTE);
        long region = Long.highestOneBit(2 * wanted - 1);
        return new double[(int) Math.max(next, region / 2 / Double.BYTES)];
    }
}
