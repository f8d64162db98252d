package fe2.model.values;

import fe2.model.mesh.Bounds;

/**
 * A place at which a value is wanted.
 *
 * @param patch the box around the piece of surface that the place stands for
 * @param pouredAt since when the material there has existed
 */
public record Site(double[] position, Bounds patch, double pouredAt) implements Locus {
    /** For a value that is the same everywhere. */
    public static final Site ORIGIN = new Site(new double[3]);

    public Site(double[] position) {
        this(position, new Bounds(position, position), 0);
    }

    @Override
    public Interval along(int axis) {
        return Interval.of(position[axis]);
    }
}
