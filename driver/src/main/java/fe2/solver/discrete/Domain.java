package fe2.solver.discrete;

import fe2.base.text.Names;
import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.BoundsIndex;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Outline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The space that a mesh fills, as a closed surface of flat facets. A 2D mesh is extruded from z = 0 to a depth. */
final class Domain {
    /** A convex piece of the surface, whose plane faces outwards, and the numbers of the case's boundaries on it. */
    record Facet(List<double[]> corners, Plane plane, List<Integer> boundaries) {}

    private final List<Facet> facets = new ArrayList<>();
    private final List<Bounds> boxes;
    private final Bounds bounds;
    private final BoundsIndex index;
    /** The facets as seen along x. */
    private final BoundsIndex shadows;

    private final List<Plane> caps;

    Domain(Case model, double depth) {
        Mesh mesh = model.mesh();
        Map<List<Integer>, List<Integer>> named = new HashMap<>();
        for (int number = 0; number < model.boundaries().size(); number++) {
            for (Element face : mesh.boundaries()
                    .getOrDefault(model.boundaries().get(number).name(), List.of())) {
                named.computeIfAbsent(Outline.key(face), key -> new ArrayList<>())
                        .add(number);
            }
        }
        Map<List<Integer>, int[]> open = openFaces(mesh);
        open.forEach((key, where) ->
                addFacets(mesh, mesh.elements().get(where[0]), where[1], depth, named.getOrDefault(key, List.of())));
        named.forEach((key, numbers) -> {
            if (!open.containsKey(key)) {
                throw model.materials()
                        .get(0)
                        .place()
                        .error("--model full needs boundaries on the surface, but "
                                + Names.quoted(
                                        model.boundaries().get(numbers.get(0)).name())
                                + " runs through the body, or is no face");
            }
        });
        boxes = facets.stream().map(facet -> Bounds.around(facet.corners)).toList();
        bounds = Bounds.around(
                facets.stream().flatMap(facet -> facet.corners.stream()).toList());
        index = new BoundsIndex(boxes.size(), boxes::get, bounds);
        shadows = new BoundsIndex(boxes.size(), box -> shadow(boxes.get(box)), shadow(bounds));
        caps = mesh.dimension() == 3
                ? List.of()
                : List.of(new Plane(new double[] {0, 0, -1}, 0), new Plane(new double[] {0, 0, 1}, depth));
    }

    Bounds bounds() {
        return bounds;
    }

    List<Facet> facetsIn(Bounds box) {
        return Arrays.stream(index.near(box))
                .filter(facet -> boxes.get(facet).meets(box))
                .mapToObj(facets::get)
                .toList();
    }

    /** Returns the front and the back of an extruded mesh, where they pass through a box. They are sealed. */
    List<Plane> capsIn(Bounds box) {
        return caps.stream()
                .filter(cap -> cap.height(box.low()) * cap.height(box.high()) < 0)
                .toList();
    }

    /** Counts the facets that a ray along x leaves by and enters by. */
    boolean contains(double[] point) {
        int depth = 0;
        for (int number : shadows.near(shadow(new Bounds(point, point)))) {
            Facet facet = facets.get(number);
            if (facet.plane.height(point) * facet.plane.normal()[0] < 0 && covers(facet.corners, point)) {
                depth += (int) Math.signum(facet.plane.normal()[0]);
            }
        }
        return depth > 0;
    }

    /** The crossing rule in the y-z plane, by which a point on an edge belongs to exactly one of its two facets. */
    private static boolean covers(List<double[]> corners, double[] point) {
        boolean inside = false;
        for (int i = 0; i < corners.size(); i++) {
            double[] a = corners.get(i);
            double[] b = corners.get((i + 1) % corners.size());
            double[] low = a[2] < b[2] ? a : b;
            double[] high = a[2] < b[2] ? b : a;
            inside ^= low[2] <= point[2]
                    && point[2] < high[2]
                    && point[1] < low[1] + (point[2] - low[2]) / (high[2] - low[2]) * (high[1] - low[1]);
        }
        return inside;
    }

    /** Returns the faces that only one element has, each as that element and the face's number in it. */
    private static Map<List<Integer>, int[]> openFaces(Mesh mesh) {
        Map<List<Integer>, int[]> open = new LinkedHashMap<>();
        for (int number = 0; number < mesh.elements().size(); number++) {
            List<List<Integer>> keys = Outline.faceKeys(mesh.elements().get(number));
            for (int face = 0; face < keys.size(); face++) {
                if (open.remove(keys.get(face)) == null) {
                    open.put(keys.get(face), new int[] {number, face});
                }
            }
        }
        return open;
    }

    /** A curved or warped face becomes flat facets through its nodes. */
    private void addFacets(Mesh mesh, Element element, int face, double depth, List<Integer> boundaries) {
        List<double[]> loop = Arrays.stream(Outline.faces(element.type()).get(face))
                .mapToObj(node -> Points.at(mesh.position(), element.nodes()[node]))
                .toList();
        double[] up = {0, 0, depth};
        for (int i = 0; i < loop.size() - (mesh.dimension() == 2 ? 1 : 0); i++) {
            double[] a = loop.get(i);
            double[] b = loop.get((i + 1) % loop.size());
            // Elements have a positive volume, so the order of an outline tells the outside.
            List<double[]> corners = mesh.dimension() == 2
                    ? List.of(a, b, Points.plus(b, 1, up), Points.plus(a, 1, up))
                    : List.of(a, b, Points.mean(loop));
            facets.add(new Facet(corners, Plane.through(a, Plane.areaVector(corners)), boundaries));
        }
    }

    private static Bounds shadow(Bounds box) {
        return new Bounds(new double[] {0, box.low()[1], box.low()[2]}, new double[] {0, box.high()[1], box.high()[2]});
    }
}
