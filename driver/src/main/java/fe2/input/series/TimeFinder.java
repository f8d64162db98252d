package fe2.input.series;

import fe2.base.text.DecimalMark;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.base.text.Unit;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns that tell the time, and how they do. */
final class TimeFinder {
    /** What the key "dates" may say. */
    enum Form {
        DAY_FIRST,
        MONTH_FIRST,
        SPREADSHEET,
        UNIX
    }

    private final Layout layout;
    private final Entry options;
    private final DecimalMark mark;
    private final Findings findings;
    private final Optional<Form> form;
    private final List<Integer> named;

    /** The columns that may complete the time: those that the case lists, or else all but that of the values. */
    private final List<Integer> candidates;

    private final DateParts parts;
    private final TimeOfDay clock;

    TimeFinder(Layout layout, Entry options, Optional<Integer> values, DecimalMark mark, Findings findings) {
        this.layout = layout;
        this.options = options;
        this.mark = mark;
        this.findings = findings;
        form = options.find("dates").map(entry -> entry.choice(Form.values()));
        named = options.find("time").stream()
                .flatMap(entry -> entry.oneOrMore().stream())
                .map(name -> layout.column(name.text()))
                .toList();
        candidates = named.size() > 1
                ? named
                : layout.columns()
                        .boxed()
                        .filter(column -> !values.equals(Optional.of(column)))
                        .toList();
        parts = new DateParts(layout, candidates, named.size() > 1);
        clock = new TimeOfDay(layout, candidates, named, parts, options.has("zone"));
    }

    TimeColumns find() {
        int column = mainColumn();
        Optional<ColumnUnit.Spelt> unit =
                layout.holds(column, Cells::isNumber) && form.isEmpty() ? unitOfCount(column) : Optional.empty();
        if (unit.isPresent()) {
            return count(column, unit.get().unit());
        }
        if (layout.holds(column, Dates::isDate) && !isSerial()) {
            Dates dates = new Dates(() -> order(column));
            TimeColumns days = dated(column, false, row -> dates.read(row.cell(column), row.place()));
            return clock.withZone(layout.cells(column).anyMatch(Dates::hasClock) ? days : clock.withClock(days));
        }
        if (layout.holds(
                column,
                cell -> Months.firstDay(cell).isPresent()
                        && (!cell.contains(".") || Cells.namesDates(layout.heading(column)) || isMonths(column)))) {
            return dated(
                    column,
                    true,
                    row -> new Stamp(Months.firstDay(row.cell(column))
                            .orElseThrow(() -> row.place()
                                    .error(Names.quoted(row.cell(column)) + " is not a month; write it as 2024-02"))));
        }
        Optional<TimeColumns> ofParts = parts.uses(column) || layout.holds(column, Cells::isCalendar)
                ? partsAround(column).dates()
                : Optional.empty();
        return ofParts.map(dates -> dates.coarse() ? dates : clock.withZone(clock.withClock(dates)))
                .orElseGet(() -> numbered(column));
    }

    /** Takes dates if there are any, else the parts of dates, else a column that is named as a time, else the first. */
    private int mainColumn() {
        Optional<Integer> dates = Stream.<Predicate<Integer>>of(
                        column -> holdsDates(column)
                                && layout.cells(column).distinct().limit(2).count() > 1,
                        this::holdsDates)
                .flatMap(test -> candidates.stream().filter(test))
                .findFirst();
        Optional<Integer> ofParts = candidates.stream().filter(parts::uses).findFirst();
        Optional<Integer> asDates = candidates.stream()
                .filter(column -> Cells.namesDates(layout.heading(column)))
                .findFirst();
        if (!named.isEmpty()) {
            return layout.holdsClocks(named.get(0))
                    ? dates.or(() -> ofParts).or(() -> asDates).orElse(named.get(0))
                    : named.get(0);
        }
        return dates.or(() -> ofParts.filter(column -> parts.hasDay()))
                .or(() -> candidates.stream()
                        .filter(column -> isNamedTime(column) && !layout.holdsClocks(column))
                        .findFirst())
                .or(() -> asDates)
                .or(() -> ofParts.filter(column -> parts.has(DateParts.Part.YEAR) || parts.has(DateParts.Part.MONTH)))
                .orElse(layout.key());
    }

    /** A capital T is a temperature, unless it comes first. */
    private boolean isNamedTime(int column) {
        return layout.name(column).matches("time|seconds?")
                || (layout.name(column).equals("t")
                        && (column == 0 || layout.heading(column).startsWith("t")));
    }

    private boolean holdsDates(int column) {
        return layout.holds(
                column,
                cell -> Dates.isDate(cell)
                        || (!Cells.isNumber(cell) && Months.firstDay(cell).isPresent()));
    }

    private boolean isMonths(int column) {
        return DateParts.Part.named(layout.name(column)).equals(Optional.of(DateParts.Part.MONTH));
    }

    /** The names of months tell what they are under any heading. */
    private DateParts partsAround(int column) {
        return parts.uses(column) ? parts : DateParts.ofMonths(layout, column);
    }

    private boolean isSerial() {
        return form.filter(given -> given == Form.SPREADSHEET || given == Form.UNIX)
                .isPresent();
    }

    /** A bare heading such as "day" is no unit, since such a count may start at one. */
    private Optional<ColumnUnit.Spelt> unitOfCount(int column) {
        boolean couldBeDates =
                parts.uses(column) || Cells.namesDates(layout.heading(column)) || layout.holds(column, Dates::isDate);
        Optional<Entry> key = options.find("time-unit");
        try {
            return new ColumnUnit(layout, column, Quantity.TIME)
                    .resolve(key, couldBeDates ? new Findings() : findings)
                    .filter(unit -> key.isPresent() || !isPartOfDate(column, unit.text()));
        } catch (InputException unknown) {
            if (couldBeDates && key.isEmpty()) {
                return Optional.empty();
            }
            throw unknown;
        }
    }

    private boolean isPartOfDate(int column, String unit) {
        boolean isName =
                unit.equalsIgnoreCase(layout.name(column)) && unit.matches("(?i)days?|hours?|weeks?|months?|years?");
        return (isName && layout.numbers(column).getMin() != 0)
                || (parts.uses(column) && (parts.hasDay() || layout.name(column).matches("year|yr")))
                || (layout.name(column).matches("date|datum") && layout.holds(column, Dates::isDate));
    }

    /** Numbers without a unit are seconds, unless they could be dates. */
    private TimeColumns numbered(int column) {
        DoubleSummaryStatistics numbers = layout.numbers(column);
        Table.Row first = layout.sample().get(0);
        boolean namesDates = Cells.namesDates(layout.heading(column));
        if (form.equals(Optional.of(Form.SPREADSHEET))
                || (form.isEmpty() && namesDates && numbers.getMin() >= 10_000 && numbers.getMax() <= 80_000)) {
            TimeColumns days = dated(
                    column,
                    false,
                    row -> SerialDates.spreadsheet(number(row, column).doubleValue()));
            return clock.withZone(
                    layout.cells(column).allMatch(cell -> cell.matches("\\d+")) ? clock.withClock(days) : days);
        }
        if (form.equals(Optional.of(Form.UNIX))
                || (SerialDates.suitUnix(numbers)
                        && (namesDates || layout.name(column).matches(".*(unix|epoch).*")))) {
            return dated(
                    column, false, row -> SerialDates.unix(number(row, column).doubleValue()));
        }
        if (!layout.holds(column, Cells::isNumber)) {
            throw first.place()
                    .error(Names.quoted(first.cell(column))
                            + " is neither a date nor a number; write a date as 2024-02-01 13:30,"
                            + " or name the columns of times with 'time'");
        }
        if (SerialDates.suitSpreadsheet(numbers)
                || SerialDates.suitUnix(numbers)
                || layout.cells(column)
                        .allMatch(cell -> cell.matches("(19|20)\\d\\d([0-3]\\d\\d|[.,]\\d+)?")
                                && numbers.getMax() - numbers.getMin() <= numbers.getCount())) {
            throw first.place()
                    .error(Names.quoted(first.cell(column))
                            + " could be a date or a count of seconds; add 'dates: spreadsheet', 'dates: unix'"
                            + " or 'time-unit: s', or name a column of years 'year'");
        }
        if (layout.name(column).matches("date|datum|weeks?")
                || DateParts.Part.named(layout.name(column))
                        .filter(part -> part != DateParts.Part.SECOND)
                        .isPresent()) {
            throw first.place()
                    .error(
                            Names.quoted(first.cell(column))
                                    + " is not a date; for a count, add 'time-unit', or give the heading a unit, as in 'time [days]'");
        }
        return count(column, Unit.parse("s").orElseThrow());
    }

    private TimeColumns count(int column, Unit unit) {
        String name = layout.name(column);
        return new TimeColumns(
                List.of(column),
                TimeColumns.Kind.COUNT,
                false,
                row -> new Stamp(Quantity.TIME.inRange(
                        unit.toSi(mark.read(row.cell(column), name, row.place())),
                        row.cell(column),
                        name,
                        row.place())));
    }

    private static TimeColumns dated(int column, boolean coarse, Function<Table.Row, Stamp> reader) {
        return new TimeColumns(List.of(column), TimeColumns.Kind.DATE, coarse, reader);
    }

    /** The case may give the order; else any date in the file may show it, or a format in the header. */
    private Optional<Dates.Order> order(int column) {
        String formats = layout.head().stream().map(row -> row.cell(column)).collect(Collectors.joining(" "));
        return form.map(given -> given == Form.DAY_FIRST ? Dates.Order.DAY_FIRST : Dates.Order.MONTH_FIRST)
                .or(() -> layout.scan(rows -> rows.flatMap(row -> Dates.evidentOrder(row.cell(column)))
                        .findFirst()))
                .or(() ->
                        Optional.of(Dates.Order.DAY_FIRST).filter(order -> formats.matches("(?is).*dd[-/]mm[-/]yy.*")))
                .or(() -> Optional.of(Dates.Order.MONTH_FIRST)
                        .filter(order -> formats.matches("(?is).*mm[-/]dd[-/]yy.*")));
    }

    private BigDecimal number(Table.Row row, int column) {
        BigDecimal number = mark.read(row.cell(column), "the date", row.place());
        if (!(Math.abs(number.doubleValue()) < (form.equals(Optional.of(Form.SPREADSHEET)) ? 1e6 : 1e13))) {
            throw row.place().error(Names.quoted(row.cell(column)) + " is too large for a date");
        }
        return number;
    }
}
