package fe2.input.meshes;

import fe2.base.text.InputException;
import fe2.base.text.Place;
import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Completion;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a mesh file holds, and the mesh that follows from it. */
final class RawMesh {
    /** An entity or a group. Numbers are only unique within a dimension. */
    record Tag(int dimension, int number) {}

    private record Cell(long number, Element element, Set<Integer> groups, Place place) {
        int dimension() {
            return element.type().shape().dimension();
        }
    }

    private final boolean isGmsh;
    private final Map<Tag, String> names = new HashMap<>();
    private final Map<Long, Integer> indexOfTag = new HashMap<>();
    private final List<double[]> points = new ArrayList<>();
    private final List<NodeSet> nodeSets = new ArrayList<>();
    private Embedding embedding = Embedding.PLAIN;

    /** Cells by their type and sorted nodes: format 2.2 lists a cell again for each further group. */
    private final Map<List<Integer>, Cell> cells = new LinkedHashMap<>();

    /** Gmsh saves only the elements of its physical groups, so in its files, a boundary beside the body tells of a forgotten part. */
    RawMesh(boolean isGmsh) {
        this.isGmsh = isGmsh;
    }

    void name(Tag group, String name) {
        names.put(group, name);
    }

    void node(long tag, double[] point, Place place) {
        if (indexOfTag.put(tag, add(tag, point, place)) != null) {
            throw place.error("node " + tag + " is defined twice");
        }
    }

    /** Adds a node whose tag the caller keeps track of, and returns its index. */
    int add(long tag, double[] point, Place place) {
        if (!Arrays.stream(point).allMatch(x -> Math.abs(x) < 1e30)) {
            throw place.error("node " + tag + " has no finite position");
        }
        points.add(point);
        return points.size() - 1;
    }

    int indexOf(long tag, long element, Place place) {
        return Optional.ofNullable(indexOfTag.get(tag)).orElseThrow(() -> undefined(tag, element, place));
    }

    static InputException undefined(long tag, long element, Place place) {
        return place.error("element " + element + " has the node " + tag + ", which the file does not define");
    }

    void element(long number, Element element, int[] groups, Place place) {
        List<Integer> key = IntStream.concat(
                        IntStream.of(element.type().ordinal()),
                        Arrays.stream(element.nodes()).sorted())
                .boxed()
                .toList();
        Cell cell = cells.computeIfAbsent(key, k -> new Cell(number, element, new TreeSet<>(), place));
        Arrays.stream(groups).forEach(cell.groups::add);
    }

    void nodeSet(NodeSet set) {
        nodeSets.add(set);
    }

    void revolve() {
        embedding = Embedding.REVOLVED;
    }

    Mesh toMesh(Place file, double unit) {
        int dimension = cells.values().stream().mapToInt(Cell::dimension).max().orElse(0);
        if (dimension < 2) {
            throw file.error("the mesh has no surface or volume elements; the file may be truncated"
                    + (isGmsh ? ", and once there are physical groups, Gmsh saves only their elements" : ""));
        }
        if (isGmsh && !names.isEmpty() && cells.values().stream().allMatch(cell -> cell.groups.isEmpty())) {
            throw file.error(
                    "the physical groups are empty; in format 2.2, 'save all elements' empties them, so turn it off or use format 4.1");
        }
        List<Cell> body = cells.values().stream()
                .filter(cell -> cell.dimension() == dimension)
                .toList();
        // Numbered as the elements reach them, nodes are close in memory, and unused ones get no number.
        int[] numberOf = new int[points.size()];
        Arrays.fill(numberOf, -1);
        List<double[]> used = new ArrayList<>();
        body.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.element.nodes()))
                .filter(node -> numberOf[node] < 0)
                .forEach(node -> {
                    numberOf[node] = used.size();
                    used.add(Points.times(points.get(node), unit));
                });
        double[] position = used.stream().flatMapToDouble(Arrays::stream).toArray();
        int order = body.get(0).element.type().order();
        List<Element> elements = new ArrayList<>(
                body.stream().map(cell -> strictly(cell, numberOf, order)).toList());
        Mesh mesh = new Mesh(
                dimension,
                dimension == 2 ? flatten(position, file) : Embedding.PLAIN,
                position,
                elements,
                regions(body),
                boundaries(dimension, numberOf, order));
        IntStream.range(0, elements.size()).forEach(i -> elements.set(i, upright(mesh, elements.get(i), body.get(i))));
        NodeSet.addBoundaries(nodeSets, numberOf, mesh);
        return Completion.of(mesh);
    }

    private static Element upright(Mesh mesh, Element element, Cell cell) {
        int orientation = mesh.map(element).orientation();
        if (orientation == 0) {
            throw cell.place.error("element " + cell.number + " is tangled or flat, near "
                    + Points.text(Points.at(mesh.position(), element.nodes()[0]), mesh.dimension()) + " m");
        }
        return orientation > 0 ? element : element.mirrored();
    }

    private Map<String, int[]> regions(List<Cell> body) {
        Map<String, Set<Integer>> members = new TreeMap<>();
        for (int i = 0; i < body.size(); i++) {
            for (String name : namesOf(body.get(i))) {
                members.computeIfAbsent(name, n -> new TreeSet<>()).add(i);
            }
        }
        Map<String, int[]> regions = new TreeMap<>();
        members.forEach((name, numbers) ->
                regions.put(name, numbers.stream().mapToInt(Integer::intValue).toArray()));
        return regions;
    }

    /** Faces keep a name that lines or points also have. A group that is not wholly on the body stays empty. */
    private Map<String, List<Element>> boundaries(int ofBody, int[] numberOf, int order) {
        Map<String, List<Element>> boundaries = new TreeMap<>();
        for (int dimension = ofBody - 1; dimension >= 0; dimension--) {
            Map<String, List<Element>> groups = new TreeMap<>();
            for (Cell cell : cells.values()) {
                for (String name : cell.dimension() == dimension ? namesOf(cell) : Set.<String>of()) {
                    groups.computeIfAbsent(name, n -> new ArrayList<>())
                            .add(
                                    isGmsh && dimension == ofBody - 1
                                            ? strictly(cell, numberOf, order)
                                            : renumbered(cell, numberOf));
                }
            }
            groups.forEach((name, pieces) -> boundaries.putIfAbsent(
                    name, pieces.stream().allMatch(piece -> liesOnBody(piece, order)) ? pieces : List.of()));
        }
        return boundaries;
    }

    /** A group without a name goes by its number. */
    private Set<String> namesOf(Cell cell) {
        return cell.groups.stream()
                .map(group -> names.getOrDefault(new Tag(cell.dimension(), group), "" + group))
                .collect(Collectors.toSet());
    }

    private static boolean liesOnBody(Element piece, int order) {
        return Arrays.stream(piece.nodes()).allMatch(node -> node >= 0)
                && (piece.type() == ElementType.POINT1 || piece.type().order() == order);
    }

    private static Element renumbered(Cell cell, int[] numberOf) {
        return new Element(
                cell.element.type(),
                Arrays.stream(cell.element.nodes()).map(node -> numberOf[node]).toArray());
    }

    private static Element strictly(Cell cell, int[] numberOf, int order) {
        Element element = renumbered(cell, numberOf);
        if (!liesOnBody(element, order)) {
            throw cell.place.error(
                    element.type().order() == order
                            ? "the boundary element " + cell.number
                                    + " does not lie on the body; put every surface or volume into a physical group"
                            : "element " + cell.number + " has another order than the first; a mesh cannot mix orders");
        }
        return element;
    }

    /** Puts a section into the plane z = 0. */
    private Embedding flatten(double[] position, Place file) {
        Bounds bounds =
                Bounds.of(position, IntStream.range(0, position.length / 3).toArray());
        IntPredicate isFlat = axis -> bounds.extent(axis) <= 1e-9 * bounds.diagonal();
        if (!isFlat.test(2) && !isFlat.test(1)) {
            throw file.error("the mesh has only surface elements, but does not lie in a plane of constant z or y;"
                    + " turn a section into the x-y plane, and for a 3D mesh, put the volume into a physical group");
        }
        Embedding turned = isFlat.test(2) ? embedding : embedding.turnedAt(bounds.low()[1]);
        turned.turn(position);
        Arrays.setAll(position, i -> i % 3 < 2 ? position[i] : 0);
        return turned;
    }
}
