package fe2.solver.fem;

import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The states and the fluxes at the points of one batch, while a thread works on it. Fields are numbered as by the
 * batch's own law.
 */
final class BatchPoints {
    /**
     * Everything that the states of all points follow from.
     *
     * @param inputs by group, then by input, and then by point
     */
    record Setting(double[] unknowns, double[][][] inputs) {}

    final BatchGeometry geometry;
    final BatchMemory memory;

    /** The number in the case of each field. */
    final int[] numberOf;

    final List<Field> fields;

    /** For each field, a row for each number of {@link PointStates}, and for each of {@link PointFluxes}. */
    final int[][] states;

    final int[][] fluxes;

    private final Numbering numbering;
    private final BatchRealizations realizations;

    /** For each field, the gradient at which nothing flows. */
    private final double[][] atRest;

    BatchPoints(Case model, Numbering numbering, PointGroups groups, ElementBatch first) {
        this.numbering = numbering;
        geometry = new BatchGeometry(model.mesh(), first);
        memory = geometry.memory;
        Material material = model.materials().get(first.material());
        numberOf = model.fieldsOf(first.material());
        fields = material.law().fields();
        int[] values = memory.slotRows(fields.size());
        int[] inputs = memory.slotRows(material.rve().parameters().inputs().size());
        states = fields.stream()
                .map(field -> Stream.of(values, memory.slotRows(3), inputs)
                        .flatMapToInt(Arrays::stream)
                        .toArray())
                .toArray(int[][]::new);
        fluxes = fields.stream()
                .map(field -> memory.slotRows(PointFluxes.FIRST_SENSITIVITY + 3 * fields.size()))
                .toArray(int[][]::new);
        atRest = fields.stream()
                .map(field -> model.gravity().gradientAtRest(material, field))
                .toArray(double[][]::new);
        realizations = new BatchRealizations(material, groups, first.material(), memory, inputs);
    }

    ElementBatch batch() {
        return geometry.batch();
    }

    /** Gives the points of a batch their values, gradients and inputs. */
    void load(ElementBatch batch, Setting at) {
        geometry.load(batch);
        realizations.load(batch, at.inputs);
        double[] m = memory.numbers;
        for (int field = 0; field < states.length; field++) {
            int value = states[field][field];
            int[] gradient = Arrays.copyOfRange(states[field], states.length, states.length + 3);
            geometry.interpolate(at.unknowns, numbering, numberOf[field], value, gradient);

            for (int axis = 0; axis < 3; axis++) {
                for (int slot = 0; atRest[field][axis] != 0 && slot < memory.slots; slot++) {
                    m[gradient[axis] + slot] -= atRest[field][axis];
                }
            }
        }
    }

    /** Hands the states over to the sets that are answered all at once. */
    void keepStates() {
        for (int field = 0; field < states.length; field++) {
            realizations.keep(field, states[field]);
        }
    }

    /** Computes the fluxes, or takes them from the sets. */
    void answer() {
        for (int field = 0; field < states.length; field++) {
            realizations.answer(field, states[field], fluxes[field]);
        }
    }

    double flux(int field, int slot, int axis) {
        return memory.numbers[fluxes[field][axis] + slot];
    }

    double conductivity(int field, int slot, int i, int j) {
        return memory.numbers[conductivityRow(field, i, j) + slot];
    }

    int conductivityRow(int field, int i, int j) {
        return fluxes[field][PointFluxes.FIRST_CONDUCTIVITY + PointFluxes.symmetric(i, j)];
    }

    double sensitivity(int field, int slot, int other, int axis) {
        return memory.numbers[sensitivityRow(field, other, axis) + slot];
    }

    int sensitivityRow(int field, int other, int axis) {
        return fluxes[field][PointFluxes.FIRST_SENSITIVITY + 3 * other + axis];
    }

    /** Returns the plain mean over a member of something that is given in each slot. */
    double mean(int member, IntToDoubleFunction value) {
        double sum = 0;
        for (int slot = member; slot < memory.slots; slot += memory.width) {
            sum += value.applyAsDouble(slot);
        }
        return sum / geometry.reference.points;
    }

    /** Returns the slope of the logarithm of a field's conductivity against some field. */
    double steepness(int field, int other, int slot) {
        double along = 0;
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            along += sensitivity(field, slot, other, axis) * flux(field, slot, axis);
            square += flux(field, slot, axis) * flux(field, slot, axis);
        }
        return square > Double.MIN_NORMAL ? along / square : 0;
    }
}
