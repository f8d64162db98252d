package fe2.lattice;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts layers of any thickness into a lattice, so that each acts in parallel along itself and in series across.
 *
 * <p>The strips of the three axes divide the cell into bricks. A brick in a layer gets a node, which is joined to each
 * of its neighbours through a node on the face between them. A conduit of the lattice is cut where it meets a layer,
 * and its pieces end at the nodes of those faces. They keep their own lengths and directions, so a uniform lattice
 * still carries a uniform gradient exactly.
 *
 * <p>That presumes the cell's mean gradient along a face, which a second layer across it upsets. So where layers cross,
 * the bricks are narrow along their normals, and the pieces really bend to the nodes in those directions.
 */
public final class Layers {
    public static final int NONE = -1;

    /** A brick is at most so many control volumes wide. */
    private static final double WIDEST = 4;

    /** The shortest piece of a conduit, as a share of it. */
    private static final double SHORTEST = 1e-6;

    /** A layer across an axis, which repeats with the cell. */
    public record Slab(int axis, double middle, double thickness) implements Serializable {}

    /**
     * Where a site comes from.
     *
     * @param source its number in the plain lattice, or {@link #NONE}
     * @param layer the number of its layer, or {@link #NONE}
     */
    public record Origin(int source, int layer) {}

    /** A lattice with layers. The nodes of the plain lattice come first. */
    public record Layered(Lattice lattice, List<Origin> nodes, List<Origin> conduits) {}

    private record Node(double[] position, double volume, Origin origin) {}

    private record Conduit(int from, int to, double[] span, double area, Origin origin) {}

    /** One side of a brick, which is given by its strip on each axis. */
    private record Face(List<Integer> brick, int axis, int side) {}

    /** Where a piece ends: at which node, after what share of its conduit, and how far that node is from there. */
    private record End(int node, double share, double[] bend) {}

    private final Lattice plain;
    private final List<LayeredAxis> axes;

    /** The axes along which pieces bend. */
    private final Set<Integer> bending;

    private final List<Node> nodes = new ArrayList<>();
    private final List<Conduit> conduits = new ArrayList<>();
    private final Map<List<Integer>, Integer> centres = new LinkedHashMap<>();

    /**
     * The nodes on the faces that the lattice has towards layers, and the projected areas of the conduits that end
     * there.
     */
    private final Map<Face, Integer> ends = new LinkedHashMap<>();

    private final Map<Face, Double> areas = new HashMap<>();

    private Layers(Lattice plain, List<Slab> slabs) {
        this.plain = plain;
        Set<Integer> normals = slabs.stream().map(Slab::axis).collect(Collectors.toSet());
        bending = normals.size() > 1 ? normals : Set.of();
        axes = IntStream.range(0, 3)
                .mapToObj(axis -> axis < plain.dimension()
                        ? new LayeredAxis(
                                axis,
                                plain.cell()[axis],
                                slabs,
                                (bending.contains(axis) ? 1 : WIDEST) * plain.spacing())
                        : new LayeredAxis(axis, 1, List.of(), 1))
                .toList();
    }

    /** Takes the layers in the order in which they cover each other. */
    public static Layered insert(Lattice plain, List<Slab> slabs) {
        Layers layers = new Layers(plain, slabs);
        IntStream.range(0, plain.nodes()).forEach(layers::keepNode);
        layers.addCentres();
        IntStream.range(0, plain.conduits()).forEach(layers::cut);
        layers.joinToLattice();
        layers.centres.keySet().forEach(layers::joinNeighbours);
        return new Layered(
                layers.lattice(),
                layers.nodes.stream().map(Node::origin).toList(),
                layers.conduits.stream().map(Conduit::origin).toList());
    }

    private void keepNode(int node) {
        double[] position = new double[3];
        Arrays.setAll(
                position,
                axis -> axis < plain.dimension() ? axes.get(axis).shown(plain.position()[3 * node + axis]) : 0);
        nodes.add(new Node(position, plain.volume()[node], new Origin(node, NONE)));
    }

    private void addCentres() {
        for (int x = 0; x < axes.get(0).strips.size(); x++) {
            for (int y = 0; y < axes.get(1).strips.size(); y++) {
                for (int z = 0; z < axes.get(2).strips.size(); z++) {
                    List<Integer> brick = List.of(x, y, z);
                    if (layerOf(brick) != NONE) {
                        centres.put(brick, add(middle(brick), volume(brick), layerOf(brick)));
                    }
                }
            }
        }
    }

    /** Follows a conduit from brick to brick. */
    private void cut(int conduit) {
        double[] span = plain.span(conduit);
        double[] start = Points.at(plain.position(), plain.from()[conduit]);
        List<Integer> brick = IntStream.range(0, 3)
                .mapToObj(axis -> axes.get(axis).stripAt(start[axis]))
                .toList();
        // Where the conduit starts, as seen from the low corner of the brick that it has reached.
        double[] origin = IntStream.range(0, 3)
                .mapToDouble(axis -> axes.get(axis).depth(start[axis]))
                .toArray();
        End last = new End(plain.from()[conduit], 0, new double[3]);
        for (int axis = exitOf(conduit, brick, origin); axis != NONE; axis = exitOf(conduit, brick, origin)) {
            Face face = new Face(brick, axis, span[axis] > 0 ? 1 : -1);
            double share = ((face.side > 0 ? width(brick, axis) : 0) - origin[axis]) / span[axis];
            brick = with(brick, axis, axes.get(axis).nextOfLattice(brick.get(axis), face.side));
            if (layerOf(beyond(face)) != NONE) {
                double across = plain.area()[conduit] * Math.abs(span[axis]) / Points.length(span);
                double[] bend = bend(face, Points.plus(origin, share, span));
                piece(conduit, last, new End(end(face, across), share, bend));
                last = new End(end(new Face(brick, axis, -face.side), across), share, bend);
            }
            origin[axis] += face.side > 0 ? -width(face.brick, axis) : width(brick, axis);
        }
        piece(conduit, last, new End(plain.to()[conduit], 1, new double[3]));
    }

    /**
     * Returns the axis along which a conduit first leaves a brick. Its last node decides for one that ends on a face.
     */
    private int exitOf(int conduit, List<Integer> brick, double[] origin) {
        int first = NONE;
        double earliest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < plain.dimension(); axis++) {
            double span = plain.span(conduit, axis);
            double last = plain.position()[3 * plain.to()[conduit] + axis];
            boolean arrived = axes.get(axis).stripAt(last) == brick.get(axis)
                    && Math.abs(origin[axis] + span - axes.get(axis).depth(last)) < plain.cell()[axis] / 2;
            double share = ((span > 0 ? width(brick, axis) : 0) - origin[axis]) / span;
            if (!arrived && share < Math.min(earliest, 1 + SHORTEST) && span != 0) {
                first = axis;
                earliest = share;
            }
        }
        return first;
    }

    /** Returns the way from a point of a face, as seen from its brick's low corner, to the face's node. */
    private double[] bend(Face face, double[] point) {
        return IntStream.range(0, 3)
                .mapToDouble(axis ->
                        axis != face.axis && bending.contains(axis) ? width(face.brick, axis) / 2 - point[axis] : 0)
                .toArray();
    }

    /** A piece that is bent keeps its conductance. */
    private void piece(int conduit, End from, End to) {
        double[] straight = Points.times(plain.span(conduit), Math.max(SHORTEST, to.share - from.share));
        double[] bent = Points.plus(straight, 1, Points.minus(to.bend, from.bend));
        double[] span = Points.length(bent) > SHORTEST * Points.length(straight) ? bent : straight;
        conduits.add(new Conduit(
                from.node,
                to.node,
                span,
                plain.area()[conduit] * Points.length(span) / Points.length(straight),
                new Origin(conduit, NONE)));
    }

    private int end(Face face, double area) {
        areas.merge(face, area, Double::sum);
        return ends.computeIfAbsent(face, key -> addOn(face, layerOf(beyond(face))));
    }

    /** A face passes on the share of its plane that its conduits have, so that it disturbs no flow across. */
    private void joinToLattice() {
        Function<Face, List<Integer>> plane = face -> List.of(face.axis, face.brick.get(face.axis), face.side);
        Map<List<Integer>, Double> totals = ends.keySet().stream()
                .collect(Collectors.groupingBy(plane, Collectors.summingDouble(face -> areas.getOrDefault(face, 0.0))));
        areas.replaceAll((face, area) ->
                plain.cellVolume() / plain.cell()[face.axis] * area / totals.getOrDefault(plane.apply(face), 1.0));
        ends.forEach((face, node) -> join(node, beyond(face), face.axis, face.side, areas.getOrDefault(face, 0.0)));
    }

    /** Layers that lie on each other pass on the area of the face below them. */
    private void joinNeighbours(List<Integer> brick) {
        for (int axis = 0; axis < plain.dimension(); axis++) {
            Face face = new Face(brick, axis, 1);
            List<Integer> below = with(brick, axis, axes.get(axis).nextOfLattice(brick.get(axis), -1));
            double area = layerOf(below) == NONE
                    ? areas.getOrDefault(new Face(below, axis, 1), 0.0)
                    : volume(brick) / width(brick, axis);
            if (centres.containsKey(beyond(face)) && area > 0) {
                int node = addOn(face, layerOf(brick));
                join(node, brick, axis, -1, area);
                join(node, beyond(face), axis, 1, area);
            }
        }
    }

    /** Joins the node on a face to the centre of the brick on one side of it. */
    private void join(int node, List<Integer> brick, int axis, int side, double area) {
        double[] span = new double[3];
        span[axis] = side * width(brick, axis) / 2;
        conduits.add(new Conduit(
                node, Objects.requireNonNull(centres.get(brick)), span, area, new Origin(NONE, layerOf(brick))));
    }

    /** The grown cell is scaled back, which changes no conductivity. */
    private Lattice lattice() {
        double byVolume = axes.stream().mapToDouble(axis -> axis.share).reduce(1, (a, b) -> a * b);
        double byLength = axes.stream().mapToDouble(axis -> axis.share).min().orElseThrow();
        Lattice lattice = new Lattice(
                plain.dimension(),
                plain.cell(),
                nodes.stream()
                        .flatMapToDouble(node -> Arrays.stream(node.position))
                        .toArray(),
                nodes.stream().mapToDouble(node -> byVolume * node.volume).toArray(),
                conduits.stream().mapToInt(Conduit::from).toArray(),
                conduits.stream().mapToInt(Conduit::to).toArray(),
                new int[3 * conduits.size()],
                conduits.stream()
                        .mapToDouble(conduit -> byVolume / byLength * conduit.area)
                        .toArray(),
                new double[3 * conduits.size()]);
        Arrays.setAll(lattice.offset(), i -> byLength * conduits.get(i / 3).span[i % 3] - lattice.span(i / 3, i % 3));
        return lattice;
    }

    private int addOn(Face face, int layer) {
        double[] position = middle(face.brick);
        position[face.axis] += face.side * width(face.brick, face.axis) / 2 * axes.get(face.axis).share;
        return add(position, 0, layer);
    }

    private int add(double[] position, double volume, int layer) {
        nodes.add(new Node(position, volume, new Origin(NONE, layer)));
        return nodes.size() - 1;
    }

    private List<Integer> beyond(Face face) {
        return with(face.brick, face.axis, axes.get(face.axis).next(face.brick.get(face.axis), face.side));
    }

    private int layerOf(List<Integer> brick) {
        return IntStream.range(0, 3)
                .map(axis -> strip(brick, axis).layer())
                .max()
                .orElseThrow();
    }

    private double[] middle(List<Integer> brick) {
        return IntStream.range(0, 3)
                .mapToDouble(
                        axis -> axis < plain.dimension() ? strip(brick, axis).shown() : 0)
                .toArray();
    }

    private double volume(List<Integer> brick) {
        return width(brick, 0) * width(brick, 1) * width(brick, 2);
    }

    private double width(List<Integer> brick, int axis) {
        return strip(brick, axis).width();
    }

    private LayeredAxis.Strip strip(List<Integer> brick, int axis) {
        return axes.get(axis).strips.get(brick.get(axis));
    }

    private static List<Integer> with(List<Integer> brick, int axis, int strip) {
        return IntStream.range(0, 3)
                .mapToObj(other -> other == axis ? strip : brick.get(other))
                .toList();
    }
}
