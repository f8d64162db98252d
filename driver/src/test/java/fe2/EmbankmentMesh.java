package fe2;

import fe2.model.mesh.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A trapezoid of jittered cells in level layers, with the boundaries left, right, bottom and top. In 3D it is one cell deep for every
 * three across.
 *
 * @param batter the share of the width by which each side leans in
 * @param layers the regions "layer-0" and so on, from the bottom up
 */
public record EmbankmentMesh(
        Shape shape, int across, int up, double width, double height, double batter, double jitter, int layers) {
    private static final List<String> SIDES = List.of("left", "right", "bottom", "top");

    /** A corner of a cell has a bit for each axis. */
    private static final Map<Shape, int[][]> PIECES = Map.of(
            Shape.QUADRILATERAL, new int[][] {{0, 1, 3, 2}},
            Shape.TRIANGLE, new int[][] {{0, 1, 3}, {0, 3, 2}},
            Shape.HEXAHEDRON, new int[][] {{0, 1, 3, 2, 4, 5, 7, 6}},
            Shape.TETRAHEDRON,
                    new int[][] {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}});

    /** Gmsh's number of each type, by its dimension and its nodes. */
    private static final Map<String, Integer> TYPES = Map.of("1 2", 1, "2 3", 2, "2 4", 3, "3 4", 4, "3 8", 5);

    /** Returns the file in Gmsh's format. */
    public String text(SplittableRandom random) {
        int dimension = shape.dimension();
        int deep = dimension == 2 ? 0 : Math.max(1, across / 3);
        List<String> names = Stream.concat(
                        IntStream.range(0, SIDES.size())
                                .mapToObj(side -> (dimension - 1) + " " + (1 + side) + " \"" + SIDES.get(side) + "\""),
                        IntStream.range(0, layers)
                                .mapToObj(layer -> dimension + " " + (5 + layer) + " \"layer-" + layer + "\""))
                .toList();
        List<String> nodes = IntStream.range(0, (across + 1) * (up + 1) * (deep + 1))
                .mapToObj(node -> place(node, deep, random))
                .toList();
        List<String> elements = IntStream.range(0, across * up * Math.max(1, deep))
                .boxed()
                .flatMap(cell -> Stream.of(PIECES.get(shape)).flatMap(piece -> withFaces(cell, piece)))
                .toList();
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n" + names.size() + "\n" + String.join("\n", names)
                + "\n$EndPhysicalNames\n" + section("Nodes", nodes) + section("Elements", elements);
    }

    private String place(int node, int deep, SplittableRandom random) {
        double x = jittered(column(node), across, random);
        double y = jittered(row(node), up, random);
        int slice = node / (across + 1) / (up + 1);
        return width * (x + batter * y * (1 - 2 * x)) + " " + height * y + " "
                + (deep == 0 ? 0 : width / 3 * jittered(slice, deep, random));
    }

    private double jittered(int index, int cells, SplittableRandom random) {
        return (index + (index == 0 || index == cells ? 0 : jitter * random.nextDouble(-1, 1))) / cells;
    }

    private Stream<String> withFaces(int cell, int[] piece) {
        int origin = cell % across + (across + 1) * (cell / across % up + (up + 1) * (cell / across / up));
        int[] nodes = Arrays.stream(piece)
                .map(corner -> origin + corner % 2 + (across + 1) * (corner / 2 % 2 + (up + 1) * (corner / 4)))
                .toArray();
        List<IntPredicate> sides = List.of(
                node -> column(node) == 0,
                node -> column(node) == across,
                node -> row(node) == 0,
                node -> row(node) == up);
        return Stream.concat(
                Stream.of(element(shape.dimension(), 5 + row(origin) * layers / up, nodes)),
                IntStream.range(0, sides.size()).boxed().flatMap(side -> {
                    int[] face = Arrays.stream(nodes)
                            .filter(sides.get(side))
                            .sorted()
                            .toArray();
                    int[] round = face.length == 4 ? new int[] {face[0], face[1], face[3], face[2]} : face;
                    return face.length < shape.dimension()
                            ? Stream.empty()
                            : Stream.of(element(shape.dimension() - 1, 1 + side, round));
                }));
    }

    private int column(int node) {
        return node % (across + 1);
    }

    private int row(int node) {
        return node / (across + 1) % (up + 1);
    }

    private static String element(int dimension, int group, int[] nodes) {
        return TYPES.get(dimension + " " + nodes.length) + " 2 " + group + " " + group
                + Arrays.stream(nodes).mapToObj(node -> " " + (node + 1)).collect(Collectors.joining());
    }

    private static String section(String name, List<String> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> (i + 1) + " " + lines.get(i) + "\n")
                .collect(Collectors.joining("", "$" + name + "\n" + lines.size() + "\n", "$End" + name + "\n"));
    }
}
