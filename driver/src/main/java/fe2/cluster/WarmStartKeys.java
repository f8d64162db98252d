package fe2.cluster;

import fe2.base.state.Archive;
import fe2.rve.RveProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Names the warm starts of a batch by its first point. The first release numbered them by batches that always had 32
 * points.
 */
record WarmStartKeys(String name, List<Slice> slices, int[] points, List<RveProblem> problems) implements StateKeys {
    private static final int OLD_SIZE = 32;

    @Override
    public void put(Archive archive, int batch, double[] state) {
        archive.put(key(slices.get(batch)), state);
    }

    @Override
    public double[] get(Archive archive, int batch) {
        Slice slice = slices.get(batch);
        if (archive.has(key(slice))) {
            return archive.get(key(slice));
        }
        int before = Arrays.stream(points, 0, slice.group())
                .map(count -> (count + OLD_SIZE - 1) / OLD_SIZE)
                .sum();
        return IntStream.rangeClosed(slice.first() / OLD_SIZE, (slice.end() - 1) / OLD_SIZE)
                .mapToObj(old -> problems.get(slice.group())
                        .warmStartsFromFirstRelease(
                                archive.get(name + "." + (before + old)),
                                Math.max(0, slice.first() - old * OLD_SIZE),
                                slice.end() - old * OLD_SIZE))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private String key(Slice slice) {
        return name + "." + slice.group() + "." + slice.first();
    }
}
