package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.BoundaryFaces;
import fe2.model.Case;
import fe2.model.conditions.Condition;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.model.values.Site;
import fe2.solver.body.Discretization;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the faces of each boundary into the points at which its conditions act. */
final class Surfaces {
    /** The part of a boundary that a node stands for, among the faces of one lift. */
    private record Share(double area, Bounds patch) {
        Share and(Share other) {
            return new Share(
                    area + other.area,
                    Bounds.around(List.of(patch.low(), patch.high(), other.patch.low(), other.patch.high())));
        }
    }

    private final Case model;
    private final Mesh mesh;
    private final BoundaryFaces finder;

    /** The faces by the numbers of their boundary and their field. */
    private final Map<List<Integer>, List<BoundaryFaces.Face>> faces = new HashMap<>();

    Surfaces(Case model) {
        this.model = model;
        mesh = model.mesh();
        finder = new BoundaryFaces(model);
    }

    /** Second-order faces, which only a steady state has, need a true quadrature: their corners stand for no area. */
    Discretization.Surface of(int boundary, int field, int lifts) {
        List<BoundaryFaces.Face> open = faces
                .computeIfAbsent(
                        List.of(boundary, field),
                        key -> finder.of(
                                model.boundaries().get(boundary), model.fields().get(field)))
                .stream()
                .filter(face -> face.isOpen(lifts))
                .toList();
        List<Discretization.Spot> nodes = open.stream()
                .collect(Collectors.groupingBy(BoundaryFaces.Face::since, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .flatMap(lift -> nodesOf(
                        lift.getValue(),
                        model.construction().lifts().get(lift.getKey()).time()))
                .toList();
        Condition condition =
                model.boundaries().get(boundary).conditions().get(model.fields().get(field));
        double[] pours = model.construction().times();
        Map<Double, Discretization.Extent> extents = new TreeMap<>();
        // The faces of several lifts get the same, unless a cover counts from their pours.
        open.stream()
                .collect(Collectors.groupingBy(face -> Stream.ofNullable(condition)
                        .flatMap(Condition::parts)
                        .flatMapToDouble(part -> part.jumps(pours[face.since()]))
                        .boxed()
                        .toList()))
                .values()
                .forEach(alike -> extents.put(
                        pours[alike.get(0).since()],
                        new ElementExtent(
                                mesh,
                                alike.stream().map(BoundaryFaces.Face::shape).toList(),
                                false)));
        boolean lumped = open.stream().allMatch(face -> face.shape().type().order() == 1);
        return new Discretization.Surface(
                nodes,
                lumped
                        ? nodes
                        : open.stream()
                                .flatMap(face -> quadrature(face.shape()))
                                .toList(),
                extents);
    }

    private Stream<Discretization.Spot> nodesOf(List<BoundaryFaces.Face> open, double pouredAt) {
        Map<Integer, Share> shares = new TreeMap<>();
        for (BoundaryFaces.Face face : open) {
            int[] nodes = face.shape().nodes();
            double[] areas = mesh.map(face.shape()).integrals();
            Bounds whole = Bounds.of(mesh.position(), nodes);
            for (int a = 0; a < nodes.length; a++) {
                double[] position = Points.at(mesh.position(), nodes[a]);
                Bounds half = new Bounds(
                        Points.mean(List.of(position, whole.low())), Points.mean(List.of(position, whole.high())));
                shares.merge(nodes[a], new Share(mesh.thickness() * areas[a], half), Share::and);
            }
        }
        return shares.entrySet().stream()
                .map(node -> new Discretization.Spot(
                        node.getKey(),
                        node.getValue().area,
                        new Site(Points.at(mesh.position(), node.getKey()), node.getValue().patch, pouredAt)));
    }

    private Stream<Discretization.Spot> quadrature(Element face) {
        ElementMap map = mesh.map(face);
        return face.type().finePoints().stream()
                .map(basis -> new Discretization.Spot(
                        face.nodes(),
                        basis.values(),
                        mesh.thickness() * map.measure(basis),
                        new Site(map.position(basis))));
    }
}
