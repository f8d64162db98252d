package fe2.solver.fem;

import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.rve.PointFluxes;
import fe2.solver.balance.InputValues;
import fe2.solver.balance.SuctionView;
import fe2.solver.response.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts the integration points by their RVE: by material, and within it by realization. A group numbers the fields as
 * its law does, and its points as they are poured.
 */
final class PointGroups {
    private static final int[] NO_FIELDS = {};

    /** The number of each point within its group. */
    final int[] indexOf;

    final SuctionView suction = new SuctionView();

    private final int[] groupOf;

    /** The point set of each group and each of its law's fields. */
    private final PointSet[][] sets;

    private final IntegrationPoints points;
    private final int[] materialOf;
    private final int[] liftOf;
    private final int[][] fieldsOfMaterial;

    /** For each lift, the points of each group that are there once it is. */
    private final int[][] counts;

    private final List<InputValues> inputs = new ArrayList<>();

    /** For each material and each field of its law, the gradient at which nothing flows. */
    private final double[][][] atRest;

    private int lifts;

    private boolean softened;

    PointGroups(Case model, IntegrationPoints points) {
        this.points = points;
        materialOf = model.materialOf();
        liftOf = model.construction().liftOf();
        fieldsOfMaterial = IntStream.range(0, model.materials().size())
                .mapToObj(model::fieldsOf)
                .toArray(int[][]::new);
        List<Rve> rves = model.materials().stream()
                .flatMap(material -> material.realizations().stream())
                .toList();
        int[] firstGroup = new int[model.materials().size()];
        for (int material = 1; material < firstGroup.length; material++) {
            firstGroup[material] = firstGroup[material - 1]
                    + model.materials().get(material - 1).realizations().size();
        }
        int[] sizes = new int[rves.size()];
        groupOf = new int[points.count()];
        indexOf = new int[points.count()];
        counts = new int[model.construction().lifts().size()][];
        int[][] byLift = model.construction().elementsByLift();
        for (int lift = 0; lift < counts.length; lift++) {
            for (int element : byLift[lift]) {
                for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                    groupOf[point] = firstGroup[materialOf[element]]
                            + model.materials().get(materialOf[element]).realizationAt(point);
                    indexOf[point] = sizes[groupOf[point]]++;
                }
            }
            counts[lift] = sizes.clone();
        }
        sets = new PointSet[rves.size()][];
        Arrays.setAll(
                sets,
                group -> rves.get(group).law().fields().stream()
                        .map(field -> new PointSet(rves.get(group), field, sizes[group]))
                        .toArray(PointSet[]::new));
        atRest = model.materials().stream()
                .map(material -> material.law().fields().stream()
                        .map(field -> model.gravity().gradientAtRest(material, field))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        int[][] pointsOf = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        IntStream.range(0, groupOf.length).forEach(point -> pointsOf[groupOf[point]][indexOf[point]] = point);
        for (Material material : model.materials()) {
            for (Rve rve : material.realizations()) {
                int[] own = pointsOf[inputs.size()];
                inputs.add(new InputValues(
                        material.valuesOf(rve.parameters().inputs()),
                        own.length,
                        index -> points.position(own[index])));
            }
        }
    }

    /** Gives the points that are there their inputs at a time. */
    void moveTo(double time) {
        softened = suction.isSoftened();
        for (int group = 0; group < sets.length; group++) {
            double[][] values = inputs.get(group).at(time, sets[group][0].count());
            for (PointSet set : sets[group]) {
                for (int input = 0; input < values.length; input++) {
                    for (int index = 0; index < set.count(); index++) {
                        set.states().setInput(index, input, values[input][index]);
                    }
                }
            }
        }
    }

    /** Returns the gradient at which nothing of one of a law's fields flows in an element. */
    double[] gradientAtRest(int element, int own) {
        return atRest[materialOf[element]][own];
    }

    /** Returns the sets that have points, or will. */
    List<PointSet> all() {
        return Arrays.stream(sets)
                .flatMap(Arrays::stream)
                .filter(set -> set.states().count() > 0)
                .toList();
    }

    /** Makes the first so many lifts present. */
    void build(int present) {
        lifts = present;
        for (int group = 0; group < sets.length; group++) {
            for (PointSet set : sets[group]) {
                set.setCount(counts[lifts - 1][group]);
            }
        }
    }

    /** Returns whether the last evaluation saw only a share of the suction. */
    boolean wasSoftened() {
        return softened;
    }

    int lifts() {
        return lifts;
    }

    /** Returns the sets of a point, one for each field of its law. */
    PointSet[] setsAt(int point) {
        return sets[groupOf[point]];
    }

    /** Returns the number in the case of each field of an element's law. An element that is not yet there has none. */
    int[] fieldsOf(int element) {
        return liftOf[element] < lifts ? fieldsOfMaterial[materialOf[element]] : NO_FIELDS;
    }

    /** Returns the number in an element's law of one of the case's fields, or -1 if the element lacks it now. */
    int own(int element, int field) {
        int[] fields = fieldsOf(element);
        int own = fields.length - 1;
        while (own >= 0 && fields[own] != field) {
            own--;
        }
        return own;
    }

    /**
     * Returns the slope of the logarithm of the conductivity for one of a law's fields against another, as a mean over
     * an element.
     */
    double steepness(int element, int own, int other) {
        double sum = 0;
        for (int point = points.first[element]; point < points.first[element + 1]; point++) {
            PointFluxes answer = setsAt(point)[own].fluxes();
            double along = 0;
            double square = 0;
            for (int axis = 0; axis < 3; axis++) {
                along += answer.sensitivity(indexOf[point], other, axis) * answer.flux(indexOf[point], axis);
                square += answer.flux(indexOf[point], axis) * answer.flux(indexOf[point], axis);
            }
            sum += square > Double.MIN_NORMAL ? along / square : 0;
        }
        return sum / (points.first[element + 1] - points.first[element]);
    }

    /** Returns the mean conductivity of an element for one of the case's fields, in the plane across a direction. */
    double conductivityAcross(int element, int field, double[] direction) {
        int own = own(element, field);
        double sum = 0;
        for (int point = points.first[element]; point < points.first[element + 1]; point++) {
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    sum += setsAt(point)[own].fluxes().conductivity(indexOf[point], i, j)
                            * ((i == j ? 1 : 0) - direction[i] * direction[j]);
                }
            }
        }
        return sum / 2 / (points.first[element + 1] - points.first[element]);
    }
}
