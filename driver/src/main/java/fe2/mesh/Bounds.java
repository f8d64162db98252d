package fe2.mesh;

import fe2.lattice.Points;
import java.util.Arrays;

/** A box along the axes. */
public record Bounds(double[] low, double[] high) {
    /** Returns the smallest box around some points of a flat array. */
    public static Bounds of(double[] position, int[] points) {
        double[] low = Points.at(position, points[0]);
        double[] high = low.clone();
        for (int point : points) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], position[3 * point + axis]);
                high[axis] = Math.max(high[axis], position[3 * point + axis]);
            }
        }
        return new Bounds(low, high);
    }

    public double extent(int axis) {
        return high[axis] - low[axis];
    }

    public double diagonal() {
        return Points.distance(low, high);
    }

    public Bounds grown(double margin) {
        return new Bounds(
                Arrays.stream(low).map(x -> x - margin).toArray(),
                Arrays.stream(high).map(x -> x + margin).toArray());
    }
}
