package fe2.model.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Halves every element of a mesh in each direction, and keeps its type and its order. The new nodes lie on the old elements, so a
 * first-order mesh of a curved body stays as faceted as it was.
 */
public final class Refinement {
    /** The weights that tell a node's place between corners are multiples of at least this. */
    private static final double FINEST_WEIGHT = 1.0 / (16 * 81);

    private final Mesh mesh;
    private final Map<List<Integer>, Integer> nodeAt = new HashMap<>();
    private final DoubleStream.Builder position = DoubleStream.builder();

    private Refinement(Mesh mesh) {
        this.mesh = mesh;
    }

    public static Mesh of(Mesh mesh) {
        Refinement refinement = new Refinement(mesh);
        Mesh fine = Subdivision.assemble(
                        mesh, mesh.elements().stream().map(refinement::children).toList(), refinement::children)
                .pieces();
        return new Mesh(
                fine.dimension(),
                fine.embedding(),
                refinement.position.build().toArray(),
                fine.elements(),
                fine.regions(),
                fine.boundaries());
    }

    /** The children are the pieces of the complete second-order element of the same shape. */
    private List<Element> children(Element parent) {
        ElementType complete = Stream.of(ElementType.values())
                .filter(type -> type.shape() == parent.type().shape())
                .max(Comparator.comparingInt(ElementType::nodeCount))
                .orElseThrow();
        ElementMap map = mesh.map(parent);
        int[] places = IntStream.range(0, complete.nodeCount()).toArray();
        double[] positions = Arrays.stream(places)
                .mapToObj(node -> map.position(parent.type().basis(complete.node(node))))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] references = Arrays.stream(places)
                .mapToObj(complete::node)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return Subdivision.split(new Element(complete, places), positions).stream()
                .map(piece -> {
                    ElementType type = piece.type().shape() == parent.type().shape()
                            ? parent.type()
                            : parent.type().order() == 1 ? piece.type() : ElementType.TETRAHEDRON10;
                    ElementMap within = new ElementMap(piece, references, false);
                    return new Element(
                            type,
                            IntStream.range(0, type.nodeCount())
                                    .map(node -> node(
                                            parent,
                                            map,
                                            within.position(piece.type().basis(type.node(node)))))
                                    .toArray());
                })
                .toList();
    }

    /** A node is known by its weights between the old corners, which all elements that share it agree on. */
    private int node(Element parent, ElementMap map, double[] reference) {
        Shape shape = parent.type().shape();
        double[] weights = ElementType.of(shape, shape.cornerCount())
                .orElseThrow()
                .basis(reference)
                .values();
        List<Integer> key = IntStream.range(0, weights.length)
                .filter(corner -> weights[corner] > FINEST_WEIGHT / 2)
                .boxed()
                .sorted(Comparator.comparingInt(corner -> parent.nodes()[corner]))
                .flatMap(corner -> Stream.of(parent.nodes()[corner], (int) Math.round(weights[corner] / FINEST_WEIGHT)))
                .toList();
        int next = nodeAt.size();
        return nodeAt.computeIfAbsent(key, unknown -> {
            Arrays.stream(map.position(parent.type().basis(reference))).forEach(position);
            return next;
        });
    }
}
