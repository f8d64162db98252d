package fe2.input.series;

import fe2.base.text.Durations;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Averaged;
import fe2.model.values.Load;
import fe2.model.values.Means;
import fe2.model.values.Polyline;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the key "csv": a measured series as a value in time. */
public final class SeriesReader {
    private static final Grammar NAME = Grammar.either(Grammar.TEXT, Grammar.QUANTITY);

    private static final Grammar OPTIONS = Grammar.map()
            .keys(Grammar.TEXT, "file", "time-unit")
            .keys(NAME, "sheet", "column", "unit", "zone")
            .keys(Grammar.oneOrMore(NAME), "time", "missing")
            .key("dates", Grammar.choice(TimeFinder.Form.values()))
            .keys(Grammar.QUANTITY, "shift", "average")
            .key("repeat", Grammar.either(Grammar.FLAG, Grammar.QUANTITY));

    public static final Grammar GRAMMAR = Grammar.either(Grammar.TEXT, OPTIONS);

    /** An interval this many times the usual one is a gap. */
    private static final double GAP = 1.5;

    /** From so many rows within a run, means are suggested. */
    private static final double MANY_ROWS = 10_000;

    private static final double MOST_WINDOWS = 1e7;

    private final InputFile caseFile;
    private final double end;
    private final Findings findings;
    private final TimeZero zero;

    private final Map<String, Map<String, Object>> understood = new LinkedHashMap<>();

    /** Takes the key "time.start", and the end of the run, which is NaN if it could not be read. */
    public SeriesReader(InputFile caseFile, Optional<Entry> start, double end, Findings findings) {
        this.caseFile = caseFile;
        this.end = end;
        this.findings = findings;
        zero = new TimeZero(start, findings);
    }

    /** Reads a series that must give a value at every time of the run. */
    public Load read(Entry entry, Quantity quantity) {
        Entry options = options(entry);
        Series series = series(options, quantity);
        Polyline line = series.line();
        double usual = series.usualInterval();
        double span = line.last() - line.times()[0];
        Optional<Double> period = options.find("repeat")
                .filter(value -> !value.is("false"))
                .map(value -> value.is("true")
                        ? Math.max(span, series.length())
                        : value.number(new Quantity("s", Range.atLeast(span))));
        Optional<Double> window = window(options, period.orElse(span));
        reportGaps(series, Math.max(GAP * series.step(), window.orElse(0.0) / 2));
        double rows = period.map(length -> end / length * line.times().length)
                .orElseGet(() -> (double) Arrays.stream(line.times())
                        .filter(time -> time > 0 && time < end)
                        .count());
        if (window.isEmpty() && rows > MANY_ROWS) {
            series.facts()
                    .put(
                            "advice",
                            "a step ends on each of " + Math.round(rows)
                                    + " rows; if the swings between them do not matter, add 'average: "
                                    + (end > MANY_ROWS * Stamp.DAY / 2
                                            ? "1 week"
                                            : end > MANY_ROWS * Stamp.HOUR ? "1 day" : "1 h")
                                    + "'");
        }
        if (period.isEmpty()) {
            reportEnds(series, usual);
        }
        Optional<Polyline> means = window.map(width ->
                period.map(length -> Means.ofCycle(line, width, length)).orElseGet(() -> Means.of(line, width)));
        Load load = period.map(means.orElse(line)::repeated).orElse(means.orElse(line));
        double scale = quantity.isTemperature()
                ? Field.TEMPERATURE.scale(0)
                : quantity.equals(Quantity.of(Field.HUMIDITY)) ? 1 : 0;
        return means.isEmpty() ? load : new Averaged(load, Means.roughness(means.get(), scale));
    }

    /** Reads a series whose rows each stand for themselves, so that it may start late and have gaps. */
    public Polyline points(Entry entry, Quantity quantity) {
        Entry options = options(entry);
        options.refuse("is for loads; a measurement is compared row by row", "repeat", "average");
        return series(options, quantity).line();
    }

    /** Returns whether a series that has been read states no unit, so that its values count as SI. */
    public boolean lacksUnit(Entry entry) {
        return "SI"
                .equals(understood
                        .getOrDefault(options(entry).toString(), Map.of())
                        .get("unit"));
    }

    /** Returns how each series so far was understood. */
    public List<Map<String, Object>> understood() {
        return List.copyOf(understood.values());
    }

    private static Entry options(Entry entry) {
        return entry.isMap()
                ? entry.allow(OPTIONS)
                : new Entry(
                        entry.name(),
                        entry.place(),
                        Entry.Form.MAP,
                        "",
                        List.of(new Entry("file", entry.place(), Entry.Form.SCALAR, entry.text(), List.of())));
    }

    private Series series(Entry options, Quantity quantity) {
        Series series = new RecordReader(caseFile.sibling(options.get("file")), options, quantity, findings).read(zero);
        series.facts().put("used-at", options.place().toString());
        understood.put(options.toString(), series.facts());
        return series;
    }

    private static Optional<Double> window(Entry options, double length) {
        return options.find("average")
                .map(value -> value.number(new Quantity("s", Range.above(length / MOST_WINDOWS))));
    }

    private void reportGaps(Series series, double longest) {
        int[] gaps = IntStream.range(1, series.lines().length)
                .filter(point -> series.interval(point) > longest)
                .toArray();
        Arrays.stream(gaps)
                .boxed()
                .max(Comparator.comparingDouble(series::interval))
                .ifPresent(point -> findings.warn(
                        series.place(point),
                        "a gap of " + Durations.text(series.interval(point)) + " ends here"
                                + (gaps.length > 1 ? ", the longest of " + gaps.length : "")
                                + "; values are interpolated across it"));
    }

    private void reportEnds(Series series, double usual) {
        Polyline line = series.line();
        if (line.times()[0] > usual) {
            findings.warn(
                    series.place(0),
                    "the series starts " + Durations.text(line.times()[0])
                            + " after the run does; its first value holds until then");
        }
        if (line.last() + usual < end) {
            findings.warn(
                    series.place(series.lines().length - 1),
                    "the series ends " + Durations.text(end - line.last())
                            + " before the run does; its last value holds from there, unless you add 'repeat'");
        }
    }
}
