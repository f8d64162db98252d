package fe2.output;

import fe2.model.Column;
import fe2.model.Measurement;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A measured series beside the result.
 *
 * @param computed the result at each of its times, or NaN where the run has none
 */
public record Misfit(Column column, double[] times, double[] measured, double[] computed) implements Serializable {
    public static List<Misfit> of(List<Measurement> measurements, History history) {
        return measurements.stream()
                .map(each -> new Misfit(
                        each.column(),
                        each.points().times(),
                        each.points().values(),
                        history.at(each.column().name(), each.points().times())))
                .toList();
    }

    /** Returns the points that can be compared. */
    public IntStream compared() {
        return IntStream.range(0, times.length).filter(point -> !Double.isNaN(computed[point]));
    }

    /** Returns by how much the result is above the measurement. */
    public double error(int point) {
        return computed[point] - measured[point];
    }

    /** Returns the root mean square of the errors, or NaN if nothing can be compared. */
    public double rms() {
        return Math.sqrt(compared()
                .mapToDouble(point -> error(point) * error(point))
                .average()
                .orElse(Double.NaN));
    }

    /** Returns the figures of some series by their names, as a summary has them. */
    public static Map<String, Object> summary(List<Misfit> misfits) {
        Map<String, Object> all = new LinkedHashMap<>();
        misfits.forEach(misfit -> all.put(misfit.column.name(), misfit.figures()));
        return all;
    }

    /** Writes the points that can be compared as a table, from which a report is drawn. */
    public static void write(List<Misfit> misfits, OutputStream out) throws IOException {
        out.write(Csv.row(List.of("time [s]", "column", "measured", "computed")).getBytes(StandardCharsets.UTF_8));
        for (Misfit misfit : misfits) {
            for (int point : misfit.compared().toArray()) {
                out.write(Csv.row(List.of(
                                Csv.exact(misfit.times[point]),
                                Csv.text(misfit.column.name()),
                                Csv.number(misfit.measured[point]),
                                Csv.number(misfit.computed[point])))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** Reads that table back, for the columns that it has. */
    public static List<Misfit> read(ResultFiles files, List<Column> columns) {
        Map<String, List<double[]>> points = new HashMap<>();
        files.scan(
                ResultNames.MEASUREMENTS,
                row -> points.computeIfAbsent(ResultTable.userName(row.get(1)), name -> new ArrayList<>())
                        .add(Stream.of(row.get(0), row.get(2), row.get(3))
                                .mapToDouble(ResultTable::number)
                                .toArray()));
        return columns.stream()
                .filter(column -> points.containsKey(column.name()))
                .map(column -> {
                    IntFunction<double[]> numbers = i -> points.getOrDefault(column.name(), List.of()).stream()
                            .mapToDouble(point -> point[i])
                            .toArray();
                    return new Misfit(column, numbers.apply(0), numbers.apply(1), numbers.apply(2));
                })
                .toList();
    }

    private Map<String, Object> figures() {
        long count = compared().count();
        Map<String, Object> figures =
                Json.object("unit", column.differenceUnit(), "points", count, "points-outside", times.length - count);
        compared()
                .boxed()
                .max(Comparator.comparingDouble(point -> Math.abs(error(point))))
                .ifPresent(worst -> figures.putAll(Json.object(
                        "rms-error", rms(),
                        "mean-error",
                                compared().mapToDouble(this::error).average().orElseThrow(),
                        "largest-error", Math.abs(error(worst)),
                        "time-of-largest-error", times[worst])));
        return figures;
    }
}
