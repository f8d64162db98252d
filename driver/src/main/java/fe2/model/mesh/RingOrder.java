package fe2.model.mesh;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The order in which VTK and Abaqus list the nodes of an element: the corners, and then the middles of the edges round the base, round
 * the top, and from the base upwards.
 */
public final class RingOrder {
    private static final Map<ElementType, int[]> ORDERS =
            Stream.of(ElementType.values()).collect(Collectors.toMap(type -> type, RingOrder::find));

    private RingOrder() {}

    /** Returns the element whose nodes are listed in this order. */
    public static Element read(ElementType type, int[] listed) {
        int[] order = Objects.requireNonNull(ORDERS.get(type));
        int[] nodes = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> nodes[order[i]] = listed[i]);
        return new Element(type, nodes);
    }

    /** Lists the nodes of an element in this order. */
    public static int[] write(Element element) {
        return element.part(element.type(), Objects.requireNonNull(ORDERS.get(element.type())))
                .nodes();
    }

    private static int[] find(ElementType type) {
        Shape shape = type.shape();
        if (type.order() == 1 || shape.dimension() < 3) {
            return IntStream.range(0, type.nodeCount()).toArray();
        }
        int base = shape.baseCorners();
        boolean hasTop = shape.cornerCount() == 2 * base;
        return Stream.of(
                        IntStream.range(0, shape.cornerCount()),
                        IntStream.range(0, hasTop ? 2 * base : base)
                                .map(corner -> type.nodeBetween(corner, corner - corner % base + (corner + 1) % base)),
                        IntStream.range(0, base).map(corner -> type.nodeBetween(corner, hasTop ? corner + base : base)),
                        Stream.of(faces(type)).mapToInt(type::nodeBetween))
                .flatMapToInt(nodes -> nodes)
                .toArray();
    }

    /** Returns a diagonal through each further node, in VTK's order. */
    private static int[][] faces(ElementType type) {
        return switch (type) {
            case HEXAHEDRON27 -> new int[][] {{0, 7}, {1, 6}, {0, 5}, {3, 6}, {0, 2}, {4, 6}, {0, 6}};
            case WEDGE18 -> new int[][] {{0, 4}, {1, 5}, {2, 3}};
            case PYRAMID14 -> new int[][] {{0, 2}};
            default -> new int[0][];
        };
    }
}
