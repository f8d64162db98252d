package fe2;

import fe2.model.mesh.ElementType;
import fe2.model.mesh.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes a sector of a ring from radius 1 to 2 in Gmsh's format 2.2, with any element type. In 3D it is 0.5 deep. */
public final class RingMesh {
    public static final double ANGLE = 0.8;

    /** In the order of Gmsh's numbers. */
    private static final List<String> GMSH =
            List.of(("LINE2 TRIANGLE3 QUADRILATERAL4 TETRAHEDRON4 HEXAHEDRON8 WEDGE6 PYRAMID5 LINE3 TRIANGLE6 "
                            + "QUADRILATERAL9 TETRAHEDRON10 HEXAHEDRON27 WEDGE18 PYRAMID14"
                            + " POINT1 QUADRILATERAL8 HEXAHEDRON20 WEDGE15 PYRAMID13")
                    .split(" "));

    private final Map<List<Integer>, Integer> nodes = new LinkedHashMap<>();
    private final List<String> elements = new ArrayList<>();

    private RingMesh() {}

    public static Stream<ElementType> types() {
        return Stream.of(ElementType.values()).filter(type -> type.shape().dimension() > 1);
    }

    /** The boundaries are "inner" and "outer"; the regions "near" and "far" meet at radius 1.5. */
    public static String of(ElementType type, int cells) {
        return of(type, cells, 0);
    }

    /** Shears the ring, so that its elements are obtuse: each radius is turned by so many radians for each metre. */
    public static String of(ElementType type, int cells, double shear) {
        return mapped(type, cells, at -> new double[] {
            at[0] * Math.cos(at[1] + shear * (at[0] - 2)), at[0] * Math.sin(at[1] + shear * (at[0] - 2)), at[2]
        });
    }

    /** Leaves the ring straight: the radius is x, and the angle is y. */
    public static String slab(ElementType type, int cells) {
        return mapped(type, cells, at -> at);
    }

    /** Puts each point of the slab where a map takes it. */
    public static String mapped(ElementType type, int cells, UnaryOperator<double[]> map) {
        RingMesh ring = new RingMesh();
        int dimension = type.shape().dimension();
        ElementType face =
                switch (type) {
                    case TETRAHEDRON4 -> ElementType.TRIANGLE3;
                    case TETRAHEDRON10 -> ElementType.TRIANGLE6;
                    case HEXAHEDRON20, WEDGE15, PYRAMID13 -> ElementType.QUADRILATERAL8;
                    case HEXAHEDRON27, WEDGE18, PYRAMID14 -> ElementType.QUADRILATERAL9;
                    default ->
                        dimension == 3
                                ? ElementType.QUADRILATERAL4
                                : type.order() == 1 ? ElementType.LINE2 : ElementType.LINE3;
                };
        for (int cell = 0; cell < Math.pow(cells, dimension); cell++) {
            int[] origin = {cell % cells, cell / cells % cells, cell / cells / cells};
            ring.fill(type, origin, 0, 2 * origin[0] < cells ? 3 : 4);
            if (origin[0] == 0) {
                ring.fill(face, origin, 1, 1);
                ring.fill(face, new int[] {cells, origin[1], origin[2]}, 1, 2);
            }
        }
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n4\n");
        text.append(String.format(
                "%d 1 \"inner\"\n%1$d 2 \"outer\"\n%d 3 \"near\"\n%2$d 4" + " \"far\"\n$EndPhysicalNames\n$Nodes\n%d\n",
                dimension - 1, dimension, ring.nodes.size()));
        ring.nodes.forEach((halves, tag) -> {
            double radius = 1 + halves.get(0) / (2.0 * cells);
            double angle = ANGLE * halves.get(1) / (2.0 * cells);
            double[] at = map.apply(new double[] {radius, angle, halves.get(2) / (4.0 * cells)});
            text.append(tag + " " + at[0] + " " + at[1] + " " + at[2] + "\n");
        });
        return text + "$EndNodes\n$Elements\n" + ring.elements.size() + "\n" + String.join("\n", ring.elements)
                + "\n$EndElements\n";
    }

    /**
     * Fills a cell from an axis on. Each order of the simplex's axes gives one simplex, half of them mirrored. Three pyramids
     * fill it too.
     */
    private void fill(ElementType type, int[] origin, int firstAxis, int group) {
        int[][] orders =
                switch (type.shape()) {
                    case TRIANGLE, WEDGE -> new int[][] {{0, 1}, {1, 0}};
                    case TETRAHEDRON -> new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
                    case PYRAMID -> new int[][] {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}};
                    default -> new int[][] {{}};
                };
        for (int[] order : orders) {
            StringBuilder line = new StringBuilder(
                    (elements.size() + 1) + " " + (GMSH.indexOf(type.name()) + 1) + " 2 " + group + " 1");
            for (int node = 0; node < type.nodeCount(); node++) {
                double[] at = type.node(node);
                Integer[] halves = {2 * origin[0], 2 * origin[1], 2 * origin[2]};
                for (int axis = 0; axis < type.shape().dimension(); axis++) {
                    double along = type.shape() == Shape.PYRAMID
                            ? 1 - at[2] - (axis < 2 ? at[axis] : 0)
                            : axis < order.length
                                    ? Arrays.stream(at, axis, order.length).sum()
                                    : at[axis];
                    int target = firstAxis + (axis < order.length ? order[axis] : axis);
                    // The pyramids of eight cells meet at one apex, so that their squares face squares.
                    halves[target] +=
                            (int) (2 * (type.shape() == Shape.PYRAMID && origin[target] % 2 == 0 ? 1 - along : along));
                }
                // Tags run backwards and have gaps.
                line.append(" " + nodes.computeIfAbsent(List.of(halves), key -> 9_000_000 - 3 * nodes.size()));
            }
            elements.add(line.toString());
        }
    }
}
