package fe2.model;

import fe2.base.text.Place;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Richards;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Subdivision;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that a run needs to know.
 *
 * @param materialOf the number of each element's material
 * @param initial for each material, the value of each of its fields when it comes to be
 * @param boundaries in the order of the case file, and last the faces that are exposed during construction
 * @param place the case file
 */
public record Case(
        Mesh mesh,
        List<Material> materials,
        int[] materialOf,
        List<Map<Field, TimeFunction>> initial,
        Construction construction,
        List<Boundary> boundaries,
        List<Pipe> pipes,
        Gravity gravity,
        Timing timing,
        OutputPlan output,
        Place place) {

    /** Returns the fields of some laws: in their own order if all agree on it, and else in that of {@link Field}. */
    public static List<Field> fieldsOf(List<Law> laws) {
        List<List<Field>> distinct = laws.stream().map(Law::fields).distinct().toList();
        return distinct.size() == 1
                ? distinct.get(0)
                : distinct.stream().flatMap(List::stream).distinct().sorted().toList();
    }

    public Case with(Timing steps, OutputPlan written) {
        return new Case(
                mesh, materials, materialOf, initial, construction, boundaries, pipes, gravity, steps, written, place);
    }

    /** Returns the case on the pieces of its mesh. The pipes still speak of whole elements. */
    public Case on(Subdivision split) {
        return new Case(
                split.pieces(),
                materials,
                split.inherited(materialOf),
                initial,
                new Construction(construction.lifts(), split.inherited(construction.liftOf())),
                boundaries,
                pipes,
                gravity,
                timing,
                output,
                place);
    }

    /**
     * Returns the elements that the equations are written on. In time, second-order elements are split: their corners
     * stand for no volume or area, so lumped storage and films do not suit them, and a consistent matrix would
     * overshoot.
     */
    public Subdivision subdivision() {
        return timing.isSteady() ? Subdivision.none(mesh) : Subdivision.of(mesh);
    }

    /** Returns the fields that any material has. */
    public List<Field> fields() {
        return fieldsOf(materials.stream().map(Material::law).toList());
    }

    /** Returns the number among the case's fields of each field of a material's law. */
    public int[] fieldsOf(int material) {
        return materials.get(material).law().fields().stream()
                .mapToInt(fields()::indexOf)
                .toArray();
    }

    /** Returns whether some material lacks a field that another has. */
    public boolean hasMixedFields() {
        return materials.stream().anyMatch(material -> material.law().fields().size() < fields().size());
    }

    /** Returns which elements have a field. */
    public IntPredicate having(Field field) {
        List<Boolean> byMaterial = materials.stream()
                .map(material -> material.law().fields().contains(field))
                .toList();
        return element -> byMaterial.get(materialOf[element]);
    }

    /** Returns the number of unknowns once everything is poured. */
    public long unknowns() {
        return fields().stream()
                .mapToLong(field -> {
                    BitSet nodes = new BitSet();
                    IntStream.range(0, materialOf.length)
                            .filter(having(field))
                            .forEach(element -> Arrays.stream(
                                            mesh.elements().get(element).nodes())
                                    .forEach(nodes::set));
                    return nodes.cardinality();
                })
                .sum();
    }

    /** Returns the value of a field in a material as a lift is placed. */
    public TimeFunction placed(int material, int lift, Field field) {
        return construction
                .lifts()
                .get(lift)
                .initial()
                .getOrDefault(
                        field, Objects.requireNonNull(initial.get(material).get(field)));
    }

    /** Returns a material's initial value of each of its fields, at a typical place. */
    public double[] typicalInitial(int material) {
        return materials.get(material).law().fields().stream()
                .mapToDouble(field -> placed(material, 0, field).at(0))
                .toArray();
    }

    /** Returns a material's RVE as it is at the start, in the first of its elements. */
    public Rve typicalRve(int material) {
        int element = IntStream.range(0, materialOf.length)
                .filter(each -> materialOf[each] == material)
                .findFirst()
                .orElse(0);
        return materials
                .get(material)
                .rveAt(
                        timing.firstInstant(),
                        new Site(mesh.centre(mesh.elements().get(element))));
    }

    /**
     * Returns whether pores fill and drain: the law is richards, or water with weight is not stored in proportion to
     * its pressure.
     */
    public boolean hasFreeSurface() {
        Variable pressure = Field.PRESSURE.value();
        return materials.stream()
                .filter(material -> material.law().fields().contains(Field.PRESSURE))
                .anyMatch(material -> material.law() instanceof Richards
                        || (gravity.acts()
                                && material.law()
                                        .stored(Field.PRESSURE, material.rve().parameters())
                                        .derivative(pressure)
                                        .variables()
                                        .contains(pressure)));
    }

    /** Returns whether anything but the reactions at each node changes a field. A humidity that is sealed all round only follows those. */
    public boolean isDriven(Field field) {
        return field != Field.HUMIDITY
                || boundaries.stream()
                        .anyMatch(boundary -> boundary.conditions().containsKey(field));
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
        return Stream.of(
                        boundaries.stream()
                                .flatMap(boundary -> boundary.conditions().values().stream())
                                .flatMap(condition -> condition.loads().stream()),
                        pipes.stream().flatMap(pipe -> Stream.of(pipe.flow(), pipe.isOn(), pipe.inlet())),
                        construction.asLoad().stream(),
                        materials.stream().flatMap(material -> material.inputs().values().stream()))
                .flatMap(loads -> loads)
                .toList();
    }
}
