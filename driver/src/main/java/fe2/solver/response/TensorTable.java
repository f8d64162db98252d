package fe2.solver.response;

import fe2.rve.PointFluxes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An RVE's tensor on a grid of field values, interpolated with cubic Hermite polynomials, so that its slopes are
 * continuous. What is interpolated is the logarithm of the trace, and the entries relative to the trace, since a
 * conductivity spans decades while its shape hardly changes.
 *
 * @param knots the rising values along each axis
 * @param data for each grid point, with the first axis running fastest: the seven quantities, then their slopes
 *     along each axis
 */
record TensorTable(double[][] knots, double[] data) {
    static final int QUANTITIES = 1 + PointFluxes.TENSOR;

    private static final int VALUE = 0;
    private static final int SLOPE = 1;

    /** Among the quantities, the logarithm of the trace comes first, and then the entries relative to the trace. */
    private static final int LOG_TRACE = 0;

    private static final int FIRST_ENTRY = 1;

    /**
     * Returns where a quantity stands among the numbers of a grid point. The row is 0 for values, or an axis plus one
     * for slopes.
     */
    private static int at(int row, int quantity) {
        return QUANTITIES * row + quantity;
    }

    int axes() {
        return knots.length;
    }

    /** Returns the numbers that each grid point has. */
    int stride() {
        return QUANTITIES * (1 + axes());
    }

    boolean covers(int axis, double value) {
        return knots[axis].length > 1 && value >= knots[axis][0] && value <= knots[axis][knots[axis].length - 1];
    }

    /** Converts a tensor and its slope along each axis to the numbers of a grid point. */
    static double[] encode(double[][] tensors) {
        double[] numbers = new double[QUANTITIES * tensors.length];
        double trace = trace(tensors[0]);
        for (int row = 0; row < tensors.length; row++) {
            double relative = trace(tensors[row]) / trace;
            numbers[at(row, LOG_TRACE)] = row == 0 ? StrictMath.log(trace) : relative;
            for (int i = 0; i < PointFluxes.TENSOR; i++) {
                numbers[at(row, FIRST_ENTRY + i)] =
                        (tensors[row][i] - (row == 0 ? 0 : relative * tensors[0][i])) / trace;
            }
        }
        return numbers;
    }

    static double trace(double[] tensor) {
        return tensor[0] + tensor[1] + tensor[2];
    }

    /** The scratch space of one thread. */
    final class Reader {
        /** The tensor, and then its slope along each axis. */
        final double[][] tensors = new double[1 + axes()][PointFluxes.TENSOR];

        private final int[] cell = new int[axes()];
        /**
         * The weights for each axis, each end of the interval, the VALUE or SLOPE that is given there, and the one that
         * is wanted.
         */
        private final double[][][][] hermite = new double[axes()][2][2][2];

        private final double[] sums = new double[stride()];

        /** Interpolates at values that the table covers. */
        void read(double[] values) {
            for (int axis = 0; axis < cell.length; axis++) {
                weigh(axis, values[axis]);
            }
            Arrays.fill(sums, 0);
            for (int corner = 0; corner < 1 << cell.length; corner++) {
                int point = 0;
                for (int axis = cell.length - 1; axis >= 0; axis--) {
                    point = point * knots[axis].length + cell[axis] + (corner >> axis & 1);
                }
                for (int given = 0; given <= cell.length; given++) {
                    for (int wanted = 0; wanted <= cell.length; wanted++) {
                        add(corner, point * sums.length, given, wanted);
                    }
                }
            }
            double trace = Math.exp(sums[at(0, LOG_TRACE)]);
            for (int row = 0; row <= cell.length; row++) {
                for (int i = 0; i < PointFluxes.TENSOR; i++) {
                    tensors[row][i] = trace
                            * (sums[at(row, FIRST_ENTRY + i)]
                                    + (row == 0 ? 0 : sums[at(row, LOG_TRACE)] * sums[at(0, FIRST_ENTRY + i)]));
                }
            }
        }

        /** Returns the error at a place, relative to the largest entry of the exact tensor. */
        double error(List<Double> place, double[] exact) {
            read(place.stream().mapToDouble(Double::doubleValue).toArray());
            return IntStream.range(0, exact.length)
                            .mapToDouble(i -> Math.abs(tensors[0][i] - exact[i]))
                            .max()
                            .orElseThrow()
                    / Math.max(exact[0], Math.max(exact[1], exact[2]));
        }

        /** Adds what a corner's value or slope gives to the value or to a slope. Rows are 0, or an axis plus one. */
        private void add(int corner, int first, int given, int wanted) {
            double weight = 1;
            for (int axis = 0; axis < cell.length; axis++) {
                weight *= hermite[axis][corner >> axis & 1][given == axis + 1 ? SLOPE : VALUE][
                        wanted == axis + 1 ? SLOPE : VALUE];
            }
            for (int i = 0; i < QUANTITIES; i++) {
                sums[at(wanted, i)] += weight * data[first + at(given, i)];
            }
        }

        private void weigh(int axis, double value) {
            double[] along = knots[axis];
            // Neighbouring points mostly share an interval.
            if (!(value >= along[cell[axis]] && value < along[cell[axis] + 1])) {
                int found = Arrays.binarySearch(along, value);
                cell[axis] = Math.max(0, Math.min(along.length - 2, found >= 0 ? found : -found - 2));
            }
            double width = along[cell[axis] + 1] - along[cell[axis]];
            double t = (value - along[cell[axis]]) / width;
            double[][] start = hermite[axis][0];
            double[][] end = hermite[axis][1];
            end[VALUE][VALUE] = t * t * (3 - 2 * t);
            end[SLOPE][VALUE] = width * t * t * (t - 1);
            end[VALUE][SLOPE] = 6 * t * (1 - t) / width;
            end[SLOPE][SLOPE] = t * (3 * t - 2);
            start[VALUE][VALUE] = 1 - end[VALUE][VALUE];
            start[SLOPE][VALUE] = width * t * (1 - t) * (1 - t);
            start[VALUE][SLOPE] = -end[VALUE][SLOPE];
            start[SLOPE][SLOPE] = (1 - t) * (1 - 3 * t);
        }
    }
}
