package fe2.input.gmsh;

import fe2.base.text.Place;
import fe2.model.mesh.ElementType;
import java.util.Map;

/** Gmsh's numbers for element types. */
final class GmshTypes {
    static final int POINT = 15;

    private static final Map<Integer, ElementType> KNOWN = Map.ofEntries(
            Map.entry(1, ElementType.LINE2),
            Map.entry(2, ElementType.TRIANGLE3),
            Map.entry(3, ElementType.QUADRILATERAL4),
            Map.entry(4, ElementType.TETRAHEDRON4),
            Map.entry(5, ElementType.HEXAHEDRON8),
            Map.entry(6, ElementType.WEDGE6),
            Map.entry(8, ElementType.LINE3),
            Map.entry(9, ElementType.TRIANGLE6),
            Map.entry(10, ElementType.QUADRILATERAL9),
            Map.entry(11, ElementType.TETRAHEDRON10),
            Map.entry(16, ElementType.QUADRILATERAL8));
    private static final Map<Integer, String> REFUSED = Map.ofEntries(
            Map.entry(7, "5-node pyramid"),
            Map.entry(12, "27-node second-order hexahedron"),
            Map.entry(13, "18-node second-order wedge (prism)"),
            Map.entry(14, "14-node second-order pyramid"),
            Map.entry(17, "20-node second-order hexahedron"),
            Map.entry(18, "15-node second-order wedge (prism)"),
            Map.entry(19, "13-node second-order pyramid"),
            Map.entry(20, "9-node third-order triangle"),
            Map.entry(21, "10-node third-order triangle"),
            Map.entry(26, "4-node third-order line"),
            Map.entry(27, "5-node fourth-order line"),
            Map.entry(29, "20-node third-order tetrahedron"),
            Map.entry(36, "16-node third-order quadrilateral"));

    private GmshTypes() {}

    static ElementType of(int number, Place place) {
        ElementType type = KNOWN.get(number);
        if (type == null) {
            throw place.error("element type " + number + " (" + REFUSED.getOrDefault(number, "higher-order or unknown")
                    + ") is not supported; use triangles, quadrilaterals, tetrahedra, hexahedra or"
                    + " wedges, or second-order triangles, quadrilaterals or tetrahedra");
        }
        return type;
    }
}
