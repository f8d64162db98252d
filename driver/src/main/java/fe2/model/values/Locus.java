package fe2.model.values;

import fe2.model.mesh.Bounds;

/** Where a load is looked at: at one {@link Site}, or anywhere in a box. */
public interface Locus {
    Locus EVERYWHERE = axis -> Interval.ALL;

    /** Returns the coordinates that it has on an axis. */
    Interval along(int axis);

    static Locus of(Bounds box) {
        return axis -> new Interval(box.low()[axis], box.high()[axis]);
    }
}
