package fe2.rve;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A polynomial of second degree in the positions along some axes of a cell, and the positions from which it is found. Both have the same
 * order: the middle, then two for each axis, and then one for each pair of axes.
 */
record Quadratic(int[] axes) {
    /** How far out the samples are. */
    private static final double REACH = 0.7;

    static int terms(int axes) {
        return 1 + 2 * axes + axes * (axes - 1) / 2;
    }

    int terms() {
        return terms(axes.length);
    }

    /** Returns the positions of the samples, along all of so many axes. */
    List<double[]> samples(int allAxes) {
        double[][] samples = new double[terms()][allAxes];
        for (int i = 0, pair = 1 + 2 * axes.length; i < axes.length; i++) {
            samples[1 + 2 * i][axes[i]] = REACH;
            samples[2 + 2 * i][axes[i]] = -REACH;
            for (int j = 0; j < i; j++, pair++) {
                samples[pair][axes[i]] = REACH;
                samples[pair][axes[j]] = REACH;
            }
        }
        return List.of(samples);
    }

    /** Returns the weight of each sample in the value at a position. */
    double[] weights(IntToDoubleFunction position) {
        double[] along = new double[axes.length];
        double[] weights = new double[terms()];
        weights[0] = 1;
        for (int i = 0, pair = 1 + 2 * axes.length; i < axes.length; i++) {
            along[i] = position.applyAsDouble(axes[i]) / REACH;
            weights[0] -= along[i] * along[i];
            weights[1 + 2 * i] += along[i] * (along[i] + 1) / 2;
            weights[2 + 2 * i] += along[i] * (along[i] - 1) / 2;
            for (int j = 0; j < i; j++, pair++) {
                weights[pair] = along[i] * along[j];
                weights[0] += weights[pair];
                weights[1 + 2 * i] -= weights[pair];
                weights[1 + 2 * j] -= weights[pair];
            }
        }
        return weights;
    }
}
