package fe2.input.vtk;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A cell as VTK numbers its type and orders its points. */
public record VtkCell(int type, int[] points) {
    private static final Map<ElementType, Integer> TYPES = Map.ofEntries(
            Map.entry(ElementType.LINE2, 3),
            Map.entry(ElementType.TRIANGLE3, 5),
            Map.entry(ElementType.QUADRILATERAL4, 9),
            Map.entry(ElementType.TETRAHEDRON4, 10),
            Map.entry(ElementType.HEXAHEDRON8, 12),
            Map.entry(ElementType.WEDGE6, 13),
            Map.entry(ElementType.LINE3, 21),
            Map.entry(ElementType.TRIANGLE6, 22),
            Map.entry(ElementType.QUADRILATERAL8, 23),
            Map.entry(ElementType.TETRAHEDRON10, 24),
            Map.entry(ElementType.QUADRILATERAL9, 28));

    /**
     * Where VTK's order of nodes differs from Gmsh's. Each of these is its own inverse. That of wedges is the one in
     * stored results.
     */
    private static final Map<ElementType, int[]> ORDERS =
            Map.of(ElementType.TETRAHEDRON10, new int[] {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}, ElementType.WEDGE6, new int[] {
                0, 2, 1, 3, 5, 4
            });

    /**
     * VTK 9.7 has mirrored the order of a wedge's nodes, so either order has a negative volume in some ParaView. A
     * hexahedron with a collapsed face has the same shape and the same interpolation, and is read alike by all.
     */
    private static final int[] WEDGE_AS_HEXAHEDRON = {0, 1, 2, 2, 3, 4, 5, 5};

    private static final int[] HEXAHEDRON_AS_WEDGE = {0, 1, 2, 4, 5, 6};
    private static final int[] CORNERS = {0, 1, 2, 3, 4, 5, 6, 7};

    /** The further types of VTK that are read, as an element on some of their points. */
    private static final Map<Integer, Element> STAND_INS = Map.of(
            8, new Element(ElementType.QUADRILATERAL4, new int[] {0, 1, 3, 2}), // pixel
            11, new Element(ElementType.HEXAHEDRON8, new int[] {0, 1, 3, 2, 4, 5, 7, 6}), // voxel
            14, new Element(ElementType.HEXAHEDRON8, new int[] {0, 1, 2, 3, 4, 4, 4, 4}), // pyramid
            25, new Element(ElementType.HEXAHEDRON8, CORNERS), // second order, of 20 nodes
            29, new Element(ElementType.HEXAHEDRON8, CORNERS), // second order, of 27 nodes
            26, new Element(ElementType.WEDGE6, Arrays.copyOf(CORNERS, 6))); // second order

    /** Vertices and lines, which hold no point of a body. */
    private static final int LAST_THIN_TYPE = 4;

    public static VtkCell of(Element element) {
        return element.type() == ElementType.WEDGE6
                ? of(new Element(ElementType.HEXAHEDRON8, picked(element.nodes(), WEDGE_AS_HEXAHEDRON)))
                : new VtkCell(
                        Objects.requireNonNull(TYPES.get(element.type())), reordered(element.type(), element.nodes()));
    }

    public boolean isThin() {
        return type <= LAST_THIN_TYPE;
    }

    /** Returns the element that this cell stands for, unless its type is unknown or it has too few points. */
    public Optional<Element> element() {
        Element standIn = STAND_INS.get(type);
        if (standIn != null) {
            return Arrays.stream(standIn.nodes()).allMatch(point -> point < points.length)
                    ? Optional.of(new Element(standIn.type(), picked(points, standIn.nodes())))
                    : Optional.empty();
        }
        return TYPES.entrySet().stream()
                .filter(entry -> entry.getValue() == type && entry.getKey().nodeCount() == points.length)
                .findFirst()
                .map(Map.Entry::getKey)
                .map(known -> known == ElementType.HEXAHEDRON8 && points[2] == points[3] && points[6] == points[7]
                        ? new Element(ElementType.WEDGE6, picked(points, HEXAHEDRON_AS_WEDGE))
                        : new Element(known, reordered(known, points)));
    }

    private static int[] reordered(ElementType type, int[] nodes) {
        int[] order = ORDERS.get(type);
        return order == null ? nodes : picked(nodes, order);
    }

    private static int[] picked(int[] nodes, int[] order) {
        return Arrays.stream(order).map(node -> nodes[node]).toArray();
    }
}
