package fe2.solver.fem;

import fe2.model.mesh.Mesh;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The maps of one batch from reference coordinates to space, at its points. Computing them again takes no longer than
 * reading them from memory would, so they are kept only while a thread works on that batch. Integer arguments are the
 * places of rows.
 */
final class BatchGeometry {
    final ReferenceElement reference;
    final BatchMemory memory;

    private final Mesh mesh;

    /** The slope of each axis along each reference direction. A flat element has the z axis as its third direction. */
    private final int[] tangents;

    /** The gradient of each reference coordinate, and the same by axis. */
    private final int[] inverse;

    private final int[] transposed;
    private final int weights;
    private final int volumes;
    private final int ones;
    private final int zeros;
    private final int bases;
    private final int differences;
    private final int[] slopes;
    private final int[] scratch;
    private final int spare;
    private ElementBatch batch;

    BatchGeometry(Mesh mesh, ElementBatch first) {
        this.mesh = mesh;
        batch = first;
        reference = new ReferenceElement(first.type());
        memory = new BatchMemory(first.type());
        tangents = memory.slotRows(9);
        inverse = memory.slotRows(9);
        transposed = IntStream.range(0, 9)
                .map(entry -> inverse[entry % 3 * 3 + entry / 3])
                .toArray();
        weights = memory.slotRows(1)[0];
        volumes = memory.slotRows(1)[0];
        ones = memory.slotRows(1)[0];
        zeros = memory.slotRows(1)[0];
        spare = memory.slotRows(1)[0];
        slopes = memory.slotRows(3);
        scratch = memory.slotRows(3);
        bases = memory.memberRows(1);
        differences = memory.memberRows(reference.nodes - 1);
        for (int slot = 0; slot < memory.slots; slot++) {
            memory.numbers[weights + slot] = mesh.thickness() * reference.weight(slot / memory.width);
            memory.numbers[ones + slot] = 1;
            memory.numbers[tangents[8] + slot] = 1;
        }
    }

    ElementBatch batch() {
        return batch;
    }

    int node(int member, int corner) {
        return batch.nodes()[corner * memory.width + member];
    }

    void load(ElementBatch next) {
        batch = next;
        for (int axis = 0; axis < reference.dimension; axis++) {
            gather(mesh.position(), 3, axis);
            memory.multiply(reference.slopes, differences, tangents[3 * axis]);
        }
        memory.loops.invert(memory.numbers, tangents, weights, inverse, volumes, memory.slots);
        if (mesh.embedding().revolved()) {
            gather(mesh.position(), 3, 0);
            memory.multiply(reference.values, differences, spare);
            for (int slot = 0; slot < memory.slots; slot++) {
                memory.numbers[volumes + slot] *=
                        memory.numbers[bases + slot % memory.width] + memory.numbers[spare + slot];
            }
        }
    }

    /** Gives a field's value and gradient in every slot. */
    void interpolate(double[] unknowns, Numbering numbering, int field, int value, int[] gradient) {
        double[] m = memory.numbers;
        gather(unknowns, numbering.fields(), field);
        memory.multiply(reference.values, differences, value);
        for (int at = value; at < value + memory.slots; at += memory.width) {
            for (int member = 0; member < memory.width; member++) {
                m[at + member] += m[bases + member];
            }
        }
        memory.multiply(reference.slopes, differences, slopes[0]);
        memory.loops.transform(m, transposed, slopes, ones, gradient, memory.slots);
    }

    /** Returns a field's value and then its gradient, as rows that the next call overwrites. */
    int[] interpolate(double[] unknowns, Numbering numbering, int field) {
        interpolate(unknowns, numbering, field, spare, scratch);
        return new int[] {spare, scratch[0], scratch[1], scratch[2]};
    }

    /** Turns a vector into reference coordinates, times the volume of its point. */
    void pullVector(int[] vector, int[] pulled) {
        memory.loops.transform(memory.numbers, inverse, vector, volumes, pulled, memory.slots);
    }

    /**
     * Does the same for the nine entries of a symmetric tensor, and gives one row for each {@link
     * ReferenceElement#pair}.
     */
    void pullTensor(int[] tensor, int[] pulled) {
        for (int i = 0; i < reference.dimension; i++) {
            memory.loops.transform(
                    memory.numbers, tensor, Arrays.copyOfRange(inverse, 3 * i, 3 * i + 3), ones, scratch, memory.slots);
            int first = ReferenceElement.pair(i, 0);
            pullVector(
                    scratch,
                    new int[] {pulled[first], i > 0 ? pulled[first + 1] : spare, i > 1 ? pulled[first + 2] : spare});
        }
    }

    /** Returns the rows of the nine entries of the unit tensor. */
    int[] identity() {
        return new int[] {ones, zeros, zeros, zeros, ones, zeros, zeros, zeros, ones};
    }

    /** Returns the integral over a member of something that is given in each slot. */
    double integral(int member, IntToDoubleFunction density) {
        double sum = 0;
        for (int slot = member; slot < memory.slots; slot += memory.width) {
            sum += memory.numbers[volumes + slot] * density.applyAsDouble(slot);
        }
        return sum;
    }

    /**
     * Differences from the first node lose no digits in survey coordinates, and give a uniform field exactly no
     * gradient.
     */
    private void gather(double[] all, int stride, int offset) {
        double[] m = memory.numbers;
        int[] nodes = batch.nodes();
        int width = memory.width;
        for (int member = 0; member < width; member++) {
            double base = all[nodes[member] * stride + offset];
            m[bases + member] = base;
            for (int at = width + member; at < nodes.length; at += width) {
                m[differences - width + at] = all[nodes[at] * stride + offset] - base;
            }
        }
    }
}
