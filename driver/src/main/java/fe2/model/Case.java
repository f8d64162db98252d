package fe2.model;

import fe2.law.Field;
import fe2.mesh.Mesh;
import java.util.List;

/**
 * Everything that a run needs to know.
 *
 * @param materialOf the number of each element's material
 * @param initial the value of each field at time zero
 * @param boundaries in the order of the case file
 */
public record Case(
        Mesh mesh,
        List<Material> materials,
        int[] materialOf,
        double[] initial,
        List<Boundary> boundaries,
        Timing timing,
        OutputPlan output) {

    public Case with(OutputPlan other) {
        return new Case(mesh, materials, materialOf, initial, boundaries, timing, other);
    }

    /** Returns the fields, which all materials share. */
    public List<Field> fields() {
        return materials.get(0).law().fields();
    }

    /** Returns the names of the internal variables of all materials. */
    public List<String> reactions() {
        return materials.stream()
                .flatMap(material -> material.reactions().stream())
                .distinct()
                .toList();
    }

    /** Returns everything that varies in time. */
    public List<TimeFunction> loads() {
        return boundaries.stream()
                .flatMap(boundary -> boundary.conditions().values().stream())
                .map(Condition::load)
                .toList();
    }
}
