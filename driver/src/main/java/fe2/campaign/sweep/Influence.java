package fe2.campaign.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.ranking.NaturalRanking;

/** The share of a result's variance over the runs that one input explains by itself. */
final class Influence {
    /** The runs that each term of a curve needs, before the two parabolas are fitted together. */
    private static final int RUNS_A_TERM = 5;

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

    /**
     * For samples, it is what a curve through them explains, less what that would explain of pure chance. The curve is a
     * parabola in the input, one in its rank, which follows a result that levels off along a skewed input, or their sum. NaN if
     * the samples are too few.
     */
    static double ofDrawn(double[] input, double[] result) {
        if (input.length <= 3 || StatUtils.variance(input) == 0) {
            return Double.NaN;
        }
        double[] values = StatUtils.normalize(input);
        double[] ranks = StatUtils.normalize(new NaturalRanking().rank(input));
        return input.length >= 5 * RUNS_A_TERM
                ? explained(result, values, ranks)
                : Math.max(explained(result, values), explained(result, ranks));
    }

    private static double explained(double[] result, double[]... arguments) {
        RealMatrix powers = MatrixUtils.createRealMatrix(IntStream.range(0, result.length)
                .mapToObj(run -> DoubleStream.concat(
                                DoubleStream.of(1),
                                Stream.of(arguments).flatMapToDouble(x -> DoubleStream.of(x[run], x[run] * x[run])))
                        .toArray())
                .toArray(double[][]::new));
        RealVector standard = MatrixUtils.createRealVector(StatUtils.normalize(result));
        SingularValueDecomposition parts = new SingularValueDecomposition(powers);
        double left = powers.operate(parts.getSolver().solve(standard)).getDistance(standard);
        return Math.max(0, 1 - left * left / (result.length - parts.getRank()));
    }
}
