package fe2.campaign.converge;

import fe2.campaign.TrialResult;
import fe2.output.History;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * One way in which a case was run again.
 *
 * @param order the power of the size with which the error falls, or zero if the runs are random samples
 */
record Change(String name, String description, int order, List<TrialResult> results) {
    Optional<String> failure() {
        return TrialResult.firstFailure(results);
    }

    /** Returns the largest move of a number, with its sign. */
    double move(double base, ToDoubleFunction<TrialResult> number) {
        return results.stream()
                .map(result -> number.applyAsDouble(result) - base)
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    /**
     * Returns the error of the first run's number. Halving a size leaves 1/2^order of its error, so the move is the rest of it, after
     * Richardson. For samples, it is their standard deviation.
     */
    double error(double base, ToDoubleFunction<TrialResult> number) {
        return order > 0
                ? Math.abs(move(base, number)) / (1 - Math.scalb(1.0, -order))
                : Math.sqrt(StatUtils.variance(DoubleStream.concat(
                                DoubleStream.of(base), results.stream().mapToDouble(number))
                        .toArray()));
    }

    /** Returns that error of a column at each step of the first run. */
    double[] errors(History base, String column) {
        double[] own = base.column(column).orElseThrow();
        IdentityHashMap<TrialResult, double[]> others = new IdentityHashMap<>();
        results.forEach(result -> others.put(result, result.history().at(column, base.times())));
        return IntStream.range(0, own.length)
                .mapToDouble(row -> error(own[row], result -> Objects.requireNonNull(others.get(result))[row]))
                .toArray();
    }
}
