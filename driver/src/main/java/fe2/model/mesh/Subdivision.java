package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mesh with each second-order element split into first-order pieces on the same nodes.
 *
 * @param firstPiece for each element of the whole mesh the number of its first piece, and the number of pieces at the
 *     end
 */
public record Subdivision(Mesh pieces, int[] firstPiece) {
    private static final int[][] OF_LINE = {{0, 2}, {2, 1}};
    private static final int[][] OF_TRIANGLE = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};
    /** The nodes 13 of the base's middle and 7, 9, 11 and 12 of the sloping edges part a pyramid into six, with four tetrahedra between. */
    private static final int[][] OF_PYRAMID = {
        {0, 5, 13, 6, 7},
        {5, 1, 8, 13, 9},
        {13, 8, 2, 10, 11},
        {6, 13, 10, 3, 12},
        {7, 9, 11, 12, 4},
        {7, 12, 11, 9, 13}
    };

    private static final int[][] PYRAMID_GAPS = {{5, 13, 7, 9}, {8, 13, 9, 11}, {10, 13, 11, 12}, {6, 13, 12, 7}};
    private static final int[][] OF_QUADRILATERAL = {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}};
    private static final int[][] OF_HEXAHEDRON =
            inTwoLayers(ElementType.HEXAHEDRON27, ElementType.QUADRILATERAL9, OF_QUADRILATERAL);
    private static final int[][] OF_WEDGE = inTwoLayers(ElementType.WEDGE18, ElementType.TRIANGLE6, OF_TRIANGLE);
    private static final int[][] QUADRILATERAL_CORNERS = {{0, 4, 7}, {1, 5, 4}, {2, 6, 5}, {3, 7, 6}};
    private static final int[][] TETRAHEDRON_CORNERS = {{0, 4, 6, 7}, {1, 5, 4, 9}, {2, 6, 5, 8}, {3, 7, 8, 9}};

    /** The ways to split what the corners leave of an element. All pieces of one way start with its diagonal. */
    private static final int[][][] QUADRILATERAL_CORES = {{{4, 6, 7}, {6, 4, 5}}, {{5, 7, 4}, {7, 5, 6}}};

    private static final int[][][] TETRAHEDRON_CORES = {
        {{4, 8, 5, 6}, {4, 8, 6, 7}, {4, 8, 7, 9}, {4, 8, 9, 5}},
        {{5, 7, 6, 4}, {5, 7, 8, 6}, {5, 7, 9, 8}, {5, 7, 4, 9}},
        {{6, 9, 4, 5}, {6, 9, 5, 8}, {6, 9, 8, 7}, {6, 9, 7, 4}}
    };

    /** Returns a mesh as its own pieces. */
    public static Subdivision none(Mesh mesh) {
        return new Subdivision(
                mesh, IntStream.rangeClosed(0, mesh.elements().size()).toArray());
    }

    /** Splits a mesh. An element so distorted that a piece of it would be flat or inside out stays whole. */
    public static Subdivision of(Mesh mesh) {
        if (mesh.elements().stream().allMatch(element -> element.type().order() == 1)) {
            return none(mesh);
        }
        List<List<Element>> split = mesh.elements().parallelStream()
                .map(element -> {
                    List<Element> parts = split(element, mesh.position());
                    return parts.stream().allMatch(part -> mesh.map(part).orientation() > 0) ? parts : List.of(element);
                })
                .toList();
        return assemble(mesh, split, face -> split(face, mesh.position()));
    }

    /** Returns the mesh of the pieces of each element, with its regions, and with its boundaries split to match. */
    static Subdivision assemble(Mesh mesh, List<List<Element>> split, Function<Element, List<Element>> piecesOfFace) {
        int[] first = new int[split.size() + 1];
        IntStream.range(0, split.size())
                .forEach(element ->
                        first[element + 1] = first[element] + split.get(element).size());
        Map<String, int[]> regions = new TreeMap<>();
        mesh.regions()
                .forEach((name, elements) -> regions.put(
                        name,
                        Arrays.stream(elements)
                                .flatMap(element -> IntStream.range(first[element], first[element + 1]))
                                .toArray()));
        Map<String, List<Element>> boundaries = new LinkedHashMap<>();
        mesh.boundaries()
                .forEach((name, faces) -> boundaries.put(
                        name,
                        faces.stream()
                                .flatMap(face -> piecesOfFace.apply(face).stream())
                                .toList()));
        return new Subdivision(
                new Mesh(
                        mesh.dimension(),
                        mesh.embedding(),
                        mesh.position(),
                        split.stream().flatMap(List::stream).toList(),
                        regions,
                        boundaries),
                first);
    }

    public boolean splitsAny() {
        return pieces.elements().size() >= firstPiece.length;
    }

    public IntStream piecesOf(int element) {
        return IntStream.range(firstPiece[element], firstPiece[element + 1]);
    }

    /** Gives each piece the number that its element has in an array. */
    public int[] inherited(int[] ofElements) {
        int[] ofPieces = splitsAny() ? new int[pieces.elements().size()] : ofElements;
        for (int element = 0; splitsAny() && element < ofElements.length; element++) {
            Arrays.fill(ofPieces, firstPiece[element], firstPiece[element + 1], ofElements[element]);
        }
        return ofPieces;
    }

    /**
     * Returns the piece that holds a point of an element, or the nearest if the point lies in the bulge of a curved
     * face.
     */
    public Locator.Hit locate(Locator.Hit whole, double[] point) {
        return piecesOf(whole.element()).count() == 1
                ? new Locator.Hit(firstPiece[whole.element()], whole.basis())
                : Locator.best(pieces, piecesOf(whole.element()).toArray(), point, Double.POSITIVE_INFINITY)
                        .orElseThrow();
    }

    static List<Element> split(Element element, double[] position) {
        return switch (element.type()) {
            case LINE3 -> parts(element, ElementType.LINE2, OF_LINE);
            case TRIANGLE6 -> parts(element, ElementType.TRIANGLE3, OF_TRIANGLE);
            case QUADRILATERAL9 -> parts(element, ElementType.QUADRILATERAL4, OF_QUADRILATERAL);
            case QUADRILATERAL8 ->
                parts(
                        element,
                        ElementType.TRIANGLE3,
                        QUADRILATERAL_CORNERS,
                        shortest(QUADRILATERAL_CORES, element, position));
            case TETRAHEDRON10 ->
                parts(
                        element,
                        ElementType.TETRAHEDRON4,
                        TETRAHEDRON_CORNERS,
                        shortest(TETRAHEDRON_CORES, element, position));
            case HEXAHEDRON27 -> parts(element, ElementType.HEXAHEDRON8, OF_HEXAHEDRON);
            case WEDGE18 -> parts(element, ElementType.WEDGE6, OF_WEDGE);
            case PYRAMID14 ->
                Stream.concat(
                                parts(element, ElementType.PYRAMID5, OF_PYRAMID).stream(),
                                parts(element, ElementType.TETRAHEDRON4, PYRAMID_GAPS).stream())
                        .toList();
            default -> List.of(element);
        };
    }

    /** Returns the pieces of a prism from those of its base. */
    private static int[][] inTwoLayers(ElementType prism, ElementType base, int[][] ofBase) {
        return DoubleStream.of(0, 0.5)
                .boxed()
                .flatMap(foot -> Stream.of(ofBase)
                        .map(piece -> DoubleStream.of(foot, foot + 0.5)
                                .boxed()
                                .flatMapToInt(z -> Arrays.stream(piece)
                                        .map(node ->
                                                prism.nodeAt(Points.plus(base.node(node), z, new double[] {0, 0, 1}))))
                                .toArray()))
                .toArray(int[][]::new);
    }

    /** The shortest diagonal gives the least obtuse pieces. */
    private static int[][] shortest(int[][][] ways, Element element, double[] position) {
        return Stream.of(ways)
                .min(Comparator.comparingDouble(way -> Points.distance(
                        Points.at(position, element.nodes()[way[0][0]]),
                        Points.at(position, element.nodes()[way[0][1]]))))
                .orElseThrow();
    }

    private static List<Element> parts(Element element, ElementType type, int[][]... groups) {
        return Stream.of(groups)
                .flatMap(Stream::of)
                .map(part -> element.part(type, part))
                .toList();
    }
}
