package fe2.solver.fem;

import fe2.model.Case;
import fe2.model.Rve;
import fe2.rve.PointFluxes;
import fe2.solver.response.PointSet;
import java.util.Arrays;
import java.util.List;

/** Sorts the integration points by their RVE: by material, and within it by realization. */
final class PointGroups {
    /** The group of each point. */
    final int[] groupOf;
    /** The number of each point within its group. */
    final int[] indexOf;
    /** The point set of each group and field. */
    final PointSet[][] sets;

    PointGroups(Case model, IntegrationPoints points) {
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
        for (int element = 0; element < model.materialOf().length; element++) {
            int material = model.materialOf()[element];
            for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                groupOf[point] =
                        firstGroup[material] + model.materials().get(material).realizationAt(point);
                indexOf[point] = sizes[groupOf[point]]++;
            }
        }
        sets = new PointSet[rves.size()][];
        Arrays.setAll(
                sets,
                group -> model.fields().stream()
                        .map(field -> new PointSet(rves.get(group), field, sizes[group]))
                        .toArray(PointSet[]::new));
    }

    /** Returns the sets that have points. */
    List<PointSet> all() {
        return Arrays.stream(sets)
                .flatMap(Arrays::stream)
                .filter(set -> set.states().count() > 0)
                .toList();
    }

    /**
     * Returns the slope of the logarithm of a field's conductivity against another field, as a mean over an element.
     */
    double steepness(IntegrationPoints points, int element, int field, int other) {
        double sum = 0;
        for (int point = points.first[element]; point < points.first[element + 1]; point++) {
            PointFluxes answer = sets[groupOf[point]][field].fluxes();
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
}
