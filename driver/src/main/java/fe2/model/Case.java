package fe2.model;

import fe2.base.text.Place;
import fe2.law.Field;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Subdivision;
import fe2.model.values.TimeFunction;
import java.util.List;

/**
 * Everything that a run needs to know.
 *
 * @param materialOf the number of each element's material
 * @param initial the value of each field at time zero
 * @param boundaries in the order of the case file
 * @param place the case file
 */
public record Case(
        Mesh mesh,
        List<Material> materials,
        int[] materialOf,
        double[] initial,
        List<Boundary> boundaries,
        Timing timing,
        OutputPlan output,
        Place place) {

    public Case with(OutputPlan other) {
        return new Case(mesh, materials, materialOf, initial, boundaries, timing, other, place);
    }

    /** Returns the case on the pieces of its mesh. */
    public Case on(Subdivision split) {
        return new Case(
                split.pieces(), materials, split.inherited(materialOf), initial, boundaries, timing, output, place);
    }

    /**
     * Returns the elements that the equations are written on. In time, second-order elements are split: their corners
     * stand for no volume or area, so lumped storage and films do not suit them, and a consistent matrix would
     * overshoot.
     */
    public Subdivision subdivision() {
        return timing.isSteady() ? Subdivision.none(mesh) : Subdivision.of(mesh);
    }

    /** Returns the fields, which all materials share. */
    public List<Field> fields() {
        return materials.get(0).law().fields();
    }

    /** Returns the number among the case's fields of each field of a material's law. */
    public int[] fieldsOf(int material) {
        return materials.get(material).law().fields().stream()
                .mapToInt(fields()::indexOf)
                .toArray();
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
                .flatMap(condition -> condition.loads().stream())
                .toList();
    }
}
