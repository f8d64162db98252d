package fe2.solver.fem;

import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.model.values.Moment;
import fe2.solver.body.InputValues;
import fe2.solver.response.PointLaw;
import fe2.solver.response.PointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts the integration points by their RVE: by material, and within it by realization. A group numbers the fields as
 * its law does, and its points as they are poured.
 */
final class PointGroups {
    /**
     * The points that share one RVE.
     *
     * @param laws for each field, its law if that is evaluated wherever it is needed
     * @param sets for each of the other fields, the states and the fluxes of all points
     */
    record Group(int number, Rve rve, List<Optional<PointLaw>> laws, List<Optional<PointSet>> sets) {
        boolean isKept() {
            return sets.stream().anyMatch(Optional::isPresent);
        }
    }

    final IntegrationPoints points;

    private final Case model;
    private final List<List<Group>> byMaterial = new ArrayList<>();
    private final Geometry geometry;

    /** The number of each point within its group, unless one law answers for all points of each material. */
    private final int[] indexOf;

    /** For each lift, the points of each group that are there once it is. */
    private final int[][] counts;

    private final List<InputValues> inputs = new ArrayList<>();

    PointGroups(Geometry geometry, BiFunction<Rve, Field, Optional<PointLaw>> laws) {
        this.geometry = geometry;
        model = geometry.model;
        points = new IntegrationPoints(model.mesh());

        int[] firstGroup = new int[model.materials().size() + 1];
        for (int material = 0; material < model.materials().size(); material++) {
            firstGroup[material + 1] = firstGroup[material]
                    + model.materials().get(material).realizations().size();
        }
        int[] sizes = new int[firstGroup[model.materials().size()]];
        int[] numbers = new int[points.count()];
        counts = new int[model.construction().lifts().size()][];
        int[][] byLift = model.construction().elementsByLift();
        for (int lift = 0; lift < counts.length; lift++) {
            for (int element : byLift[lift]) {
                int material = model.materialOf()[element];
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    numbers[point] = sizes[
                            firstGroup[material]
                                    + model.materials().get(material).realizationAt(point)]++;
                }
            }
            counts[lift] = sizes.clone();
        }
        for (int material = 0; material < model.materials().size(); material++) {
            addGroups(material, sizes, numbers, laws);
        }
        indexOf = sizes.length > byMaterial.size()
                        || groups().anyMatch(group -> group.isKept()
                                || !group.rve.parameters().inputs().isEmpty())
                ? numbers
                : new int[0];
    }

    /** Returns the groups of a material, by realization. */
    List<Group> of(int material) {
        return byMaterial.get(material);
    }

    int indexOf(int point) {
        return indexOf[point];
    }

    /** Returns the inputs at a time, by group and then by input, for the points that are there. */
    double[][][] inputsAt(Moment moment) {
        return IntStream.range(0, inputs.size())
                .mapToObj(group -> inputs.get(group).at(moment, counts[geometry.lifts() - 1][group]))
                .toArray(double[][][]::new);
    }

    /** Returns the sets that have points, or will. */
    List<PointSet> sets() {
        return groups().flatMap(group -> group.sets.stream())
                .flatMap(Optional::stream)
                .toList();
    }

    /** Gives the sets the points that have been poured. */
    void countPoints() {
        groups().forEach(group -> group.sets.stream()
                .flatMap(Optional::stream)
                .forEach(set -> set.setCount(counts[geometry.lifts() - 1][group.number])));
    }

    private Stream<Group> groups() {
        return byMaterial.stream().flatMap(List::stream);
    }

    /** A realization that no point has drawn needs no law. */
    private void addGroups(int number, int[] sizes, int[] numbers, BiFunction<Rve, Field, Optional<PointLaw>> laws) {
        Material material = model.materials().get(number);
        List<Group> groups = new ArrayList<>();
        for (Rve rve : material.realizations()) {
            int size = sizes[inputs.size()];
            List<Field> fields = rve.law().fields();
            List<Optional<PointLaw>> direct = fields.stream()
                    .map(field -> size == 0 ? Optional.<PointLaw>empty() : laws.apply(rve, field))
                    .toList();
            List<Optional<PointSet>> sets = IntStream.range(0, fields.size())
                    .mapToObj(own -> size == 0 || direct.get(own).isPresent()
                            ? Optional.<PointSet>empty()
                            : Optional.of(new PointSet(rve, fields.get(own), size)))
                    .toList();
            int[] own =
                    rve.parameters().inputs().isEmpty() ? new int[0] : pointsOf(number, groups.size(), size, numbers);
            groups.add(new Group(inputs.size(), rve, direct, sets));
            inputs.add(new InputValues(
                    material.valuesOf(rve.parameters().inputs()), size, index -> points.position(own[index])));
        }
        byMaterial.add(groups);
    }

    private int[] pointsOf(int material, int realization, int size, int[] numbers) {
        int[] own = new int[size];
        IntStream.range(0, model.materialOf().length)
                .filter(element -> model.materialOf()[element] == material)
                .flatMap(element -> IntStream.range(points.first[element], points.first[element + 1]))
                .filter(point -> model.materials().get(material).realizationAt(point) == realization)
                .forEach(point -> own[numbers[point]] = point);
        return own;
    }
}
