package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Mesh;
import fe2.model.values.Site;
import fe2.solver.balance.Discretization;
import java.util.Arrays;
import java.util.List;

/** Turns faces into the points at which a condition acts. */
final class Surfaces {
    private Surfaces() {}

    /** Second-order faces, which only a steady state has, need a true quadrature: their corners stand for no area. */
    static Discretization.Surface of(Mesh mesh, List<Element> faces) {
        double[] areas = NodalMeasures.sum(mesh, faces, ElementMap::integrals);
        List<Discretization.Spot> nodes = Arrays.stream(NodalMeasures.reached(areas))
                .mapToObj(
                        node -> new Discretization.Spot(node, areas[node], new Site(Points.at(mesh.position(), node))))
                .toList();
        return new Discretization.Surface(
                nodes,
                faces.stream().allMatch(face -> face.type().order() == 1)
                        ? nodes
                        : faces.stream()
                                .flatMap(face -> face.type().finePoints().stream()
                                        .map(basis -> new Discretization.Spot(
                                                face.nodes(),
                                                basis.values(),
                                                mesh.thickness()
                                                        * mesh.map(face).measure(basis),
                                                new Site(mesh.map(face).position(basis)))))
                                .toList());
    }
}
