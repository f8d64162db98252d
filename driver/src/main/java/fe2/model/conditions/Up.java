package fe2.model.conditions;

import fe2.model.mesh.Bounds;
import fe2.model.values.Composite;
import fe2.model.values.Load;
import fe2.model.values.Operator;

/**
 * The vertical axis. A level is a coordinate on it.
 *
 * @param sign 1 if the axis points up, and -1 if it points down
 */
public record Up(int axis, int sign) {
    /** Returns how high a coordinate on this axis is. */
    public double height(double coordinate) {
        return sign * coordinate;
    }

    public double heightOf(double[] point) {
        return height(point[axis]);
    }

    /** Returns the height of the lowest point of a box. */
    public double foot(Bounds box) {
        return Math.min(heightOf(box.low()), heightOf(box.high()));
    }

    public double top(Bounds box) {
        return foot(box) + box.extent(axis);
    }

    /** Returns how far a place is below a level. */
    Load depthBelow(Load level) {
        Load position = new Load.Coordinate(axis);
        return sign > 0 ? Composite.of(Operator.MINUS, level, position) : Composite.of(Operator.MINUS, position, level);
    }
}
