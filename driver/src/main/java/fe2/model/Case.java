package fe2.model;

import fe2.base.text.Place;
import fe2.formula.Variable;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Richards;
import fe2.model.conditions.Condition;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Subdivision;
import fe2.model.values.Events;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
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
        List<Map<Field, Load>> initial,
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
     * overshoot. A free surface needs the same in a steady state, since water flows along the edges there. */
    public Subdivision subdivision() {
        return timing.isSteady() && !hasFreeSurface() ? Subdivision.none(mesh) : Subdivision.of(mesh);
    }

    /** In time, a source must be lumped as the storage is, or a uniform one would not warm a body uniformly. */
    public boolean lumpsSources() {
        return !timing.isSteady();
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
    public Load placed(int material, int lift, Field field) {
        return construction
                .lifts()
                .get(lift)
                .initial()
                .getOrDefault(
                        field, Objects.requireNonNull(initial.get(material).get(field)));
    }

    /** Returns the values of its fields with which the first element of a material is placed. */
    public double[] typicalInitial(int material) {
        OptionalInt first = firstElementOf(material);
        return materials.get(material).law().fields().stream()
                .mapToDouble(field -> first.stream()
                        .mapToDouble(element -> {
                            int lift = construction.liftOf()[element];
                            return placed(material, lift, field)
                                    .at(
                                            Moment.after(construction.times()[lift]),
                                            new Site(Points.at(
                                                    mesh.position(),
                                                    mesh.elements().get(element).nodes()[0])));
                        })
                        .findFirst()
                        .orElse(field.reference()))
                .toArray();
    }

    /** Returns a material's RVE as it is when the first of its elements is placed. */
    public Rve typicalRve(int material) {
        int element = firstElementOf(material).orElse(0);
        return materials
                .get(material)
                .rveAt(
                        timing.firstMoment(construction.times()[construction.liftOf()[element]]),
                        new Site(mesh.centre(mesh.elements().get(element))));
    }

    /** Returns whether there is water with weight, which rises to some height. */
    public boolean hasHead() {
        return gravity.acts() && fields().contains(Gravity.FIELD);
    }

    /** Returns whether pores fill and drain in any material. */
    public boolean hasFreeSurface() {
        return materials.stream().anyMatch(this::hasPores);
    }

    /** Returns whether pores fill and drain: the law is richards, or water with weight is not stored in proportion to its pressure. */
    public boolean hasPores(Material material) {
        Variable pressure = Gravity.FIELD.value();
        return material.law() instanceof Richards
                || (gravity.acts()
                        && material.law().fields().contains(Gravity.FIELD)
                        && material.law()
                                .stored(Gravity.FIELD, material.rve().parameters())
                                .derivative(pressure)
                                .variables()
                                .contains(pressure));
    }

    /** Returns whether a material conducts less as its pores drain, and in proportion to the gradient. */
    public boolean drains(Material material) {
        Set<Variable> read =
                hasPores(material) ? material.rve().conductivity(Gravity.FIELD).variables() : Set.of();
        return read.contains(Gravity.FIELD.value()) && !read.contains(Law.GRADIENT);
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

    /** Returns everything that happens in time. */
    public Events events() {
        Locus body = Locus.of(mesh.bounds());
        List<Condition> conditions = boundaries.stream()
                .flatMap(boundary -> boundary.conditions().values().stream())
                .toList();
        Stream<Load> loads = Stream.of(
                        conditions.stream().flatMap(condition -> condition.loads().stream()),
                        pipes.stream().flatMap(pipe -> Stream.of(pipe.flow(), pipe.inlet())),
                        materials.stream().flatMap(material -> material.loads(body).stream()))
                .flatMap(each -> each);
        DoubleStream jumps = Stream.of(
                        Arrays.stream(construction.times()),
                        pipes.stream().flatMapToDouble(Pipe::ends),
                        conditions.stream()
                                .flatMap(Condition::parts)
                                .flatMapToDouble(part ->
                                        Arrays.stream(construction.times()).flatMap(part::jumps)))
                .flatMapToDouble(each -> each);
        return new Events(
                loads.filter(Load::variesInTime).toList(),
                jumps.sorted().distinct().toArray(),
                body);
    }

    /** Returns the element of a point. On a joint it is that of the earlier lift, and between materials the first that has an RVE. */
    public Optional<Locator.Hit> locate(double[] point) {
        return mesh.locator()
                .find(
                        point,
                        element -> 2 * construction.liftOf()[element]
                                + (materials.get(materialOf[element]).rve().isContinuum() ? 1 : 0));
    }

    private OptionalInt firstElementOf(int material) {
        return IntStream.range(0, materialOf.length)
                .filter(element -> materialOf[element] == material)
                .findFirst();
    }
}
