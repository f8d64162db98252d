package fe2.input.gmsh;

import fe2.base.text.Place;
import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a Gmsh file holds, and the mesh that follows from it. */
final class RawMesh {
    /** An entity or a physical group. Numbers are only unique within a dimension. */
    record Tag(int dimension, int number) {}

    private record Cell(long number, Element element, Set<Integer> groups, Place place) {
        int dimension() {
            return element.type().shape().dimension();
        }
    }

    private final Map<Tag, String> names = new HashMap<>();
    private final Map<Long, Integer> indexOfTag = new HashMap<>();
    private final List<double[]> points = new ArrayList<>();
    /** Cells by their type and sorted nodes: format 2.2 lists a cell again for each further group. */
    private final Map<List<Integer>, Cell> cells = new LinkedHashMap<>();

    void name(Tag group, String name) {
        names.put(group, name);
    }

    void node(long tag, double[] point, Place place) {
        if (!Arrays.stream(point).allMatch(x -> Math.abs(x) < 1e30)) {
            throw place.error("node " + tag + " has no finite position");
        }
        if (indexOfTag.put(tag, points.size()) != null) {
            throw place.error("node " + tag + " is defined twice");
        }
        points.add(point);
    }

    void element(long number, ElementType type, long[] tags, int[] groups, Place place) {
        int[] nodes = Arrays.stream(tags)
                .mapToInt(tag -> Optional.ofNullable(indexOfTag.get(tag))
                        .orElseThrow(() -> place.error(
                                "element " + number + " has the node " + tag + ", which the file does not define")))
                .toArray();
        List<Integer> key = IntStream.concat(
                        IntStream.of(type.ordinal()), Arrays.stream(nodes).sorted())
                .boxed()
                .toList();
        Cell cell = cells.computeIfAbsent(key, k -> new Cell(number, new Element(type, nodes), new TreeSet<>(), place));
        Arrays.stream(groups).forEach(cell.groups::add);
    }

    Mesh toMesh(Place file, double unit, double thickness) {
        int dimension = cells.values().stream().mapToInt(Cell::dimension).max().orElse(0);
        if (dimension < 2) {
            throw file.error("the mesh has no surface or volume elements; the file may be truncated, and once"
                    + " there are physical groups, Gmsh saves only their elements");
        }
        if (!names.isEmpty() && cells.values().stream().allMatch(cell -> cell.groups.isEmpty())) {
            throw file.error("the physical groups are empty; in format 2.2, 'save all elements' empties them,"
                    + " so turn it off or use format 4.1");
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
                body.stream().map(cell -> renumbered(cell, numberOf, order)).toList());
        Mesh mesh = new Mesh(
                dimension, thickness, position, elements, regions(body), boundaries(dimension - 1, numberOf, order));
        if (dimension == 2) {
            flatten(mesh, file);
        }
        for (int i = 0; i < elements.size(); i++) {
            int orientation = mesh.map(elements.get(i)).orientation();
            if (orientation == 0) {
                throw body.get(i)
                        .place
                        .error("element " + body.get(i).number + " is tangled or flat, near "
                                + Points.text(
                                        Points.at(position, elements.get(i).nodes()[0]), dimension) + " m");
            }
            elements.set(i, orientation > 0 ? elements.get(i) : elements.get(i).mirrored());
        }
        return mesh;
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

    private Map<String, List<Element>> boundaries(int dimension, int[] numberOf, int order) {
        Map<String, List<Element>> boundaries = new TreeMap<>();
        for (Cell cell : cells.values()) {
            for (String name : cell.dimension() == dimension ? namesOf(cell) : Set.<String>of()) {
                boundaries.computeIfAbsent(name, n -> new ArrayList<>()).add(renumbered(cell, numberOf, order));
            }
        }
        return boundaries;
    }

    /** A group without a name goes by its number. */
    private Set<String> namesOf(Cell cell) {
        return cell.groups.stream()
                .map(group -> names.getOrDefault(new Tag(cell.dimension(), group), "" + group))
                .collect(Collectors.toSet());
    }

    private static Element renumbered(Cell cell, int[] numberOf, int order) {
        int[] nodes =
                Arrays.stream(cell.element.nodes()).map(node -> numberOf[node]).toArray();
        if (Arrays.stream(nodes).anyMatch(node -> node < 0)) {
            throw cell.place.error("the boundary element " + cell.number
                    + " does not lie on the body; put every surface or volume into a physical group");
        }
        if (cell.element.type().order() != order) {
            throw cell.place.error(
                    "element " + cell.number + " has another order than the first; a mesh cannot mix orders");
        }
        return new Element(cell.element.type(), nodes);
    }

    private static void flatten(Mesh mesh, Place file) {
        if (mesh.bounds().extent(2) > 1e-9 * mesh.bounds().diagonal()) {
            throw file.error("the mesh has only surface elements, but does not lie in a plane z = constant;"
                    + " for a 3D mesh, put the volume into a physical group");
        }
        IntStream.range(0, mesh.nodes()).forEach(node -> mesh.position()[3 * node + 2] = 0);
    }
}
