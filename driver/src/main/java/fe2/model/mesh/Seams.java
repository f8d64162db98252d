package fe2.model.mesh;

import fe2.lattice.Components;
import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds where a mesh is not one body, although it may look like one. */
public final class Seams {
    /**
     * How far beyond a face another element is looked for, relative to the way from the element's centre to the face.
     */
    private static final double BEYOND = 0.03;

    private Seams() {}

    /** Returns the centres of the faces that touch or overlap another element without sharing their nodes with it. */
    public static List<double[]> unjoinedFaces(Mesh mesh) {
        Neighbours neighbours = mesh.neighbours();
        Locator locator = mesh.locator();
        return IntStream.range(0, mesh.elements().size())
                .parallel()
                .boxed()
                .flatMap(number -> {
                    Element element = mesh.elements().get(number);
                    return Outline.faces(element.type()).stream()
                            .filter(face -> neighbours.across(number, face) == Neighbours.NONE)
                            .filter(face -> locator.find(beyond(mesh, element, face, BEYOND))
                                    .filter(hit -> hit.element() != number)
                                    .isPresent())
                            .map(face -> beyond(mesh, element, face, 0));
                })
                .toList();
    }

    /**
     * Returns the tips of the holes that are just one pyramid: a free quadrilateral, and four free triangles of other elements
     * on its edges.
     */
    public static List<double[]> missingPyramids(Mesh mesh) {
        if (mesh.dimension() < 3
                || mesh.elements().stream().map(Element::type).distinct().count() < 2) {
            return List.of();
        }
        List<int[]> free = freeFacesBesidePyramids(mesh);
        Map<List<Integer>, Set<Integer>> tips = new HashMap<>();
        free.stream()
                .filter(face -> face.length == 3)
                .forEach(face -> IntStream.range(0, 3)
                        .forEach(i -> tips.computeIfAbsent(edge(face, i), key -> new TreeSet<>())
                                .add(face[(i + 2) % 3])));
        return free.stream()
                .filter(face -> face.length == 4)
                .flatMap(face -> tips.getOrDefault(edge(face, 0), Set.of()).stream()
                        .filter(tip -> IntStream.range(1, 4)
                                .allMatch(i -> tips.getOrDefault(edge(face, i), Set.of())
                                        .contains(tip))))
                .map(tip -> Points.at(mesh.position(), tip))
                .toList();
    }

    /** Returns the corners of each face on the surface, in order round it. */
    private static List<int[]> freeFacesBesidePyramids(Mesh mesh) {
        Neighbours neighbours = mesh.neighbours();
        List<int[]> free = new ArrayList<>();
        for (int number = 0; number < mesh.elements().size(); number++) {
            Element element = mesh.elements().get(number);
            Shape shape = element.type().shape();
            for (int[] face : Outline.faces(element.type())) {
                if (shape != Shape.PYRAMID && neighbours.across(number, face) == Neighbours.NONE) {
                    free.add(Arrays.stream(face)
                            .filter(node -> node < shape.cornerCount())
                            .map(node -> element.nodes()[node])
                            .toArray());
                }
            }
        }
        return free;
    }

    private static List<Integer> edge(int[] corners, int first) {
        return Outline.key(new int[] {corners[first], corners[(first + 1) % corners.length]});
    }

    /** Returns for each of so many nodes the node that stands for all those that some elements connect it to. */
    public static int[] parts(int nodes, List<Element> elements) {
        Components parts = new Components(nodes);
        elements.forEach(
                element -> Arrays.stream(element.nodes()).forEach(node -> parts.join(node, element.nodes()[0])));
        return IntStream.range(0, nodes).map(parts::root).toArray();
    }

    private static double[] beyond(Mesh mesh, Element element, int[] face, double share) {
        ElementType type = element.type();
        double[] centre = Points.mean(Arrays.stream(face).mapToObj(type::node).toList());
        return mesh.map(element)
                .position(type.basis(Points.plus(
                        centre, share, Points.minus(centre, type.shape().centre()))));
    }
}
