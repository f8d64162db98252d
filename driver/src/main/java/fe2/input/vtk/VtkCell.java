package fe2.input.vtk;

import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.RingOrder;
import fe2.model.mesh.Shape;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A cell as VTK numbers its type and orders its points. */
public record VtkCell(int type, int[] points) {
    private static final Map<Integer, ElementType> TYPES = Map.ofEntries(
            Map.entry(3, ElementType.LINE2),
            Map.entry(5, ElementType.TRIANGLE3),
            Map.entry(9, ElementType.QUADRILATERAL4),
            Map.entry(10, ElementType.TETRAHEDRON4),
            Map.entry(12, ElementType.HEXAHEDRON8),
            Map.entry(13, ElementType.WEDGE6),
            Map.entry(14, ElementType.PYRAMID5),
            Map.entry(21, ElementType.LINE3),
            Map.entry(22, ElementType.TRIANGLE6),
            Map.entry(23, ElementType.QUADRILATERAL8),
            Map.entry(24, ElementType.TETRAHEDRON10),
            Map.entry(25, ElementType.HEXAHEDRON20),
            Map.entry(26, ElementType.WEDGE15),
            Map.entry(27, ElementType.PYRAMID13),
            Map.entry(28, ElementType.QUADRILATERAL9),
            Map.entry(29, ElementType.HEXAHEDRON27),
            Map.entry(32, ElementType.WEDGE18));

    private static final Map<ElementType, Integer> NUMBERS =
            TYPES.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));

    /**
     * VTK 9.7 has mirrored the order of a wedge's nodes, so either order has a negative volume in some ParaView. A hexahedron with a
     * collapsed face has the same shape, and is read alike by all. These are the places of the points in VTK's order, of which a
     * first-order cell has the first eight or six.
     */
    private static final int[] WEDGE_AS_HEXAHEDRON = {0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 2, 8, 9, 10, 5, 11, 12, 13, 14, 14};

    private static final int[] HEXAHEDRON_AS_WEDGE = {0, 1, 2, 4, 5, 6, 8, 9, 11, 12, 13, 15, 16, 17, 18};

    /**
     * Second-order solids are shown by the nodes on their edges. VTK has no pyramid of 14 nodes, and gives a hexahedron of 27
     * no volume.
     */
    private static final Map<ElementType, ElementType> SHOWN_AS =
            Map.of(ElementType.PYRAMID14, ElementType.PYRAMID13, ElementType.HEXAHEDRON27, ElementType.HEXAHEDRON20);

    /** The pixel and the voxel, as an element on their points. */
    private static final Map<Integer, Element> STAND_INS = Map.of(
            8, new Element(ElementType.QUADRILATERAL4, new int[] {0, 1, 3, 2}),
            11, new Element(ElementType.HEXAHEDRON8, new int[] {0, 1, 3, 2, 4, 5, 7, 6}));

    /** Vertices and lines, which hold no point of a body. */
    private static final int LAST_THIN_TYPE = 4;

    public static VtkCell of(Element element) {
        int[] points = RingOrder.write(element);
        if (element.type().shape() == Shape.WEDGE) {
            return listed(
                    element.type().order() == 1 ? ElementType.HEXAHEDRON8 : ElementType.HEXAHEDRON20,
                    i -> points[WEDGE_AS_HEXAHEDRON[i]]);
        }
        return listed(SHOWN_AS.getOrDefault(element.type(), element.type()), i -> points[i]);
    }

    public boolean isThin() {
        return type <= LAST_THIN_TYPE;
    }

    /** Returns the element that this cell stands for, unless its type is unknown or it has the wrong number of points. */
    public Optional<Element> element() {
        Element standIn = STAND_INS.get(type);
        if (standIn != null && standIn.nodes().length == points.length) {
            return Optional.of(new Element(standIn.type(), points).part(standIn.type(), standIn.nodes()));
        }
        return Optional.ofNullable(TYPES.get(type))
                .filter(known -> known.nodeCount() == points.length)
                .map(this::as);
    }

    private Element as(ElementType known) {
        if (known.shape() == Shape.HEXAHEDRON && points[2] == points[3] && points[6] == points[7]) {
            return RingOrder.read(
                    known.order() == 1 ? ElementType.WEDGE6 : ElementType.WEDGE15,
                    Arrays.stream(HEXAHEDRON_AS_WEDGE)
                            .filter(i -> i < points.length)
                            .map(i -> points[i])
                            .toArray());
        }
        // The wedges in stored results are mirrored, as VTK had them before 9.7.
        return known.shape() == Shape.WEDGE ? RingOrder.read(known, points).mirrored() : RingOrder.read(known, points);
    }

    private static VtkCell listed(ElementType type, IntUnaryOperator point) {
        return new VtkCell(
                Objects.requireNonNull(NUMBERS.get(type)),
                IntStream.range(0, type.nodeCount()).map(point).toArray());
    }
}
