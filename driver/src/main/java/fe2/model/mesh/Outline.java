package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The faces of an element type, each with its nodes in order: along an edge in 2D, and round a loop in 3D, which leaves
 * out a node in the middle of the face. */
public final class Outline {
    private static final Map<ElementType, List<int[]>> FACES =
            Arrays.stream(ElementType.values()).collect(Collectors.toMap(type -> type, Outline::find));

    private Outline() {}

    public static List<int[]> faces(ElementType type) {
        return Objects.requireNonNull(FACES.get(type));
    }

    /** Returns what identifies a face, whichever element it is seen from. */
    public static List<Integer> key(Element face) {
        return key(Arrays.copyOf(face.nodes(), Math.min(face.nodes().length, ElementType.QUADRILATERAL8.nodeCount())));
    }

    static List<Integer> key(int[] nodes) {
        return Arrays.stream(nodes).sorted().boxed().toList();
    }

    /** Returns a face of an element as an element of its own. */
    public static Element asElement(Element element, int[] face) {
        int corners = element.type().shape().cornerCount();
        int first = IntStream.range(0, face.length)
                .filter(i -> face[i] < corners)
                .findFirst()
                .orElseThrow();
        int[] places = IntStream.range(first, first + face.length)
                .mapToObj(i -> face[i % face.length])
                .sorted(Comparator.comparing(node -> node >= corners))
                .mapToInt(Integer::intValue)
                .toArray();
        Shape shape = element.type().shape().dimension() == 2
                ? Shape.LINE
                : face.length % 3 == 0 ? Shape.TRIANGLE : Shape.QUADRILATERAL;
        return element.part(ElementType.of(shape, face.length).orElseThrow(), places);
    }

    /** Returns the key of each face of an element. */
    public static List<List<Integer>> faceKeys(Element element) {
        return faces(element.type()).stream()
                .map(face -> key(
                        Arrays.stream(face).map(node -> element.nodes()[node]).toArray()))
                .toList();
    }

    /**
     * Returns a face of an element as first-order elements of its own: one, unless the face has nodes in its middle.
     */
    public static List<Element> flatPieces(Element element, int[] face) {
        int[] nodes = Arrays.stream(face).map(node -> element.nodes()[node]).toArray();
        if (element.type().shape().dimension() == 2) {
            return IntStream.range(1, nodes.length)
                    .mapToObj(i -> new Element(ElementType.LINE2, new int[] {nodes[i - 1], nodes[i]}))
                    .toList();
        }
        return nodes.length == 4
                ? List.of(new Element(ElementType.QUADRILATERAL4, nodes))
                : IntStream.range(2, nodes.length)
                        .mapToObj(i -> new Element(ElementType.TRIANGLE3, new int[] {nodes[0], nodes[i - 1], nodes[i]}))
                        .toList();
    }

    /** Returns points of one plane in order round their centre, as indices. */
    public static int[] loop(List<double[]> points, double[] normal) {
        double[] centre = Points.mean(points);
        double[] u = points.stream()
                .map(point -> Points.minus(point, centre))
                .max(Comparator.comparingDouble(Points::length))
                .orElseThrow();
        double[] v = Points.cross(normal, u);
        double[] angles = points.stream()
                .map(point -> Points.minus(point, centre))
                .mapToDouble(r -> Math.atan2(Points.dot(r, v), Points.dot(r, u)))
                .toArray();
        return IntStream.range(0, angles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> angles[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** A face is the nodes at which one of the reference shape's bounds is reached. */
    private static List<int[]> find(ElementType type) {
        int dimension = type.shape().dimension();
        List<int[]> faces = new ArrayList<>();
        for (double[] normal : type.shape().normals()) {
            IntToDoubleFunction height = node -> Points.dot(normal, type.node(node));
            double top = IntStream.range(0, type.nodeCount())
                    .mapToDouble(height)
                    .max()
                    .orElseThrow();
            List<Integer> nodes = IntStream.range(0, type.nodeCount())
                    .filter(node -> height.applyAsDouble(node) == top)
                    .filter(node -> node < type.shape().cornerCount() || Middles.of(type.shape(), node).length == 2)
                    .boxed()
                    .toList();
            faces.add(
                    dimension == 3
                            ? Arrays.stream(loop(nodes.stream().map(type::node).toList(), normal))
                                    .map(nodes::get)
                                    .toArray()
                            : nodes.stream()
                                    .sorted(Comparator.comparingDouble(
                                            node -> Points.cross(normal, type.node(node))[2]))
                                    .mapToInt(Integer::intValue)
                                    .toArray());
        }
        return faces;
    }
}
