package fe2.input.meshes;

import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Outline;
import fe2.model.mesh.RingOrder;
import fe2.model.mesh.Shape;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An element type of Abaqus, of which only the shape and the nodes matter.
 *
 * @param listed how many nodes the file lists; those in the middle of faces are not used, since programs order them differently
 */
record AbaqusType(ElementType type, int listed, boolean axisymmetric) {
    private static final Pattern SOLID = Pattern.compile("(?:D|A|F|Q|EM|DC|QE)?C3D(\\d\\d?)[A-Z]*");
    private static final Pattern FLAT =
            Pattern.compile("(?:CP[SE]G?|[DA]C?C2D|(C|CG|DC|DCC|AC)AX|D?S|STRI|M3D|SFM3D|R3D)([34689])(?:[A-Z].*|5)?");
    private static final Pattern LINE = Pattern.compile(
            "(?:T[23]D|DC1D|R2D|RB[23]D|DCAX|RAX)([23])[A-Z]*|(?:B|PIPE)[23]([123])[A-Z]*|[MS]AX([12])");

    /** Masses, springs and connectors, which take no part in transport. */
    private static final Pattern IGNORED = Pattern.compile("MASS|ROTARYI|HEATCAP|(SPRING|DASHPOT|CONN|DCOUP|JOINT).*");

    private static final Map<Integer, ElementType> SOLIDS = Map.ofEntries(
            Map.entry(4, ElementType.TETRAHEDRON4),
            Map.entry(5, ElementType.PYRAMID5),
            Map.entry(6, ElementType.WEDGE6),
            Map.entry(8, ElementType.HEXAHEDRON8),
            Map.entry(10, ElementType.TETRAHEDRON10),
            Map.entry(13, ElementType.PYRAMID13),
            Map.entry(14, ElementType.PYRAMID13),
            Map.entry(15, ElementType.WEDGE15),
            Map.entry(18, ElementType.WEDGE15),
            Map.entry(20, ElementType.HEXAHEDRON20),
            Map.entry(27, ElementType.HEXAHEDRON20));

    /** The corners of the faces S1, S2 and so on. */
    private static final Map<Shape, int[][]> FACES = Map.of(
            Shape.TRIANGLE, new int[][] {{0, 1}, {1, 2}, {2, 0}},
            Shape.QUADRILATERAL, new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
            Shape.TETRAHEDRON, new int[][] {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}},
            Shape.PYRAMID, new int[][] {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}},
            Shape.WEDGE, new int[][] {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}},
            Shape.HEXAHEDRON,
                    new int[][] {{0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}});

    /** Returns the type of a block of elements, unless they are to be ignored. */
    static Optional<AbaqusType> of(Keyword block) {
        String name = block.require("TYPE").toUpperCase(Locale.ROOT);
        Matcher solid = SOLID.matcher(name);
        Matcher flat = FLAT.matcher(name);
        Matcher line = LINE.matcher(name);
        if (solid.matches() && SOLIDS.containsKey(Integer.valueOf(solid.group(1)))) {
            return Optional.of(new AbaqusType(
                    SOLIDS.get(Integer.valueOf(solid.group(1))), Integer.parseInt(solid.group(1)), false));
        }
        if (flat.matches()) {
            int nodes = Integer.parseInt(flat.group(2));
            return ElementType.of(nodes == 3 || nodes == 6 ? Shape.TRIANGLE : Shape.QUADRILATERAL, Math.min(8, nodes))
                    .map(type -> new AbaqusType(type, nodes, flat.group(1) != null));
        }
        if (line.matches()) {
            boolean curved = line.group(1) != null
                    ? line.group(1).equals("3")
                    : "2".equals(line.group(2)) || "2".equals(line.group(3));
            return Optional.of(
                    curved ? new AbaqusType(ElementType.LINE3, 3, false) : new AbaqusType(ElementType.LINE2, 2, false));
        }
        if (IGNORED.matcher(name).matches()) {
            return Optional.empty();
        }
        throw block.place()
                .error("the element type " + Names.quoted(name)
                        + " is not supported; use solid, plane or axisymmetric elements, and join the"
                        + " nodes across cohesive ones");
    }

    /** Returns the element on some nodes in Abaqus's order. One that repeats corners becomes the shape that is left. */
    Element element(int[] nodes, Place place) {
        if (type == ElementType.LINE3) {
            return new Element(type, new int[] {nodes[0], nodes[2], nodes[1]});
        }
        int[] distinct = Arrays.stream(nodes).distinct().toArray();
        if (distinct.length == nodes.length) {
            return RingOrder.read(type, nodes);
        }
        long base = Arrays.stream(nodes)
                .limit(type.shape().baseCorners())
                .distinct()
                .count();
        Shape left = type.shape().dimension() == 2
                ? Shape.TRIANGLE
                : base == 4 ? Shape.PYRAMID : distinct.length == 4 ? Shape.TETRAHEDRON : Shape.WEDGE;
        if (type.order() > 1 || base != left.baseCorners() || distinct.length != left.cornerCount()) {
            throw place.error(
                    "this element repeats nodes in a way that leaves no first-order triangle, wedge, pyramid or tetrahedron on its base");
        }
        return new Element(ElementType.of(left, distinct.length).orElseThrow(), distinct);
    }

    /** Returns a face by its label. A shell or a line is itself the face, and a face that has collapsed is none. */
    Optional<Element> face(int[] nodes, String label, Place place) {
        Element element = element(nodes, place);
        int[][] faces = FACES.getOrDefault(type.shape(), new int[0][]);
        if (label.matches("(?i)SPOS|SNEG")) {
            return Optional.of(element);
        }
        if (!label.matches("(?i)[SE][1-6]") || label.charAt(1) - '0' > faces.length) {
            throw place.error("this element has no face " + Names.quoted(label));
        }
        Set<Integer> corners = Arrays.stream(faces[label.charAt(1) - '1'])
                .mapToObj(corner -> nodes[corner])
                .collect(Collectors.toSet());
        return Outline.faces(element.type()).stream()
                .map(face -> Outline.asElement(element, face))
                .filter(face -> Arrays.stream(face.nodes())
                        .limit(face.type().shape().cornerCount())
                        .boxed()
                        .collect(Collectors.toSet())
                        .equals(corners))
                .findFirst();
    }
}
