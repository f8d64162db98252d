package fe2.model.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the boxes near a place, through a regular grid of bins. */
public final class BoundsIndex {
    private final Bounds whole;
    private final int[] bins = new int[3];
    private final List<List<Integer>> members = new ArrayList<>();

    public BoundsIndex(List<Bounds> boxes, Bounds whole) {
        this.whole = whole;
        double[] extents = IntStream.range(0, 3)
                .mapToDouble(whole::extent)
                .filter(extent -> extent > 0)
                .toArray();
        double edge = Math.pow(
                Arrays.stream(extents).reduce(1, (a, b) -> a * b) / Math.max(1, boxes.size()), 1.0 / extents.length);
        Arrays.setAll(bins, axis -> Math.max(1, (int) Math.min(1000, whole.extent(axis) / edge / 1.5)));
        IntStream.range(0, bins[0] * bins[1] * bins[2]).forEach(bin -> members.add(new ArrayList<>()));
        for (int box = 0; box < boxes.size(); box++) {
            for (int bin : binsOf(boxes.get(box))) {
                members.get(bin).add(box);
            }
        }
    }

    /** Returns in rising order the numbers of all boxes that meet this one, and some more. */
    public int[] near(Bounds place) {
        return Arrays.stream(binsOf(place))
                .flatMap(bin -> members.get(bin).stream().mapToInt(Integer::intValue))
                .sorted()
                .distinct()
                .toArray();
    }

    private int[] binsOf(Bounds box) {
        IntStream.Builder found = IntStream.builder();
        for (int x = bin(box.low(), 0); x <= bin(box.high(), 0); x++) {
            for (int y = bin(box.low(), 1); y <= bin(box.high(), 1); y++) {
                for (int z = bin(box.low(), 2); z <= bin(box.high(), 2); z++) {
                    found.add((x * bins[1] + y) * bins[2] + z);
                }
            }
        }
        return found.build().toArray();
    }

    private int bin(double[] point, int axis) {
        return Math.max(0, Math.min(bins[axis] - 1, (int)
                ((point[axis] - whole.low()[axis]) / whole.extent(axis) * bins[axis])));
    }
}
