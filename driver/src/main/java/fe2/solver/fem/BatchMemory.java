package fe2.solver.fem;

import fe2.model.mesh.ElementType;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import fe2.simd.RowLoops;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The numbers of the batch that a thread works on, in one array. A row has a number for each slot, or for each member.
 */
final class BatchMemory {
    final RowLoops loops = RowLoops.of(Kernel.preferred());
    final int width;
    final int slots;

    private final Arena arena = new Arena();

    /** It is replaced while rows are still being reserved. */
    double[] numbers = {};

    BatchMemory(ElementType type) {
        width = ElementBatch.width(type);
        slots = width * type.integrationPoints().size();
    }

    /** Reserves so many rows for the slots, one after the other, and returns where each starts. */
    int[] slotRows(int count) {
        int first = reserve(count * slots);
        return IntStream.range(0, count).map(row -> first + row * slots).toArray();
    }

    /** Reserves so many rows for the members, and returns where the first starts. */
    int memberRows(int count) {
        return reserve(count * width);
    }

    /** Multiplies a matrix by a vector of each member. */
    void multiply(double[][] matrix, int vectors, int products) {
        loops.multiply(matrix, numbers, vectors, products, width);
    }

    /** Moves the rows to where vectors reach them fastest, which takes several MiB. */
    void align() {
        double[] aligned = arena.allocateAligned();
        System.arraycopy(numbers, 0, aligned, 0, numbers.length);
        numbers = aligned;
    }

    private int reserve(int length) {
        int first = arena.reserve(length);
        numbers = Arrays.copyOf(numbers, first + length);
        return first;
    }
}
