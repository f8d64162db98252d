package fe2.solver.algebra;

import fe2.simd.Pool;
import java.util.Arrays;
import java.util.function.Supplier;

/** A matrix as compressed rows, of which row i has the entries from {@code start[i]} up to {@code start[i + 1]}. */
record SparseRows(int[] start, int[] column, double[] value) implements Rows {

    /** Builds a matrix on all cores. Each thread gets a builder of its own, which fills an empty row. */
    static SparseRows of(int count, Supplier<Visitor> builders) {
        int[] start = new int[count + 1];
        int[][] columns = new int[(count + PIECE - 1) / PIECE][];
        double[][] values = new double[columns.length][];
        record Tools(Visitor builder, Row row, Row piece) {}
        Pool<Tools> pool = new Pool<>(() -> new Tools(builders.get(), new Row(), new Row()));
        Parallel.ranges(
                count,
                PIECE,
                (first, end) -> pool.run(own -> {
                    own.piece.clear();
                    for (int number = first; number < end; number++) {
                        own.row.clear();
                        own.builder.at(number, own.row);
                        start[number + 1] = own.row.size;
                        for (int k = 0; k < own.row.size; k++) {
                            own.piece.append(own.row.column[k], own.row.value[k]);
                        }
                    }
                    columns[first / PIECE] = Arrays.copyOf(own.piece.column, own.piece.size);
                    values[first / PIECE] = Arrays.copyOf(own.piece.value, own.piece.size);
                }));
        Arrays.parallelPrefix(start, Math::addExact);
        SparseRows whole = new SparseRows(start, new int[start[count]], new double[start[count]]);
        Parallel.pieces(columns.length, piece -> {
            System.arraycopy(columns[piece], 0, whole.column, start[piece * PIECE], columns[piece].length);
            System.arraycopy(values[piece], 0, whole.value, start[piece * PIECE], values[piece].length);
        });
        return whole;
    }

    @Override
    public int count() {
        return start.length - 1;
    }

    @Override
    public void read(int number, Row into) {
        into.clear();
        for (int at = start[number]; at < start[number + 1]; at++) {
            into.append(column[at], value[at]);
        }
    }

    /** Adds a multiple of one of these rows to another row. */
    void addTo(Row sum, double factor, int number) {
        for (int at = start[number]; at < start[number + 1]; at++) {
            sum.add(column[at], factor * value[at]);
        }
    }

    /** Adds this matrix times x to y. */
    void addProduct(double[] x, double[] y) {
        Parallel.ranges(count(), PIECE, (first, end) -> {
            for (int row = first; row < end; row++) {
                double sum = y[row];
                for (int at = start[row]; at < start[row + 1]; at++) {
                    sum += value[at] * x[column[at]];
                }
                y[row] = sum;
            }
        });
    }

    SparseRows transposed(int columns) {
        int[] starts = new int[columns + 1];
        for (int to : column) {
            starts[to + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        SparseRows result = new SparseRows(starts, new int[column.length], new double[column.length]);
        int[] next = starts.clone();
        for (int row = 0; row < count(); row++) {
            for (int at = start[row]; at < start[row + 1]; at++) {
                result.column[next[column[at]]] = row;
                result.value[next[column[at]]++] = value[at];
            }
        }
        return result;
    }
}
