package fe2.cluster;

import fe2.base.state.Archive;
import fe2.rve.RveProblem;
import java.util.Arrays;
import java.util.List;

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
        double[] old = archive.get(name + "." + (before + slice.first() / OLD_SIZE));
        int first = slice.first() % OLD_SIZE;
        return problems.get(slice.group()).warmStartsFromFirstRelease(old, first, first + slice.size());
    }

    private String key(Slice slice) {
        return name + "." + slice.group() + "." + slice.first();
    }
}
