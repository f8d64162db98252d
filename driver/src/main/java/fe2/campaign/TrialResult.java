package fe2.campaign;

import com.google.gson.JsonObject;
import fe2.law.Field;
import fe2.model.Column;
import fe2.model.Measurement;
import fe2.output.History;
import fe2.output.Misfit;
import fe2.output.ResultFiles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What is kept of one run among many.
 *
 * @param failure why it failed, or the empty text
 * @param figures its peaks, and the last, highest and lowest values of its columns
 */
public record TrialResult(
        String failure, List<Figure> figures, History history, List<Misfit> misfits, List<String> warnings)
        implements Serializable {
    /** One number of a run. */
    public record Figure(Column column, double value) implements Serializable {}

    /** The columns that rise and fall, unlike a degree of reaction, and that stay finite after a jump, unlike a flow. */
    private static final Pattern SWINGING =
            Pattern.compile("(?s).*\\.(temperature|humidity|pressure|outlet|pressure-force)");

    static TrialResult failed(String cause) {
        return new TrialResult(cause, List.of(), History.EMPTY, List.of(), List.of());
    }

    static TrialResult of(ResultFiles files, List<Measurement> measurements, Trial trial) {
        History history = History.read(files);
        JsonObject summary = files.summary();
        List<Figure> figures = new ArrayList<>();
        for (Column peak :
                List.of(new Column("peak-temperature", Field.TEMPERATURE.unit()), new Column("core-to-surface", "K"))) {
            if (summary.has(peak.name())) {
                figures.add(new Figure(
                        peak, summary.getAsJsonObject(peak.name()).get("value").getAsDouble()));
            }
        }
        history.columns().forEach(column -> figures.addAll(figuresOf(history, column, trial.from())));
        List<Misfit> misfits = Misfit.of(measurements, history);
        misfits.forEach(misfit -> figures.add(new Figure(
                new Column(
                        misfit.column().name() + ".rms-error", misfit.column().differenceUnit()),
                misfit.rms())));
        return new TrialResult(
                "",
                figures.stream().filter(figure -> Double.isFinite(figure.value)).toList(),
                history.thinned(trial.mostRows()),
                misfits,
                files.warnings());
    }

    private static List<Figure> figuresOf(History history, Column column, double from) {
        double[] values = history.column(column.name()).orElseThrow();
        DoubleSummaryStatistics range = IntStream.range(0, values.length)
                .filter(row -> history.times()[row] >= from)
                .mapToDouble(row -> values[row])
                .filter(Double::isFinite)
                .summaryStatistics();
        Figure last = new Figure(column, values[values.length - 1]);
        return swings(column)
                ? List.of(
                        last,
                        new Figure(new Column(column.name() + ".max", column.unit()), range.getMax()),
                        new Figure(new Column(column.name() + ".min", column.unit()), range.getMin()))
                : List.of(last);
    }

    public static Optional<String> firstFailure(List<TrialResult> results) {
        return results.stream()
                .filter(TrialResult::hasFailed)
                .map(TrialResult::failure)
                .findFirst();
    }

    public static boolean swings(Column column) {
        return SWINGING.matcher(column.name()).matches();
    }

    public boolean hasFailed() {
        return !failure.isEmpty();
    }

    /** Returns one of the figures, or NaN if this run lacks it. */
    public double figure(Column column) {
        return figures.stream()
                .filter(figure -> figure.column.equals(column))
                .mapToDouble(Figure::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    public TrialResult withoutMisfits() {
        return new TrialResult(failure, figures, history, List.of(), warnings);
    }
}
