package fe2.model.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives the second-order solids of a mesh the nodes in the middle of their square faces and of their volume, where they lack them. The
 * shapes stay as they are, and every element can then be split into first-order pieces that fit those of its neighbours.
 */
public final class Completion {
    private static final Map<ElementType, ElementType> COMPLETE = Map.of(
            ElementType.QUADRILATERAL8, ElementType.QUADRILATERAL9,
            ElementType.HEXAHEDRON20, ElementType.HEXAHEDRON27,
            ElementType.WEDGE15, ElementType.WEDGE18,
            ElementType.PYRAMID13, ElementType.PYRAMID14);

    private final Mesh mesh;
    private final Map<List<Integer>, Integer> nodeBetween = new HashMap<>();
    private final List<double[]> added = new ArrayList<>();

    private Completion(Mesh mesh) {
        this.mesh = mesh;
    }

    public static Mesh of(Mesh mesh) {
        if (mesh.dimension() < 3
                || mesh.elements().stream()
                        .noneMatch(element ->
                                element.type().order() == 2 && element.type().shape() != Shape.TETRAHEDRON)) {
            return mesh;
        }
        Completion completion = new Completion(mesh);
        mesh.elements().forEach(completion::noteMiddles);
        List<Element> elements = mesh.elements().stream()
                .map(element -> completion.complete(element, true))
                .toList();
        Map<String, List<Element>> boundaries = new TreeMap<>();
        mesh.boundaries()
                .forEach((name, faces) -> boundaries.put(
                        name,
                        faces.stream()
                                .map(face -> completion.complete(face, false))
                                .toList()));
        double[] position = DoubleStream.concat(
                        Arrays.stream(mesh.position()),
                        completion.added.stream().flatMapToDouble(Arrays::stream))
                .toArray();
        return new Mesh(3, mesh.embedding(), position, elements, mesh.regions(), boundaries);
    }

    private void noteMiddles(Element element) {
        IntStream.range(element.type().shape().cornerCount(), element.nodes().length)
                .filter(node -> Middles.of(element.type().shape(), node).length > 2)
                .forEach(node -> nodeBetween.put(key(element, node), element.nodes()[node]));
    }

    /** A face that no element has gets no node of its own, since nothing would hold it. */
    private Element complete(Element element, boolean mayAdd) {
        ElementType type = COMPLETE.get(element.type());
        if (type == null || (!mayAdd && !nodeBetween.containsKey(key(element, element.nodes().length)))) {
            return element;
        }
        int[] nodes = Arrays.copyOf(element.nodes(), type.nodeCount());
        IntStream.range(element.nodes().length, nodes.length)
                .forEach(node -> nodes[node] = nodeBetween.computeIfAbsent(key(element, node), key -> {
                    added.add(mesh.map(element).position(element.type().basis(type.node(node))));
                    return mesh.nodes() + added.size() - 1;
                }));
        return new Element(type, nodes);
    }

    private static List<Integer> key(Element element, int node) {
        return Outline.key(Arrays.stream(Middles.of(element.type().shape(), node))
                .map(corner -> element.nodes()[corner])
                .toArray());
    }
}
