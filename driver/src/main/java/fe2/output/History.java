package fe2.output;

import fe2.model.Column;
import fe2.model.values.Moment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** history.csv as numbers. An empty cell is NaN. */
public record History(double[] times, List<Column> columns, double[][] values) implements Serializable {
    public static final History EMPTY = new History(new double[0], List.of(), new double[0][]);

    /** A run has no row for time zero, but one that ends its first step this early stands for it. */
    private static final double FIRST_INSTANT = 1;

    public static History read(ResultFiles files) {
        List<double[]> rows = new ArrayList<>();
        List<String> headings = files.scan(
                ResultNames.HISTORY,
                row -> rows.add(row.stream().mapToDouble(ResultTable::number).toArray()));
        return new History(
                rows.stream().mapToDouble(row -> row[0]).toArray(),
                headings.stream().skip(1).map(ResultTable::columnOf).toList(),
                IntStream.range(1, headings.size())
                        .mapToObj(column ->
                                rows.stream().mapToDouble(row -> row[column]).toArray())
                        .toArray(double[][]::new));
    }

    public Optional<double[]> column(String name) {
        return IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).name().equals(name))
                .mapToObj(column -> values[column])
                .findFirst();
    }

    /** Returns a column at any times. It is NaN outside the rows, and where they are empty. */
    public double[] at(String name, double[] when) {
        return column(name)
                .map(own -> Arrays.stream(when).map(time -> interpolate(own, time)))
                .orElse(Arrays.stream(when).map(time -> Double.NaN))
                .toArray();
    }

    /** Returns about so many of its rows: those that keep the shape of its columns best. */
    public History thinned(int most) {
        int[] rows = times.length <= most
                ? IntStream.range(0, times.length).toArray()
                : new Thinning(times, values).rows(most);
        Function<double[], double[]> kept =
                column -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
        return new History(
                kept.apply(times), columns, Stream.of(values).map(kept).toArray(double[][]::new));
    }

    /**
     * Steps can be long, so a straight line between two rows would cut the curve. It is bent by the harmonic mean of the curvatures at
     * both rows, which leaves it straight at a kink or a jump, where those differ in sign or in size.
     */
    private double interpolate(double[] own, double time) {
        int found = Arrays.binarySearch(times, Moment.before(time).probe());
        int next = found >= 0 ? found : -found - 1;
        if (next == times.length || time < 0) {
            return Double.NaN;
        }
        if (times[next] <= Moment.after(time).probe() || next == 0) {
            return times[next] <= Math.max(FIRST_INSTANT, Moment.after(time).probe()) ? own[next] : Double.NaN;
        }
        double before = curvature(own, next - 1);
        double after = curvature(own, next);
        double bend = before * after > 0 ? 2 * before * after / (before + after) : 0;
        return own[next - 1] + (time - times[next - 1]) * (slope(own, next) + bend * (time - times[next]));
    }

    private double slope(double[] own, int row) {
        return (own[row] - own[row - 1]) / (times[row] - times[row - 1]);
    }

    /** The first and the last row take that of their neighbour. */
    private double curvature(double[] own, int row) {
        int inner = Math.max(1, Math.min(times.length - 2, row));
        return times.length < 4
                ? 0
                : (slope(own, inner + 1) - slope(own, inner)) / (times[inner + 1] - times[inner - 1]);
    }
}
