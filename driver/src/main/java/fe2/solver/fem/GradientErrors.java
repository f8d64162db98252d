package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates how well first-order elements resolve a field, after Zienkiewicz and Zhu: by comparing each one's gradient
 * with the mean of the gradients around it. Only elements of the same material count, since a gradient may jump between
 * materials.
 */
final class GradientErrors {
    /**
     * What is known of each element.
     *
     * @param variation the size of its gradient, times its volume
     * @param error the size of that gradient's error, times its volume
     * @param change the largest difference between its nodes
     * @param valueError the largest difference between its nodes that the gradient's error makes
     */
    record Estimates(double[] variation, double[] error, double[] change, double[] valueError) {}

    private final Mesh mesh;
    private final int[] materialOf;
    private final int materials;

    private final Numbering numbering;
    private final IntegrationPoints points;

    /** The nodes of boundaries inside the body, such as drains, across which a gradient jumps. */
    private final BitSet onDrains = new BitSet();

    GradientErrors(Case model, IntegrationPoints points, Numbering numbering, Neighbours neighbours) {
        this.points = points;
        mesh = model.mesh();
        materialOf = model.materialOf();
        materials = model.materials().size();
        this.numbering = numbering;
        model.boundaries().stream()
                .flatMap(boundary -> mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream())
                .filter(face -> neighbours.containing(face.nodes()).length > 1)
                .forEach(face -> Arrays.stream(face.nodes()).forEach(onDrains::set));
    }

    /**
     * Takes which elements have the field now, how much each one's gradient counts, and the slope of the logarithm
     * of each one's conductivity against it.
     */
    Estimates of(
            double[] unknowns,
            int field,
            IntPredicate hasField,
            IntToDoubleFunction weight,
            IntToDoubleFunction steepness) {
        int count = materialOf.length;
        Estimates estimates = new Estimates(new double[count], new double[count], new double[count], new double[count]);
        double[][] moments = new double[count][];
        Arrays.setAll(moments, element -> moments(unknowns, field, element));
        for (int material = 0; material < materials; material++) {
            int own = material;
            int[] elements = IntStream.range(0, count)
                    .filter(element -> materialOf[element] == own && hasField.test(element))
                    .toArray();
            double[] around = new double[4 * mesh.nodes()];
            for (int element : elements) {
                for (int node : mesh.elements().get(element).nodes()) {
                    for (int i = 0; i < 4; i++) {
                        around[4 * node + i] += moments[element][i];
                    }
                }
            }
            for (int element : elements) {
                estimates.change[element] = spread(element, node -> unknowns[numbering.of(node, field)]);
                compare(element, moments[element], around, steepness.applyAsDouble(element), estimates);
                double counted = weight.applyAsDouble(element);
                estimates.variation[element] *= counted;
                estimates.error[element] *= counted;
            }
        }
        return estimates;
    }

    private void compare(int element, double[] moments, double[] around, double steepness, Estimates estimates) {
        int[] nodes = mesh.elements().get(element).nodes();
        double[] error = Points.times(moments, -1 / moments[3]);
        for (int node : nodes) {
            for (int axis = 0; axis < 3; axis++) {
                error[axis] += (onDrains.get(node)
                                ? moments[axis] / moments[3]
                                : around[4 * node + axis] / around[4 * node + 3])
                        / nodes.length;
            }
        }
        // An exponential that grows by this logarithm across the element is missed so by one point, or by two each way.
        double growth = Math.pow(steepness * estimates.change[element], 2);
        double quadrature = Math.min(
                1, points.first[element + 1] - points.first[element] == 1 ? growth / 24 : growth * growth / 4320);
        double[] position = mesh.position();
        estimates.variation[element] = Points.length(moments);
        estimates.error[element] =
                Math.max(moments[3] * Points.length(error), quadrature * estimates.variation[element]);
        estimates.valueError[element] = spread(
                element,
                node -> error[0] * position[3 * node]
                        + error[1] * position[3 * node + 1]
                        + error[2] * position[3 * node + 2]);
    }

    /** Returns the integral of the gradient over an element, and then the element's volume. */
    private double[] moments(double[] unknowns, int field, int element) {
        int[] nodes = mesh.elements().get(element).nodes();
        double[] sums = new double[4];
        for (int point = points.first[element], at = 0; point < points.first[element + 1]; point++) {
            for (int a = 0; a < nodes.length; a++, at += 3) {
                double weight = points.volume[point]
                        * (unknowns[numbering.of(nodes[a], field)] - unknowns[numbering.of(nodes[0], field)]);
                for (int axis = 0; axis < 3; axis++) {
                    sums[axis] += weight * points.gradients[element][at + axis];
                }
            }
            sums[3] += points.volume[point];
        }
        return sums;
    }

    private double spread(int element, IntToDoubleFunction value) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int node : mesh.elements().get(element).nodes()) {
            low = Math.min(low, value.applyAsDouble(node));
            high = Math.max(high, value.applyAsDouble(node));
        }
        return high - low;
    }
}
