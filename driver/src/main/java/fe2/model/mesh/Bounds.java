package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A box along the axes. */
public record Bounds(double[] low, double[] high) {
    /** Returns the smallest box around some points of a flat array. */
    public static Bounds of(double[] position, int[] points) {
        Bounds box = new Bounds(Points.at(position, points[0]), Points.at(position, points[0]));
        for (int point : points) {
            for (int axis = 0; axis < 3; axis++) {
                box.low[axis] = Math.min(box.low[axis], position[3 * point + axis]);
                box.high[axis] = Math.max(box.high[axis], position[3 * point + axis]);
            }
        }
        return box;
    }

    public static Bounds around(List<double[]> points) {
        return of(
                points.stream()
                        .flatMapToDouble(point -> Arrays.stream(point, 0, 3))
                        .toArray(),
                IntStream.range(0, points.size()).toArray());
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
        double[] ones = {1, 1, 1};
        return new Bounds(Points.plus(low, -margin, ones), Points.plus(high, margin, ones));
    }
}
