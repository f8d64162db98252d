package fe2.rve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the driver has chosen to spare some points their factorization. Not a record, because Kryo 4 cannot carry records.
 */
public final class Shortcuts implements Serializable {
    /** Every point is factorized. */
    public static final Shortcuts NONE = new Shortcuts(new StateBox[0], new int[] {0}, 0, 0);

    /** An executor makes up to so many anchors at once. */
    private static final int AHEAD = 8;

    /** The ranges of states, each with a run of the points. Further ones have no points here, but will soon be needed. */
    final StateBox[] ranges;

    /** The first point of each range, and then the first that has none. */
    final int[] starts;

    /** So many of the ranges are boxes of an {@link Atlas}. The others are {@link AnchorCells}. */
    final int boxes;

    /** The anchors that an executor may keep. */
    final int room;

    Shortcuts(StateBox[] ranges, int[] starts, int boxes, int room) {
        this.ranges = ranges;
        this.starts = starts;
        this.boxes = boxes;
        this.room = room;
    }

    /** Returns those of a run of the points. */
    public Shortcuts slice(int first, int end) {
        int from = rangeOf(first);
        int last = Math.max(from, rangeOf(end - 1));
        int to = Math.min(ranges.length, last < boxes ? last + 1 : last + AHEAD);
        return new Shortcuts(
                Arrays.copyOfRange(ranges, from, to),
                Arrays.stream(starts, from, to + 1)
                        .map(start -> Math.max(first, Math.min(end, start)) - first)
                        .toArray(),
                Math.max(0, Math.min(boxes, to) - from),
                room);
    }

    /** Returns the first point of each range. */
    public IntStream firstPoints() {
        return Arrays.stream(starts, 0, ranges.length);
    }

    int[] pointsOf(int range) {
        return IntStream.range(starts[range], starts[range + 1]).toArray();
    }

    private int rangeOf(int point) {
        int found = Arrays.binarySearch(starts, point);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
