package fe2.rve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A range of each variable of a law, its fields and then its inputs, with a grid of Chebyshev nodes in it.
 * Conductivities are mostly powers of their variables, so positions in a range are measured in the logarithm. Not a
 * record, because Kryo 4 cannot carry records.
 */
public final class StateBox implements Serializable {
    /** The widest boxes span so many powers of two. */
    private static final int OCTAVES = 16;

    /** The ends of each range that are nearer to zero and further from it. Zero itself is a range of its own. */
    final double[] near;

    final double[] far;

    /** The nodes along each axis. */
    final int[] nodes;

    StateBox(double[] near, double[] far, int[] nodes) {
        this.near = near;
        this.far = far;
        this.nodes = nodes;
    }

    /** Returns the widest box that holds a point. */
    static StateBox around(PointStates states, int point) {
        int axes = states.variables();
        StateBox box = new StateBox(new double[axes], new double[axes], new int[axes]);
        for (int axis = 0; axis < axes; axis++) {
            box.near[axis] = nearEnd(states.variable(point, axis));
            box.far[axis] = farEnd(box.near[axis]);
        }
        return box;
    }

    /** Returns the end of the widest range around a value that is nearer to zero. */
    static double nearEnd(double value) {
        return Math.scalb(
                        Math.signum(value),
                        OCTAVES * Math.floorDiv(Math.getExponent(Math.nextDown(Math.abs(value))), OCTAVES))
                + 0.0;
    }

    static double farEnd(double near) {
        return Math.scalb(near, OCTAVES);
    }

    /** Returns whether a value is in the range of an axis. */
    boolean holds(int axis, double value) {
        return near[axis] == far[axis] ? value == near[axis] : value / near[axis] > 1 && value / far[axis] <= 1;
    }

    boolean holds(PointStates states, int point) {
        for (int axis = 0; axis < near.length; axis++) {
            if (!holds(axis, states.variable(point, axis))) {
                return false;
            }
        }
        return true;
    }

    int axes() {
        return near.length;
    }

    /** Returns the nodes of the whole grid. */
    int size() {
        return Arrays.stream(nodes).reduce(1, (a, b) -> a * b);
    }

    /** Returns the width of a range, in powers of two. */
    double octaves(int axis) {
        return near[axis] == 0 ? 0 : StrictMath.log(far[axis] / near[axis]) / StrictMath.log(2);
    }

    /** Returns the value at a position from -1 to 1 in a range. */
    double valueAt(int axis, double position) {
        return near[axis] * StrictMath.pow(2, octaves(axis) * (1 + position) / 2);
    }

    double positionOf(int axis, double value) {
        return 2 * StrictMath.log(value / near[axis]) / StrictMath.log(far[axis] / near[axis]) - 1;
    }

    /** Returns the half of this box that is nearer to zero along an axis, or the other. */
    StateBox half(int axis, boolean nearer) {
        StateBox half = new StateBox(near.clone(), far.clone(), nodes);
        (nearer ? half.far : half.near)[axis] = middle(axis);
        return half;
    }

    StateBox withNodes(int[] counts) {
        return new StateBox(near, far, counts);
    }

    /** Returns the position of one of so many Chebyshev nodes. */
    static double node(int number, int count) {
        return StrictMath.cos(Math.PI * (number + 0.5) / count);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateBox box
                && Arrays.equals(near, box.near)
                && Arrays.equals(far, box.far)
                && Arrays.equals(nodes, box.nodes);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(near) + Arrays.hashCode(far);
    }

    /** Moves the points that are in the nearer half along an axis to the front, and returns their number. */
    int sortNearerFirst(int axis, int[] points, IntToDoubleFunction value) {
        double middle = Math.abs(middle(axis));
        int nearer = 0;
        for (int i = 0; i < points.length; i++) {
            int point = points[i];
            if (Math.abs(value.applyAsDouble(point)) <= middle) {
                points[i] = points[nearer];
                points[nearer++] = point;
            }
        }
        return nearer;
    }

    private double middle(int axis) {
        return near[axis] * Math.sqrt(far[axis] / near[axis]);
    }
}
