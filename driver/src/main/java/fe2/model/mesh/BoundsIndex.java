package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the boxes near a place, through a regular grid of bins. */
public final class BoundsIndex {
    /** The lowest and then the highest corner of each box. */
    private final double[] corners;

    private final Bounds whole;
    private final int[] bins = new int[3];

    /** The boxes in bin b are those from {@code start[b]} up to {@code start[b + 1]} among the members. */
    private final int[] start;

    private final int[] members;

    public BoundsIndex(int count, IntFunction<Bounds> boxOf, Bounds whole) {
        this.whole = whole;
        corners = new double[6 * count];
        IntStream.range(0, count).parallel().forEach(number -> {
            Bounds box = boxOf.apply(number);
            System.arraycopy(box.low(), 0, corners, 6 * number, 3);
            System.arraycopy(box.high(), 0, corners, 6 * number + 3, 3);
        });
        double[] extents = IntStream.range(0, 3)
                .mapToDouble(whole::extent)
                .filter(extent -> extent > 0)
                .toArray();
        double edge =
                Math.pow(Arrays.stream(extents).reduce(1, (a, b) -> a * b) / Math.max(1, count), 1.0 / extents.length);
        Arrays.setAll(bins, axis -> Math.max(1, (int) Math.min(1000, whole.extent(axis) / edge / 1.5)));
        start = new int[bins[0] * bins[1] * bins[2] + 1];
        IntStream.range(0, count).forEach(number -> forEachBin(box(number), bin -> start[bin + 1]++));
        Arrays.parallelPrefix(start, Math::addExact);
        members = new int[start[start.length - 1]];
        int[] next = start.clone();
        IntStream.range(0, count).forEach(number -> forEachBin(box(number), bin -> members[next[bin]++] = number));
    }

    /** Returns in rising order the numbers of all boxes that meet this one, and some more. */
    public int[] near(Bounds place) {
        IntStream.Builder found = IntStream.builder();
        forEachBin(
                place, bin -> Arrays.stream(members, start[bin], start[bin + 1]).forEach(found));
        return found.build().sorted().distinct().toArray();
    }

    Bounds box(int number) {
        return new Bounds(Points.at(corners, 2 * number), Points.at(corners, 2 * number + 1));
    }

    private void forEachBin(Bounds box, IntConsumer action) {
        int[] first = {bin(box.low(), 0), bin(box.low(), 1), bin(box.low(), 2)};
        int[] last = {bin(box.high(), 0), bin(box.high(), 1), bin(box.high(), 2)};
        for (int x = first[0]; x <= last[0]; x++) {
            for (int y = first[1]; y <= last[1]; y++) {
                for (int z = first[2]; z <= last[2]; z++) {
                    action.accept((x * bins[1] + y) * bins[2] + z);
                }
            }
        }
    }

    private int bin(double[] point, int axis) {
        return Math.max(0, Math.min(bins[axis] - 1, (int)
                ((point[axis] - whole.low()[axis]) / whole.extent(axis) * bins[axis])));
    }
}
