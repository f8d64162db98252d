package fe2.campaign.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;

/** The share of a result's variance over the runs that one input explains by itself. */
final class Influence {
    private static final int TERMS = 3;

    private Influence() {}

    /** On a grid, that is the variance of the mean result at each of the input's values. */
    static double ofListed(double[] input, double[] result) {
        Map<Double, Double> means = IntStream.range(0, input.length)
                .boxed()
                .collect(Collectors.groupingBy(run -> input[run], Collectors.averagingDouble(run -> result[run])));
        return StatUtils.populationVariance(Arrays.stream(input)
                        .map(value -> means.getOrDefault(value, 0.0))
                        .toArray())
                / StatUtils.populationVariance(result);
    }

    /** For samples, it is what a parabola through them explains, less what it would explain of pure chance. NaN if they are too few. */
    static double ofDrawn(double[] input, double[] result) {
        if (input.length <= TERMS || StatUtils.variance(input) == 0) {
            return Double.NaN;
        }
        RealMatrix powers = MatrixUtils.createRealMatrix(Arrays.stream(StatUtils.normalize(input))
                .mapToObj(x -> new double[] {1, x, x * x})
                .toArray(double[][]::new));
        RealVector standard = MatrixUtils.createRealVector(StatUtils.normalize(result));
        double left = powers.operate(
                        new SingularValueDecomposition(powers).getSolver().solve(standard))
                .getDistance(standard);
        return Math.max(0, 1 - left * left / (input.length - TERMS));
    }
}
