package fe2.input.meshes;

import fe2.base.text.Place;
import fe2.model.mesh.ElementType;
import java.util.List;

/** Gmsh's numbers for element types. */
final class GmshTypes {
    /** From the number 1 on. All later ones are of third or higher order. */
    private static final List<ElementType> KNOWN = List.of(
            ElementType.LINE2,
            ElementType.TRIANGLE3,
            ElementType.QUADRILATERAL4,
            ElementType.TETRAHEDRON4,
            ElementType.HEXAHEDRON8,
            ElementType.WEDGE6,
            ElementType.PYRAMID5,
            ElementType.LINE3,
            ElementType.TRIANGLE6,
            ElementType.QUADRILATERAL9,
            ElementType.TETRAHEDRON10,
            ElementType.HEXAHEDRON27,
            ElementType.WEDGE18,
            ElementType.PYRAMID14,
            ElementType.POINT1,
            ElementType.QUADRILATERAL8,
            ElementType.HEXAHEDRON20,
            ElementType.WEDGE15,
            ElementType.PYRAMID13);

    private GmshTypes() {}

    static ElementType of(int number, Place place) {
        if (number < 1 || number > KNOWN.size()) {
            throw place.error("element type " + number
                    + " (third-order, higher or unknown) is not supported; mesh with '-order 1' or '-order 2'");
        }
        return KNOWN.get(number - 1);
    }
}
