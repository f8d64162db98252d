package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.mesh.Mesh;
import fe2.simd.Pool;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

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
    private final ElementBatches batches;
    private final Function<ElementBatch, Pool<BatchGeometry>> geometries;

    /** The nodes of boundaries inside the body, such as drains, across which a gradient jumps. */
    private final BitSet onDrains = new BitSet();

    GradientErrors(Case model, ElementBatches batches, Numbering numbering) {
        this.batches = batches;
        mesh = model.mesh();
        geometries = batches.pools(batch -> new BatchGeometry(model.mesh(), batch));
        materialOf = model.materialOf();
        materials = model.materials().size();
        this.numbering = numbering;
        model.boundaries().stream()
                .flatMap(boundary -> mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream())
                .filter(face -> mesh.neighbours().containing(face.nodes()).length > 1)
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
        double[] moments = new double[4 * count];
        batches.forEach(batch ->
                geometries.apply(batch).run(geometry -> addMoments(geometry, batch, unknowns, field, moments)));
        double[] around = new double[4 * mesh.nodes()];
        for (int material = 0; material < materials; material++) {
            int own = material;
            Predicate<ElementBatch> counts = batch -> batch.material() == own && hasField.test(batch.elements()[0]);
            Arrays.fill(around, 0);
            batches.inTurn(batch -> {
                for (int at = 0;
                        counts.test(batch) && at < batch.nodes().length;
                        at += ElementBatch.width(batch.type())) {
                    for (int m = 0; m < batch.count(); m++) {
                        for (int i = 0; i < 4; i++) {
                            around[4 * batch.nodes()[at + m] + i] += moments[4 * batch.elements()[m] + i];
                        }
                    }
                }
            });
            batches.forEach(batch -> {
                for (int element : counts.test(batch) ? batch.elements() : new int[0]) {
                    estimates.change[element] = spread(element, node -> unknowns[numbering.of(node, field)]);
                    compare(
                            element,
                            Arrays.copyOfRange(moments, 4 * element, 4 * element + 4),
                            around,
                            steepness.applyAsDouble(element),
                            estimates);
                    double counted = weight.applyAsDouble(element);
                    estimates.variation[element] *= counted;
                    estimates.error[element] *= counted;
                }
            });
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
                1,
                mesh.elements().get(element).type().integrationPoints().size() == 1
                        ? growth / 24
                        : growth * growth / 4320);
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

    /** Gives each element of a batch the integral of the gradient over it, and then its volume. */
    private void addMoments(
            BatchGeometry geometry, ElementBatch batch, double[] unknowns, int field, double[] moments) {
        geometry.load(batch);
        int[] rows = geometry.interpolate(unknowns, numbering, field);
        for (int member = 0; member < batch.count(); member++) {
            for (int axis = 0; axis < 3; axis++) {
                int row = rows[1 + axis];
                moments[4 * batch.elements()[member] + axis] =
                        geometry.integral(member, slot -> geometry.memory.numbers[row + slot]);
            }
            moments[4 * batch.elements()[member] + 3] = geometry.integral(member, slot -> 1);
        }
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
