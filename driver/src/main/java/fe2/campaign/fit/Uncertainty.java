package fe2.campaign.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How well the measurements fix the places of the unknowns, from the slopes and the errors at the best fit.
 *
 * @param persistence the correlation of each error with the next in its series
 * @param widening the factor by which the deviations allow for that
 */
record Uncertainty(RealMatrix covariance, double persistence, double widening) {
    /**
     * Errors are taken for the model's own, and not for a sensor's noise, if they are correlated by so many deviations of
     * chance, or by a half.
     */
    private static final double SIGNIFICANT = 3;

    /** What the data leave open is limited by the bounds, so no deviation exceeds the way between those. */
    static Uncertainty of(RealMatrix slopes, List<double[]> errors) {
        int count = slopes.getRowDimension();
        int unknowns = slopes.getColumnDimension();
        double squares = errors.stream()
                .flatMapToDouble(Arrays::stream)
                .map(error -> error * error)
                .sum();
        IntToDoubleFunction correlation = lag -> squares == 0
                ? 0
                : errors.stream()
                                .flatMapToDouble(
                                        own -> IntStream.range(lag, own.length).mapToDouble(i -> own[i - lag] * own[i]))
                                .sum()
                        / squares;
        double persistence = correlation.applyAsDouble(1);
        double inflation = inflation(correlation, count);
        double variance = inflation * Math.max(squares, 1e-12) / Math.max(1, count - unknowns);
        SingularValueDecomposition parts = new SingularValueDecomposition(slopes);
        RealMatrix along = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(parts.getSingularValues())
                .map(value -> 1 / (value * value / variance + 1))
                .toArray());
        return new Uncertainty(
                parts.getV().multiply(along).multiplyTransposed(parts.getV()), persistence, Math.sqrt(inflation));
    }

    /**
     * Returns how many errors that follow a pattern count as one: 1 + 2 Σ ρ(lag), up to the first pair of lags whose correlation is not
     * positive, after Geyer. A fit takes the longest waves out of its errors, so it is at least what a first-order autoregression gives.
     */
    private static double inflation(IntToDoubleFunction correlation, int count) {
        double next = correlation.applyAsDouble(1);
        int lags = (int) Math.sqrt(count);
        if (next <= Math.min(0.5, SIGNIFICANT / Math.sqrt(count))
                && IntStream.rangeClosed(1, lags).mapToDouble(correlation).sum()
                        <= SIGNIFICANT * Math.sqrt((double) lags / count)) {
            return 1;
        }
        double sum = -1
                + 2
                        * IntStream.iterate(0, lag -> lag < count, lag -> lag + 2)
                                .mapToDouble(lag -> correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1))
                                .takeWhile(pair -> pair > 0)
                                .sum();
        return Math.max(1, Math.min(count, Math.max(sum, (1 + next) / (1 - next))));
    }

    double deviation(int unknown) {
        return Math.sqrt(covariance.getEntry(unknown, unknown));
    }

    double correlation(int one, int other) {
        return one == other
                ? 1
                : Math.max(-1, Math.min(1, covariance.getEntry(one, other) / deviation(one) / deviation(other)));
    }
}
