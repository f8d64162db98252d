package fe2.output;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.solver.algebra.Numbering;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.body.Discretization;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads fields and degrees of reaction off a solution, at a point. What is not there, or not yet, has an empty cell.
 */
final class Readings implements Resumable {
    private static final String AGE = Column.AGE.name();

    private final Case model;
    private final Discretization body;
    private final BalanceSystem system;
    private final Numbering numbering;
    private final List<Field> fields;

    private final List<List<String>> reactionsOf;

    /** The groups of volumes, by the numbers of their material and their lift. */
    private final Map<List<Integer>, List<Integer>> groups;

    /** Tables that the first release has begun have no column for it. */
    private boolean showsAge;

    /** Nor have those of earlier releases for this. */
    private boolean showsHead;

    Readings(Case model, Discretization body, BalanceSystem system) {
        this.model = model;
        this.body = body;
        this.system = system;
        numbering = body.pattern().numbering();
        fields = model.fields();

        reactionsOf = model.materials().stream().map(Material::reactions).toList();
        groups = IntStream.range(0, body.volumes().size())
                .boxed()
                .collect(Collectors.groupingBy(group -> List.of(
                        body.volumes().get(group).material(),
                        body.volumes().get(group).lift())));
        showsAge = !model.reactions().isEmpty();
        showsHead = model.hasHead();
    }

    /** Returns the heading of the equivalent age, if it is shown. Its columns come after the older ones. */
    Stream<String> ageHeading() {
        return showsAge ? Stream.of(AGE + " [s]") : Stream.empty();
    }

    /** Returns the same for the head, whose columns come last. */
    Stream<String> headHeading() {
        return showsHead ? Stream.of(Column.HEAD.heading()) : Stream.empty();
    }

    Stream<Gauge> headAt(List<Discretization.Sample> samples, double[] point, Supplier<double[]> unknowns) {
        return headHeading()
                .map(heading -> new Gauge(
                        Column.HEAD,
                        () -> first(samples, material -> fieldsOf(material).contains(Gravity.FIELD))
                                .map(sample -> model.gravity()
                                        .head(
                                                model.materials().get(sample.material()),
                                                value(samples, Gravity.FIELD, unknowns.get()),
                                                point))
                                .orElse(Double.NaN)));
    }

    /** Returns the gauges of {@link Column#atPoint}. Where lifts or materials meet, each reads the first of them that has its quantity. */
    List<Gauge> at(List<Discretization.Sample> samples, Supplier<double[]> unknowns) {
        return Column.atPoint(model).stream()
                .map(column -> new Gauge(
                        column,
                        fields.stream()
                                .filter(field -> field.key().equals(column.name()))
                                .findFirst()
                                .<DoubleSupplier>map(field -> () -> value(samples, field, unknowns.get()))
                                .orElse(() -> degree(samples, column.name()))))
                .toList();
    }

    Stream<Gauge> ageAt(List<Discretization.Sample> samples) {
        return ageHeading()
                .map(heading -> new Gauge(
                        Column.AGE,
                        () -> first(
                                        samples,
                                        material -> !reactionsOf.get(material).isEmpty())
                                .map(sample ->
                                        interpolate(sample, node -> ofGroups(sample, node, system::equivalentAges)))
                                .orElse(Double.NaN)));
    }

    /** Returns a reaction's degree at the nodes of a group of volumes; none if its material lacks the reaction. */
    double[] degrees(int group, String reaction) {
        int index = reactionsOf.get(body.volumes().get(group).material()).indexOf(reaction);
        return index < 0 ? new double[0] : system.degrees(group)[index];
    }

    @Override
    public void save(Archive archive) {
        archive.put(AGE, showsAge ? 1 : 0);
        archive.put(Column.HEAD.name(), showsHead ? 1 : 0);
    }

    @Override
    public void restore(Archive archive) {
        showsAge = archive.has(AGE) && archive.get(AGE)[0] > 0;
        showsHead = archive.has(Column.HEAD.name()) && archive.get(Column.HEAD.name())[0] > 0;
    }

    private double value(List<Discretization.Sample> samples, Field field, double[] unknowns) {
        return first(samples, material -> fieldsOf(material).contains(field))
                .map(sample ->
                        field.shown(interpolate(sample, node -> unknowns[numbering.of(node, fields.indexOf(field))])))
                .orElse(Double.NaN);
    }

    /** A material that has all fields shows zero for a reaction that it lacks. */
    private double degree(List<Discretization.Sample> samples, String reaction) {
        return first(samples, material -> reactionsOf.get(material).contains(reaction))
                .or(() -> first(samples, material -> fieldsOf(material).size() == fields.size()))
                .map(sample -> interpolate(sample, node -> ofGroups(sample, node, group -> degrees(group, reaction))))
                .orElse(Double.NaN);
    }

    /** Returns the first sample that is poured, among those of some materials. */
    private Optional<Discretization.Sample> first(List<Discretization.Sample> samples, IntPredicate materials) {
        return samples.stream()
                .filter(sample -> sample.lift() < system.lifts() && materials.test(sample.material()))
                .findFirst();
    }

    private List<Field> fieldsOf(int material) {
        return model.materials().get(material).law().fields();
    }

    private double ofGroups(Discretization.Sample sample, int node, IntFunction<double[]> valuesOfGroup) {
        for (int group : groups.getOrDefault(List.of(sample.material(), sample.lift()), List.of())) {
            int found = Arrays.binarySearch(body.volumes().get(group).nodes(), node);
            if (found >= 0 && valuesOfGroup.apply(group).length > 0) {
                return valuesOfGroup.apply(group)[found];
            }
        }
        return 0;
    }

    static double interpolate(Discretization.Sample sample, IntToDoubleFunction value) {
        double base = value.applyAsDouble(sample.nodes()[0]);
        return base
                + IntStream.range(1, sample.nodes().length)
                        .mapToDouble(i -> sample.weights()[i] * (value.applyAsDouble(sample.nodes()[i]) - base))
                        .sum();
    }
}
