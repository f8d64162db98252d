package fe2.solver.algebra;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The sweeps of Gauss and Seidel, on all cores. Their time goes into reading the matrix from memory, so it is kept to
 * six digits, and in two halves: the columns that a forward sweep has passed before it comes to a row, and the others.
 */
final class GaussSeidel implements Rows {
    /**
     * The numbers of a matrix.
     *
     * @param entries the upper 32 bits of each double. Unlike a float, they have its whole range, and Java widens them
     *     twice as fast
     * @param diagonal which makes up for all rounding, since the small sum of a row is what ties an open region to a
     *     tight one around it
     */
    record Values(int[] entries, double[] diagonal) {
        Values copy() {
            return new Values(entries.clone(), diagonal.clone());
        }
    }

    private final int size;
    private final int blockShift;
    private final Schedule schedule;

    /** The first halves of all rows, and then the second halves. */
    private final int[] start;

    private final int[] column;
    private final Values values;

    GaussSeidel(Rows matrix) {
        size = matrix.count();
        blockShift = size > 100_000 ? 12 : 10;
        schedule = new Schedule((size >> blockShift) + 1, block -> blocksTouchedBy(block, matrix));
        start = new int[2 * size + 1];
        matrix.forEach((number, row) -> {
            for (int k = 1; k < row.size; k++) {
                start[(isPassed(row.column[k], number) ? number : size + number) + 1]++;
            }
        });
        Arrays.parallelPrefix(start, Math::addExact);
        column = new int[start[2 * size]];
        matrix.forEach((number, row) -> {
            for (int k = 1, passed = start[number], ahead = start[size + number]; k < row.size; k++) {
                column[isPassed(row.column[k], number) ? passed++ : ahead++] = row.column[k];
            }
        });
        values = new Values(new int[column.length], new double[size]);
        refill(matrix);
    }

    private GaussSeidel(GaussSeidel pattern, Values values) {
        size = pattern.size;
        blockShift = pattern.blockShift;
        schedule = pattern.schedule;
        start = pattern.start;
        column = pattern.column;
        this.values = values;
    }

    Values values() {
        return values;
    }

    /** Returns an earlier matrix with this pattern. */
    GaussSeidel with(Values earlier) {
        return new GaussSeidel(this, earlier);
    }

    /** Takes another matrix with the same pattern. */
    void refill(Rows matrix) {
        matrix.forEach((number, row) -> {
            double diagonal = row.value[0];
            for (int k = 1, passed = start[number], ahead = start[size + number]; k < row.size; k++) {
                int rounded = (int) ((Double.doubleToRawLongBits(row.value[k]) + (1L << 31)) >> Integer.SIZE);
                values.entries[passed < start[number + 1] && column[passed] == row.column[k] ? passed++ : ahead++] =
                        rounded;
                diagonal += row.value[k] - widen(rounded);
            }
            values.diagonal[number] = diagonal;
        });
    }

    @Override
    public int count() {
        return size;
    }

    @Override
    public void read(int number, Row into) {

        into.clear();
        into.append(number, values.diagonal[number]);
        for (int half = number; half < 2 * size; half += size) {
            for (int at = start[half]; at < start[half + 1]; at++) {
                into.append(column[at], widen(values.entries[at]));
            }
        }
    }

    /** Sweeps forwards from a solution of zero, for which the second halves count nothing. */
    void forward(double[] rightHandSide, double[] x) {
        schedule.run(block -> {
            for (int row = block << blockShift, end = endOf(block); row < end; row++) {
                x[row] = (rightHandSide[row] - halfTimes(row, x)) / values.diagonal[row];
            }
        });
    }

    /** Gives the residual after a forward sweep, which is what the second halves would have counted. */
    void residual(double[] x, double[] residual) {
        Parallel.ranges(size, 1 << blockShift, (first, end) -> {
            for (int row = first; row < end; row++) {
                residual[row] = -halfTimes(size + row, x);
            }
        });
    }

    void backward(double[] rightHandSide, double[] x) {
        schedule.runBackwards(block -> {
            for (int row = endOf(block) - 1, first = block << blockShift; row >= first; row--) {
                x[row] = (rightHandSide[row] - halfTimes(row, x) - halfTimes(size + row, x)) / values.diagonal[row];
            }
        });
    }

    private double halfTimes(int half, double[] x) {
        int[] entries = values.entries;
        double sum = 0;
        for (int at = start[half]; at < start[half + 1]; at++) {
            sum += widen(entries[at]) * x[column[at]];
        }
        return sum;
    }

    private static double widen(int upperBits) {
        return Double.longBitsToDouble((long) upperBits << Integer.SIZE);
    }

    private int endOf(int block) {
        return Math.min(size, (block + 1) << blockShift);
    }

    private boolean isPassed(int other, int row) {
        return other >> blockShift == row >> blockShift
                ? other < row
                : schedule.runsBefore(other >> blockShift, row >> blockShift);
    }

    private BitSet blocksTouchedBy(int block, Rows matrix) {
        BitSet touched = new BitSet();
        Row row = new Row();
        for (int number = block << blockShift; number < endOf(block); number++) {
            matrix.read(number, row);
            for (int k = 1; k < row.size; k++) {
                touched.set(row.column[k] >> blockShift);
            }
        }
        return touched;
    }
}
