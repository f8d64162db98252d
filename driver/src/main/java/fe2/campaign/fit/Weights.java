package fe2.campaign.fit;

import fe2.output.Misfit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes one vector of the errors of all series. Series in different units cannot be added, so each error is divided by the root mean square
 * that all series in its unit had in some run. Repeated with each better run, that is the likeliest fit for noise of unknown size.
 */
final class Weights {
    /** No series counts as more exact than this share of its values, however well it is met. */
    private static final double FINEST = 1e-9;

    private final List<int[]> points;
    private final double[] scales;

    /** Takes the points that one run can be compared at, and its errors. */
    Weights(List<Misfit> misfits) {
        points = misfits.stream().map(misfit -> misfit.compared().toArray()).toList();
        scales = misfits.stream()
                .mapToDouble(own -> {
                    List<Misfit> alike = misfits.stream()
                            .filter(other ->
                                    other.column().unit().equals(own.column().unit()))
                            .toList();
                    double squares = alike.stream()
                            .flatMapToDouble(other -> other.compared().mapToDouble(other::error))
                            .map(error -> error * error)
                            .average()
                            .orElse(0);
                    double size = alike.stream()
                            .flatMapToDouble(other -> Arrays.stream(other.measured()))
                            .map(Math::abs)
                            .max()
                            .orElse(0);
                    return Math.max(Math.sqrt(squares), size > 0 ? FINEST * size : 1);
                })
                .toArray();
    }

    int count() {
        return points.stream().mapToInt(own -> own.length).sum();
    }

    /**
     * Returns the weighted errors of each series. A point that this run cannot be compared at, as before a later pour, counts
     * as missed widely.
     */
    List<double[]> bySeries(List<Misfit> misfits) {
        return weighted(misfits)
                .map(errors ->
                        errors.map(error -> Double.isNaN(error) ? 3 : error).toArray())
                .toList();
    }

    /** Returns how the weighted errors change from one run to another. A point that either cannot be compared at has no slope. */
    double[] changes(List<Misfit> from, List<Misfit> to) {
        double[] before = weighted(from).flatMapToDouble(errors -> errors).toArray();
        double[] after = weighted(to).flatMapToDouble(errors -> errors).toArray();
        return IntStream.range(0, before.length)
                .mapToDouble(i -> after[i] - before[i])
                .map(change -> Double.isNaN(change) ? 0 : change)
                .toArray();
    }

    double[] errors(List<Misfit> misfits) {
        return bySeries(misfits).stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** Returns the sum of their squares, which is infinite for runs that have failed. */
    double cost(FitRuns.Outcome outcome) {
        return outcome.failure().isPresent()
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(errors(outcome.misfits()))
                        .map(error -> error * error)
                        .sum();
    }

    private Stream<DoubleStream> weighted(List<Misfit> misfits) {
        return IntStream.range(0, scales.length)
                .mapToObj(series -> Arrays.stream(points.get(series))
                        .mapToDouble(point -> misfits.get(series).error(point) / scales[series]));
    }
}
