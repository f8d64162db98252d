package fe2.solver.fem;

import fe2.model.Case;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Subdivision;
import fe2.solver.algebra.NodePattern;
import fe2.solver.body.Grid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What all parts of a finite element model share: the elements on which its equations are written, and which of them are poured. */
final class Geometry {
    final Subdivision subdivision;

    /** The case on those elements. Its mesh has their neighbours. */
    final Case model;

    final Mesh mesh;
    final NodePattern pattern;
    final ElementBatches batches;
    private final Case whole;
    private int lifts;

    Geometry(Case whole) {
        this.whole = whole;
        subdivision = whole.subdivision();
        model = whole.on(subdivision);
        mesh = model.mesh();
        pattern = new NodePattern(mesh.neighbours().couplings(), model.fields().size());
        batches = new ElementBatches(model, pattern);
    }

    /** Returns the nodes with the elements that the user gave. */
    Grid grid() {
        return new Grid(
                mesh.dimension(),
                mesh.position(),
                whole.mesh().elements(),
                whole.materialOf(),
                whole.construction().liftOf());
    }

    /** Makes the first so many lifts present. */
    void build(int present) {
        lifts = present;
    }

    int lifts() {
        return lifts;
    }

    boolean isPoured(int element) {
        return model.construction().liftOf()[element] < lifts;
    }

    /** Returns the element of a point in each lift and each material that has it, the earliest first. */
    List<Locator.Hit> locateAll(double[] point) {
        Map<Integer, Locator.Hit> byPart = new TreeMap<>();
        whole.mesh()
                .locator()
                .findAll(point)
                .forEach(hit -> byPart.putIfAbsent(
                        whole.construction().liftOf()[hit.element()]
                                        * whole.materials().size()
                                + whole.materialOf()[hit.element()],
                        hit));
        return byPart.values().stream()
                .map(hit -> subdivision.locate(hit, point))
                .toList();
    }

    Optional<Locator.Hit> locate(double[] point) {
        return whole.locate(point).map(hit -> subdivision.locate(hit, point));
    }
}
