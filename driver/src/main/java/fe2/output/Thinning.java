package fe2.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Chooses rows of a table after Douglas and Peucker: the row that a line through those so far misses most comes next. */
final class Thinning {
    /** The rows between two that are kept, and the worst of them. */
    private record Gap(int first, int last, int worst, double miss) {}

    private final double[] times;
    private final double[][] columns;
    private final DoubleSummaryStatistics[] ranges;

    Thinning(double[] times, double[][] columns) {
        this.times = times;
        this.columns = columns;
        ranges = Stream.of(columns)
                .map(column -> Arrays.stream(column).filter(Double::isFinite).summaryStatistics())
                .toArray(DoubleSummaryStatistics[]::new);
    }

    /** Returns so many rows, or more if the ends and the extremes of all columns are more. */
    int[] rows(int count) {
        NavigableSet<Integer> kept = new TreeSet<>(List.of(0, times.length - 1));
        for (int column = 0; column < columns.length; column++) {
            kept.add(Math.max(0, ArrayUtils.indexOf(columns[column], ranges[column].getMin())));
            kept.add(Math.max(0, ArrayUtils.indexOf(columns[column], ranges[column].getMax())));
        }
        PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.miss));
        kept.headSet(kept.last())
                .forEach(row ->
                        gap(row, Objects.requireNonNull(kept.higher(row))).ifPresent(gaps::add));
        while (kept.size() < count && !gaps.isEmpty()) {
            Gap widest = gaps.remove();
            kept.add(widest.worst);
            gap(widest.first, widest.worst).ifPresent(gaps::add);
            gap(widest.worst, widest.last).ifPresent(gaps::add);
        }
        return kept.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Where a column begins or ends within a gap, the row at which it does so counts as missed by all of its range. */
    private Optional<Gap> gap(int first, int last) {
        return IntStream.range(first + 1, last)
                .mapToObj(row -> {
                    double share = (times[row] - times[first]) / (times[last] - times[first]);
                    return new Gap(
                            first,
                            last,
                            row,
                            IntStream.range(0, columns.length)
                                    .mapToDouble(number -> {
                                        double[] column = columns[number];
                                        boolean begins = !Double.isNaN(column[row])
                                                && Double.isNaN(column[row - 1] + column[row + 1]);
                                        double miss = Math.abs(column[first]
                                                        + share * (column[last] - column[first])
                                                        - column[row])
                                                / (ranges[number].getMax() - ranges[number].getMin());
                                        return begins ? 1 : Double.isNaN(miss) ? 0 : miss;
                                    })
                                    .max()
                                    .orElse(0));
                })
                .max(Comparator.comparingDouble(Gap::miss));
    }
}
