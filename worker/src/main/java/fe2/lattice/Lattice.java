package fe2.lattice;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A periodic network of control volumes joined by conduits, in SI. Vectors have three components, of which the
 * last is zero in 2D. There, volumes and areas are those of a unit thickness.
 *
 * @param cell the edges of the periodic cell
 * @param position three coordinates for each node
 * @param shift for each conduit, by how many cells the image of {@code to} that it reaches is moved, in x, y and z
 * @param area for each conduit, the area of its face projected on its axis
 * @param offset for each conduit, what its span has beyond the way between its nodes; empty if no conduit has any
 */
public record Lattice(
        int dimension,
        double[] cell,
        double[] position,
        double[] volume,
        int[] from,
        int[] to,
        int[] shift,
        double[] area,
        double[] offset) {
    public Lattice(
            int dimension,
            double[] cell,
            double[] position,
            double[] volume,
            int[] from,
            int[] to,
            int[] shift,
            double[] area) {
        this(dimension, cell, position, volume, from, to, shift, area, new double[0]);
    }

    public int nodes() {
        return volume.length;
    }

    public int conduits() {
        return area.length;
    }

    public double cellVolume() {
        return cell[0] * cell[1] * (dimension == 3 ? cell[2] : 1);
    }

    /** Returns a component of the vector from the conduit's start to its end. */
    public double span(int conduit, int axis) {
        return position[3 * to[conduit] + axis]
                + shift[3 * conduit + axis] * cell[axis]
                - position[3 * from[conduit] + axis]
                + (offset.length == 0 ? 0 : offset[3 * conduit + axis]);
    }

    public double[] span(int conduit) {
        return new double[] {span(conduit, 0), span(conduit, 1), span(conduit, 2)};
    }

    public double length(int conduit) {
        return Points.length(span(conduit));
    }

    /** Returns the edge of the mean control volume, as a square or a cube. */
    public double spacing() {
        return StrictMath.pow(cellVolume() / nodes(), 1.0 / dimension);
    }

    /** Returns a node that no chain of conduits joins to the first node, if there is one. */
    public OptionalInt strayNode() {
        Components parts = new Components(nodes());
        for (int conduit = 0; conduit < conduits(); conduit++) {
            parts.join(from[conduit], to[conduit]);
        }
        return IntStream.range(0, nodes())
                .filter(node -> parts.root(node) != parts.root(0))
                .findFirst();
    }
}
