package fe2.solver.algebra;

import java.util.Arrays;

/** The entries of one row of a sparse matrix, while it is read or built. It belongs to one thread. */
final class Row {
    int size;
    int[] column = new int[32];
    double[] value = new double[32];

    /** Where each column was last put. That is believed only if the column is still there, so it is never cleared. */
    private int[] slot = {};

    void clear() {
        size = 0;
    }

    /** Takes an entry in a column that this row does not have yet. */
    void append(int to, double amount) {
        if (size == column.length) {
            column = Arrays.copyOf(column, 2 * size);
            value = Arrays.copyOf(value, 2 * size);
        }
        column[size] = to;
        value[size++] = amount;
    }

    /** Adds to what has been added to a column before. */
    void add(int to, double amount) {
        if (to >= slot.length) {
            slot = Arrays.copyOf(slot, to + to / 2 + 1);
        }
        if (slot[to] < size && column[slot[to]] == to) {
            value[slot[to]] += amount;
        } else {
            slot[to] = size;
            append(to, amount);
        }
    }
}
