package fe2.solver.algebra;

import java.util.Arrays;

/** A matrix as compressed rows, of which row i has the entries from {@code start[i]} up to {@code start[i + 1]}. */
public record SparseRows(int[] start, int[] column, double[] value, int columns) {
    private static final int PIECE = 4096;

    public int rows() {
        return start.length - 1;
    }

    /** Returns a matrix with the same pattern and with values of its own, all zero. */
    public SparseRows blank() {
        return new SparseRows(start, column, new double[value.length], columns);
    }

    public double rowTimes(int row, double[] x) {
        double sum = 0;
        for (int at = start[row]; at < start[row + 1]; at++) {
            sum += value[at] * x[column[at]];
        }
        return sum;
    }

    /** Adds a multiple of this matrix times x to y. */
    public void addProduct(double factor, double[] x, double[] y) {
        Parallel.ranges(rows(), PIECE, (first, end) -> {
            for (int row = first; row < end; row++) {
                y[row] += factor * rowTimes(row, x);
            }
        });
    }

    double[] diagonal() {
        double[] diagonal = new double[rows()];
        for (int row = 0; row < diagonal.length; row++) {
            for (int at = start[row]; at < start[row + 1]; at++) {
                diagonal[row] += column[at] == row ? value[at] : 0;
            }
        }
        return diagonal;
    }

    SparseRows transposed() {
        int[] starts = new int[columns + 1];
        for (int at = 0; at < start[rows()]; at++) {
            starts[column[at] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        SparseRows result = new SparseRows(starts, new int[start[rows()]], new double[start[rows()]], rows());
        int[] next = starts.clone();
        for (int row = 0; row < rows(); row++) {
            for (int at = start[row]; at < start[row + 1]; at++) {
                result.column[next[column[at]]] = row;
                result.value[next[column[at]]++] = value[at];
            }
        }
        return result;
    }

    SparseRows times(SparseRows right) {
        Builder product = new Builder(rows(), right.columns, start[rows()]);
        for (int row = 0; row < rows(); row++) {
            for (int at = start[row]; at < start[row + 1]; at++) {
                for (int k = right.start[column[at]]; k < right.start[column[at] + 1]; k++) {
                    product.add(right.column[k], value[at] * right.value[k]);
                }
            }
            product.endRow();
        }
        return product.build();
    }

    /** Builds a matrix row by row. What is added to one column of a row is summed. */
    static final class Builder {
        private final int[] start;
        private final int[] slot;
        private int[] column;
        private double[] value;
        private int row;
        private int filled;

        Builder(int rows, int columns, int expected) {
            start = new int[rows + 1];
            slot = new int[columns];
            Arrays.fill(slot, -1);
            column = new int[expected + 1];
            value = new double[expected + 1];
        }

        void add(int to, double amount) {
            if (slot[to] < start[row]) {
                if (filled == column.length) {
                    column = Arrays.copyOf(column, filled + filled / 2 + 1);
                    value = Arrays.copyOf(value, column.length);
                }
                column[filled] = to;
                slot[to] = filled++;
            }
            value[slot[to]] += amount;
        }

        void endRow() {
            start[++row] = filled;
        }

        SparseRows build() {
            return new SparseRows(start, Arrays.copyOf(column, filled), Arrays.copyOf(value, filled), slot.length);
        }
    }
}
