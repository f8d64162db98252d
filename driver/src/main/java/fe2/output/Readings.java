package fe2.output;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Column;
import fe2.model.Material;
import fe2.solver.algebra.Numbering;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.balance.Discretization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads fields and degrees of reaction off a solution, at a point. What is not there, or not yet, has an empty cell.
 */
final class Readings implements Resumable {
    private static final String AGE = Column.AGE;

    private final Case model;
    private final Discretization body;
    private final BalanceSystem system;
    private final Numbering numbering;
    private final List<Field> fields;
    private final List<String> reactions;
    private final List<List<String>> reactionsOf;

    /** The groups of volumes, by the numbers of their material and their lift. */
    private final Map<List<Integer>, List<Integer>> groups;

    /** Tables that the first release has begun have no column for it. */
    private boolean showsAge;

    Readings(Case model, Discretization body, BalanceSystem system) {
        this.model = model;
        this.body = body;
        this.system = system;
        numbering = body.pattern().numbering();
        fields = model.fields();
        reactions = model.reactions();
        reactionsOf = model.materials().stream().map(Material::reactions).toList();
        groups = IntStream.range(0, body.volumes().size())
                .boxed()
                .collect(Collectors.groupingBy(group -> List.of(
                        body.volumes().get(group).material(),
                        body.volumes().get(group).lift())));
        showsAge = !reactions.isEmpty();
    }

    /** Returns the heading of the equivalent age, if it is shown. Its columns come after all others. */
    Stream<String> ageHeading() {
        return showsAge ? Stream.of(AGE + " [s]") : Stream.empty();
    }

    /** Returns the cells of {@link Column#atPoint}. */
    List<String> at(Discretization.Sample sample, double[] unknowns) {
        List<Field> own = sample.lift() < system.lifts()
                ? model.materials().get(sample.material()).law().fields()
                : List.of();
        List<String> cells = new ArrayList<>();
        for (Field field : fields) {
            cells.add(
                    own.contains(field)
                            ? Csv.number(field.shown(
                                    interpolate(sample, node -> unknowns[numbering.of(node, fields.indexOf(field))])))
                            : "");
        }
        for (String reaction : reactions) {
            boolean shown = own.size() == fields.size()
                    || (!own.isEmpty() && reactionsOf.get(sample.material()).contains(reaction));
            cells.add(
                    shown
                            ? Csv.number(interpolate(
                                    sample, node -> ofGroups(sample, node, group -> degrees(group, reaction))))
                            : "");
        }
        return cells;
    }

    Stream<String> ageAt(Discretization.Sample sample) {
        boolean exists = sample.lift() < system.lifts()
                && !reactionsOf.get(sample.material()).isEmpty();
        return ageHeading()
                .map(heading -> exists
                        ? Csv.number(interpolate(sample, node -> ofGroups(sample, node, system::equivalentAges)))
                        : "");
    }

    /** Returns a reaction's degree at the nodes of a group of volumes; none if its material lacks the reaction. */
    double[] degrees(int group, String reaction) {
        int index = reactionsOf.get(body.volumes().get(group).material()).indexOf(reaction);
        return index < 0 ? new double[0] : system.degrees(group)[index];
    }

    @Override
    public void save(Archive archive) {
        archive.put(AGE, showsAge ? 1 : 0);
    }

    @Override
    public void restore(Archive archive) {
        showsAge = archive.has(AGE) && archive.get(AGE)[0] > 0;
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
