package fe2.input;

import fe2.base.text.Dates;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.base.text.Unit;
import fe2.law.Range;
import fe2.model.values.Polyline;
import fe2.model.values.TimeFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Reads a measured series from a table, by seconds or by date. */
final class SeriesReader {
    private static final Grammar OPTIONS = Grammar.map()
            .keys(Grammar.TEXT, "file", "time", "column", "unit")
            .key("dates", Grammar.choice(Dates.Order.values()))
            .key("repeat", Grammar.either(Grammar.FLAG, Grammar.QUANTITY));
    static final Grammar GRAMMAR = Grammar.either(Grammar.TEXT, OPTIONS);

    /** An interval this many times the usual one is a gap. */
    private static final double GAP = 1.5;

    private static final double DAY = 86_400;

    private final InputFile caseFile;
    private final double end;
    private final Findings findings;
    /** The date of time zero: "time.start", or else the first date of the first series. */
    private OptionalDouble start;

    SeriesReader(InputFile caseFile, Optional<Entry> start, double end, Findings findings) {
        this.caseFile = caseFile;
        this.end = end;
        this.findings = findings;
        this.start = start.stream()
                .mapToDouble(entry ->
                        new Dates(Optional.empty(), List.of(entry.text())).seconds(entry.text(), entry.place()))
                .findFirst();
    }

    TimeFunction read(Entry entry, Quantity quantity) {
        Entry options = entry.isMap()
                ? entry.allow(OPTIONS)
                : new Entry(entry.name(), entry.place(), Entry.Form.MAP, "", List.of());
        Table table = Table.read(
                caseFile.sibling(entry.isMap() ? entry.get("file") : entry),
                SeriesReader::isHeader,
                "a row of names above a column of times and one of values");
        int timeColumn = options.find("time")
                .map(name -> table.column(Table.nameIn(name.text())))
                .orElseGet(() -> timeColumn(table));
        int column = options.find("column")
                .map(name -> table.column(Table.nameIn(name.text())))
                .orElseGet(() -> onlyOther(table, timeColumn, entry));
        Unit unit = unit(table, column, options, quantity);
        List<Table.Row> rows = table.rows().stream()
                .filter(row -> !row.cell(column).matches("(?i)|-|n/?a|nan|null|#n/a"))
                .toList();
        if (rows.size() < 2) {
            throw table.place().error("a series needs at least two values");
        }
        double[] times = times(table, rows, timeColumn, options);
        Polyline line = new Polyline(
                times,
                rows.stream()
                        .mapToDouble(row -> table.number(row, column, unit, quantity))
                        .toArray());
        double usual = usualInterval(times, rows);
        double span = times[times.length - 1] - times[0];
        Optional<Entry> repeat = options.find("repeat").filter(value -> !value.is("false"));
        if (repeat.isPresent()) {
            return line.repeated(
                    repeat.get().is("true")
                            ? span + usual
                            : repeat.get().number(new Quantity("s", Range.atLeast(span))));
        }
        if (times[0] > usual) {
            findings.warn(
                    rows.get(0).place(),
                    "the series starts " + days(times[0]) + " after the run does; its first value holds until then");
        }
        if (times[times.length - 1] + usual < end) {
            findings.warn(
                    rows.get(rows.size() - 1).place(),
                    "the series ends " + days(end - times[times.length - 1])
                            + " before the run does; its last value holds from there, unless you add 'repeat'");
        }
        return line;
    }

    /** The header is the last row without data above the first with data. */
    private static boolean isHeader(List<String> names, List<String> next) {
        return names.stream().noneMatch(SeriesReader::isData) && next.stream().anyMatch(SeriesReader::isData);
    }

    private static boolean isData(String cell) {
        return cell.matches("[+-]?[.,]?\\d[\\d.,eE+-]*") || Dates.isDate(cell);
    }

    /** Takes a column of dates if there is one, else one that is named as a time, else the first. */
    private static int timeColumn(Table table) {
        List<String> first = table.rows().get(0).cells();
        return IntStream.concat(
                        IntStream.range(0, first.size()).filter(i -> Dates.isDate(first.get(i))),
                        IntStream.range(0, table.names().size())
                                .filter(i -> table.names().get(i).matches("t|time|seconds?")))
                .findFirst()
                .orElse(0);
    }

    private static int onlyOther(Table table, int timeColumn, Entry entry) {
        if (table.names().size() != 2) {
            throw entry.error("the table has the columns " + String.join(", ", table.names())
                    + "; choose one with {file: ..., column: ...}");
        }
        return 1 - timeColumn;
    }

    private static Unit unit(Table table, int column, Entry options, Quantity quantity) {
        String name = table.names().get(column);
        String inHeading = table.unitText(column, quantity);
        Optional<Unit> given = options.find("unit").map(entry -> quantity.unitOf(entry.text(), name, entry.place()));
        if (given.isPresent() && (inHeading.isEmpty() || Unit.parse(inHeading).isEmpty())) {
            return given.get();
        }
        Unit unit = quantity.unitOf(inHeading, name, table.place());
        if (given.isPresent() && given.get().toSi(BigDecimal.ONE) != unit.toSi(BigDecimal.ONE)) {
            throw options.get("unit")
                    .error("unit contradicts the heading in " + table.place() + ", which says "
                            + Names.quoted(inHeading));
        }
        return unit;
    }

    private double[] times(Table table, List<Table.Row> rows, int column, Entry options) {
        String first = rows.get(0).cell(column);
        boolean countsSeconds =
                first.matches("\\d+") && !table.names().get(column).matches(".*(date|datum|day).*");
        if (!Dates.isDate(first) || countsSeconds) {
            String name = table.names().get(column);
            String inHeading = table.unitText(column, Quantity.TIME);
            // Such a count may start at one, or be a spreadsheet's number of a date.
            if (name.matches("date|datum|days?|hours?|weeks?|months?|years?")
                    && (inHeading.isEmpty() || inHeading.equalsIgnoreCase(name))) {
                throw rows.get(0)
                        .place()
                        .error(Names.quoted(first)
                                + " is not a date; for a count, give the heading a unit, as in 'time [days]'");
            }
            Unit unit = Quantity.TIME.unitOf(inHeading, name, table.place());
            return rows.stream()
                    .mapToDouble(row -> table.number(row, column, unit, Quantity.TIME))
                    .toArray();
        }

        Dates dates = new Dates(
                options.find("dates").map(entry -> entry.choice(Dates.Order.values())),
                rows.stream().map(row -> row.cell(column)).toList());
        double[] seconds = rows.stream()
                .mapToDouble(row -> dates.seconds(row.cell(column), row.place()))
                .toArray();
        double zero = start.orElse(seconds[0]);
        start = OptionalDouble.of(zero);
        return Arrays.stream(seconds).map(second -> second - zero).toArray();
    }

    /** Returns the median interval, refuses times that do not rise, and reports gaps. */
    private double usualInterval(double[] times, List<Table.Row> rows) {
        double[] intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        for (int i = 0; i < intervals.length; i++) {
            if (intervals[i] <= 0) {
                throw rows.get(i + 1)
                        .place()
                        .error("times must rise, but this one is not later than that of line "
                                + rows.get(i).place().line());
            }
        }
        double usual = Arrays.stream(intervals).sorted().toArray()[(intervals.length - 1) / 2];
        List<Integer> gaps = IntStream.range(0, intervals.length)
                .filter(i -> intervals[i] > GAP * usual)
                .boxed()
                .toList();
        gaps.stream()
                .max(Comparator.comparingDouble(i -> intervals[i]))
                .ifPresent(longest -> findings.warn(
                        rows.get(longest + 1).place(),
                        "a gap of " + days(intervals[longest]) + " ends here"
                                + (gaps.size() > 1 ? ", the longest of " + gaps.size() : "")
                                + "; values are interpolated across it"));
        return usual;
    }

    private static String days(double seconds) {
        return new BigDecimal(seconds / DAY, new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString() + " days";
    }
}
