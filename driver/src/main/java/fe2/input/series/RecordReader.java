package fe2.input.series;

import fe2.base.text.DecimalMark;
import fe2.base.text.Digits;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.base.text.Unit;
import fe2.model.values.Polyline;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads one column of a file with its times. It takes the steps in turn, each of which is a class of its own. */
final class RecordReader {
    private final InputFile file;
    private final Entry options;
    private final Quantity quantity;
    private final Findings findings;

    RecordReader(InputFile file, Entry options, Quantity quantity, Findings findings) {
        this.file = file;
        this.options = options;
        this.quantity = quantity;
        this.findings = findings;
    }

    Series read(TimeZero zero) {
        Layout layout = layout();
        boolean isWeather = layout.sheet() instanceof WeatherFile;
        DecimalMark mark = new DecimalMark(layout.sample(), layout.sheet().separator());
        Optional<Integer> named = options.find("column")
                .map(Entry::text)
                .or(() -> WeatherFile.usualColumn(quantity).filter(name -> isWeather))
                .map(layout::column);
        TimeColumns times = new TimeFinder(layout, options, named, mark, findings).find();
        int column = named.orElseGet(() -> onlyOther(layout, times));
        RecordRows rows = new RecordRows(layout, times, column, options, quantity, mark, findings);
        Observations observed = rows.read();
        screen(new Screening(observed, layout.name(column), rows.unit, quantity, findings));
        if (observed.valued().limit(2).count() < 2) {
            throw layout.place().error("a series needs at least two values");
        }

        Timeline timeline = new Timeline(observed, findings);
        double origin = origin(observed, timeline, times, isWeather, zero) - options.number("shift", Quantity.TIME, 0);
        if (times.coarse() && !options.has("shift")) {
            findings.warn(
                    observed.place(0),
                    "each value stands at the first day of its month or year; for monthly"
                            + " means, add 'shift: 0.5 month', or else 'shift: 0'");
        }
        Polyline line = new Polyline(
                observed.valued()
                        .mapToDouble(row -> observed.stamp(row).instant() - origin)
                        .toArray(),
                observed.valued().mapToDouble(row -> observed.value[row]).toArray());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("file", file.name());
        layout.sheet().name().ifPresent(name -> facts.put("sheet", name));
        facts.put("header-line", layout.place().line());
        facts.put("time", times.columns().stream().map(layout::heading).toList());
        facts.put("column", layout.heading(column));
        facts.put("unit", rows.unit.text());
        describe(facts, observed, line, times.kind(), rows.unit.unit());
        Series series = new Series(
                line,
                observed.valued().map(row -> observed.line[row]).toArray(),
                observed.source,
                timeline.usual,
                timeline.length(times.coarse()),
                facts);
        requireRising(series);
        return series;
    }

    private Layout layout() {
        List<Sheet> sheets = Sheet.of(file);
        if (options.has("sheet")) {
            Optional<String> name = Optional.of(options.get("sheet")
                    .choice(sheets.stream()
                            .flatMap(sheet -> sheet.name().stream())
                            .toList()));
            sheets = sheets.stream().filter(sheet -> sheet.name().equals(name)).toList();
        }
        Optional<String> wanted = options.find("column").map(Entry::text);
        List<Layout> found = LayoutFinder.find(sheets, wanted);
        if (found.isEmpty()) {
            throw new Place(file.name(), 1)
                    .error("no header was found in the first " + Table.LONGEST_TITLE
                            + " rows; the table needs a row of names above a column of times and one of values");
        }
        found.stream()
                .skip(1)
                .filter(other -> other.sheet().name().isPresent()
                        && other.head()
                                .get(0)
                                .cells()
                                .equals(found.get(0).head().get(0).cells()))
                .findFirst()
                .ifPresent(other -> findings.warn(
                        other.place(),
                        "only the sheet "
                                + Names.quoted(found.get(0).sheet().name().orElseThrow()) + " is read, though "
                                + Names.quoted(other.sheet().name().orElseThrow())
                                + " has the same columns; choose one with 'sheet'"));
        return found.get(0);
    }

    private int onlyOther(Layout layout, TimeColumns times) {
        int[] others = layout.columns()
                .filter(column -> !times.columns().contains(column))
                .toArray();
        int[] numeric = others.length == 1
                ? others
                : Arrays.stream(others)
                        .filter(column ->
                                layout.cells(column).findAny().isEmpty() || layout.holds(column, Cells::isMeasure))
                        .toArray();
        if (numeric.length != 1) {
            throw options.error("the table has the columns " + layout.list(layout.columns())
                    + "; choose one with {file: ..., column: ...}");
        }
        return numeric[0];
    }

    private void screen(Screening screening) {
        if (options.find("missing").stream()
                .flatMap(entry -> entry.oneOrMore().stream())
                .noneMatch(entry -> entry.is("none"))) {
            screening.skipSentinels();
            screening.skipImplausible();
        }
        screening.cutHumidity();
        screening.requireRange();
    }

    /** Puts the times in order, and returns the instant that is time zero. Rows without a value count, so that they do not move it. */
    private double origin(
            Observations observed, Timeline timeline, TimeColumns times, boolean isWeather, TimeZero zero) {
        if (times.kind() == TimeColumns.Kind.COUNT) {
            options.refuse("is for dates, but these times are a count", "zone");
            return 0;
        }
        boolean anyYear = times.kind() == TimeColumns.Kind.SEASON;
        if (anyYear) {
            timeline.countYears();
        }
        if (timeline.joinTypicalYear(isWeather) || anyYear || isWeather) {
            zero.date().ifPresent(timeline::moveTo);
        }
        options.find("zone").map(Zones::read).ifPresentOrElse(timeline::applyZone, timeline::followClockChanges);
        return zero.instantFor(observed);
    }

    private static void describe(
            Map<String, Object> facts, Observations observed, Polyline line, TimeColumns.Kind kind, Unit unit) {
        if (kind != TimeColumns.Kind.COUNT) {
            facts.put(
                    "first-date",
                    observed.stamp(observed.valued().min().orElseThrow()).toString());
            facts.put(
                    "last-date",
                    observed.stamp(observed.valued().max().orElseThrow()).toString());
        }
        facts.put("first-time", line.times()[0]);
        facts.put("last-time", line.last());
        DoubleSummaryStatistics range = Arrays.stream(line.values()).summaryStatistics();
        facts.put(
                "range",
                DoubleStream.of(range.getMin(), range.getMax())
                        .mapToObj(value -> Double.valueOf(Digits.inFull(unit.fromSi(value), 9)))
                        .toList());
        facts.put("range-in-si", List.of(range.getMin(), range.getMax()));
        facts.put("rows", line.times().length);
        facts.put("rows-skipped", observed.skipped);
    }

    private static void requireRising(Series series) {
        IntStream.range(1, series.lines().length)
                .filter(point -> !(series.interval(point) > 0))
                .findFirst()
                .ifPresent(point -> {
                    throw series.place(point)
                            .error("times must rise, but this one is not later than that of line "
                                    + series.lines()[point - 1]
                                    + "; if a clock was put back, give its 'zone', and if another"
                                    + " column has the time of day, list both under 'time'");
                });
    }
}
