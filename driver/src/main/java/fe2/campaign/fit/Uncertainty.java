package fe2.campaign.fit;

import java.util.Arrays;
import java.util.List;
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
    /** From this correlation on, the errors are taken for the model's own, and not for the noise of a sensor. */
    private static final double SYSTEMATIC = 0.5;

    /**
     * Errors that follow each other hold less information than their number suggests: so many of them count as one as they would in a
     * first-order autoregression. What the data leave open is limited by the bounds, so no deviation exceeds the way between those.
     */
    static Uncertainty of(RealMatrix slopes, List<double[]> errors) {
        int count = slopes.getRowDimension();
        int unknowns = slopes.getColumnDimension();
        double squares = errors.stream()
                .flatMapToDouble(Arrays::stream)
                .map(error -> error * error)
                .sum();
        double products = errors.stream()
                .flatMapToDouble(own -> IntStream.range(1, own.length).mapToDouble(i -> own[i - 1] * own[i]))
                .sum();
        double persistence = squares > 0 ? products / squares : 0;
        double inflation = persistence > SYSTEMATIC ? Math.min(count, (1 + persistence) / (1 - persistence)) : 1;
        double variance = inflation * Math.max(squares, 1e-12) / Math.max(1, count - unknowns);
        SingularValueDecomposition parts = new SingularValueDecomposition(slopes);
        RealMatrix along = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(parts.getSingularValues())
                .map(value -> 1 / (value * value / variance + 1))
                .toArray());
        return new Uncertainty(
                parts.getV().multiply(along).multiplyTransposed(parts.getV()), persistence, Math.sqrt(inflation));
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
