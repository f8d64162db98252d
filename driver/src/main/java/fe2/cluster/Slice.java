package fe2.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The points of one batch: a range within one of the groups of a job. */
record Slice(int id, int group, int first, int end) {
    /** Cuts groups of so many points into batches, of at most a size for each group. */
    static List<Slice> all(int[] points, IntUnaryOperator sizeOf) {
        List<Slice> slices = new ArrayList<>();
        for (int group = 0; group < points.length; group++) {
            int size = sizeOf.applyAsInt(group);
            for (int first = 0; first < points[group]; first += size) {
                slices.add(new Slice(slices.size(), group, first, Math.min(points[group], first + size)));
            }
        }
        return slices;
    }

    int size() {
        return end - first;
    }
}
