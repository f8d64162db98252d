package fe2.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One axis of a cell with layers across it, as a row of strips. Each strip is a layer, or a stretch of the lattice.
 *
 * <p>A layer does not replace a part of the lattice, but is put into a cut through it. The cell grows by that, and the
 * layers grow with it to keep their shares. So a strip has a place in the plain lattice, and another in the cell that
 * is shown.
 */
final class LayeredAxis {
    /** The least share of an axis that stays lattice. */
    private static final double LEAST_LATTICE = 1e-6;

    /** Faces lie on multiples of this share of the edge, so that rounding leaves no slivers between them. */
    private static final double GRAIN = 0x1p-48;

    /**
     * A strip.
     *
     * @param layer its number, or {@link Layers#NONE}
     * @param start where it starts in the plain lattice, of which a layer takes no room
     * @param width in the grown cell
     * @param shown the middle of the strip in the cell that is shown
     */
    record Strip(int layer, double start, double width, double shown) {
        boolean isLayer() {
            return layer != Layers.NONE;
        }
    }

    final List<Strip> strips = new ArrayList<>();

    /** The share of the axis that is no layer. */
    final double share;

    private final double edge;

    /** Takes the widest stretch of the lattice that a strip may hold. A later layer covers an earlier one. */
    LayeredAxis(int axis, double edge, List<Layers.Slab> slabs, double widest) {
        this.edge = edge;
        double[] faces = DoubleStream.concat(
                        DoubleStream.of(0, edge),
                        slabs.stream()
                                .filter(slab -> slab.axis() == axis)
                                .flatMapToDouble(slab -> DoubleStream.of(
                                        slab.middle() - slab.thickness() / 2, slab.middle() + slab.thickness() / 2))
                                .map(this::wrapped))
                .map(face -> Math.rint(face / edge / GRAIN) * GRAIN * edge)
                .sorted()
                .distinct()
                .toArray();
        int[] layerOf = IntStream.range(1, faces.length)
                .map(i -> IntStream.range(0, slabs.size())
                        .filter(number -> slabs.get(number).axis() == axis
                                && Math.abs(Math.IEEEremainder(
                                                (faces[i - 1] + faces[i]) / 2
                                                        - slabs.get(number).middle(),
                                                edge))
                                        <= slabs.get(number).thickness() / 2)
                        .max()
                        .orElse(Layers.NONE))
                .toArray();
        double free = IntStream.range(0, layerOf.length)
                        .filter(i -> layerOf[i] == Layers.NONE)
                        .mapToDouble(i -> faces[i + 1] - faces[i])
                        .sum()
                / edge;
        share = Math.max(free, LEAST_LATTICE);
        if (free == 0) {
            strips.add(new Strip(Layers.NONE, 0, edge, 0));
        }
        double start = 0;
        for (int i = 0; i < layerOf.length; i++) {
            double width = (faces[i + 1] - faces[i]) / (layerOf[i] == Layers.NONE ? free : share);
            int parts = layerOf[i] == Layers.NONE ? (int) Math.ceil(width / widest) : 1;
            for (int part = 0; part < parts; part++) {
                strips.add(new Strip(
                        layerOf[i], start, width / parts, faces[i] + (part + 0.5) / parts * (faces[i + 1] - faces[i])));
                start += layerOf[i] == Layers.NONE ? width / parts : 0;
            }
        }
    }

    /** Returns the number of the strip so many places further on, round the period. */
    int next(int strip, int places) {
        return Math.floorMod(strip + places, strips.size());
    }

    /** Returns the strip that holds a coordinate of the plain lattice. */
    int stripAt(double coordinate) {
        int found = -1;
        for (int strip = 0; strip < strips.size(); strip++) {
            found = !strips.get(strip).isLayer() && (found < 0 || strips.get(strip).start <= wrapped(coordinate))
                    ? strip
                    : found;
        }
        return found;
    }

    /** Returns the first strip of the lattice beyond another, in a direction. */
    int nextOfLattice(int strip, int direction) {
        int other = next(strip, direction);
        while (strips.get(other).isLayer()) {
            other = next(other, direction);
        }
        return other;
    }

    /** Returns how far a coordinate of the plain lattice lies inside its strip. */
    double depth(double coordinate) {
        Strip strip = strips.get(stripAt(coordinate));
        return Math.max(0, Math.min(strip.width, wrapped(coordinate) - strip.start));
    }

    double shown(double coordinate) {
        Strip strip = strips.get(stripAt(coordinate));
        return strip.shown + (depth(coordinate) - strip.width / 2) * share;
    }

    private double wrapped(double coordinate) {
        return coordinate - edge * Math.floor(coordinate / edge);
    }
}
