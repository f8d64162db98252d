package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.List;

/** A box along the axes. */
public record Bounds(double[] low, double[] high) {
    /** Returns the smallest box around some points of a flat array. */
    public static Bounds of(double[] position, int[] points) {
        return around(Arrays.stream(points)
                .mapToObj(point -> Points.at(position, point))
                .toList());
    }

    public static Bounds around(List<double[]> points) {
        double[] low = points.get(0).clone();
        double[] high = low.clone();
        for (double[] point : points) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], point[axis]);
                high[axis] = Math.max(high[axis], point[axis]);
            }
        }
        return new Bounds(low, high);
    }

    public boolean meets(Bounds other) {
        for (int axis = 0; axis < 3; axis++) {
            if (low[axis] > other.high[axis] || high[axis] < other.low[axis]) {
                return false;
            }
        }
        return true;
    }

    public double extent(int axis) {
        return high[axis] - low[axis];
    }

    /** Returns where to cut the box across an axis: just off its middle, where a layer of nodes is likely to be. */
    public double nearMiddle(int axis) {
        return low[axis] + 0.5001 * extent(axis);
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
