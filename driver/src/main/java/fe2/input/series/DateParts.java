package fe2.input.series;

import fe2.base.text.Names;
import fe2.base.text.Table;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A date whose year, month and day stand in columns of their own, as may the hour and the minute of any date. */
final class DateParts {
    /** In the order in which the key "time" may list their columns. */
    enum Part {
        YEAR("years?|yyyy|yy|yr|jahr|ann[ée]e|a[nñ]n?o"),
        MONTH("months?|mo|mm|mon|monat|mois|mes"),
        DAY("day|dy|dd|day-of-month|tag|jour|d[ií]a"),
        HOUR("hour|hr|hh|hh24|stunde|heure|hora"),
        MINUTE("minute|min|mi|mn"),
        SECOND("second|sec|ss"),
        DAY_OF_YEAR("doy|ddd|day-?of-?(the-)?year|year-?day|[jy]-?day|julian(-?day)?");

        private final String names;

        Part(String names) {
            this.names = names;
        }

        static Optional<Part> named(String name) {
            return Stream.of(values()).filter(part -> name.matches(part.names)).findFirst();
        }
    }

    private static final Map<Part, Integer> SECONDS = Map.of(Part.HOUR, 3600, Part.MINUTE, 60, Part.SECOND, 1);

    private final Layout layout;
    private final Map<Part, Integer> columns = new EnumMap<>(Part.class);

    /** Finds the parts among some columns by their names. If the case lists the columns, those without such a name go by their order. */
    DateParts(Layout layout, List<Integer> among, boolean listed) {
        this.layout = layout;
        int next = 0;
        for (int column : among) {
            Optional<Part> named = Part.named(layout.name(column))
                    .map(part -> part == Part.MONTH && columns.containsKey(Part.HOUR) ? Part.MINUTE : part)
                    .map(part -> part == Part.DAY
                                    && columns.containsKey(Part.YEAR)
                                    && among.stream().noneMatch(this::isMonth)
                            ? Part.DAY_OF_YEAR
                            : part);
            if (layout.holds(column, Dates::isDate)) {
                next = Part.HOUR.ordinal();
            } else if (named.isPresent() || listed) {
                Part part = named.orElse(Part.values()[Math.min(next, Part.SECOND.ordinal())]);
                next = part == Part.DAY_OF_YEAR ? Part.HOUR.ordinal() : part.ordinal() + 1;
                if (layout.holds(column, cell -> suits(part, cell))) {
                    columns.putIfAbsent(part, column);
                }
            }
        }
    }

    /** Returns the parts of a table whose only times are the names of months. */
    static DateParts ofMonths(Layout layout, int column) {
        DateParts parts = new DateParts(layout, List.of(), false);
        parts.columns.put(Part.MONTH, column);
        return parts;
    }

    boolean uses(int column) {
        return columns.containsValue(column);
    }

    boolean has(Part part) {
        return columns.containsKey(part);
    }

    boolean hasDay() {
        return has(Part.DAY_OF_YEAR) || (has(Part.MONTH) && has(Part.DAY));
    }

    /** Returns the dates that the parts give, without the time of day. */
    Optional<TimeColumns> dates() {
        List<Part> used = Stream.of(Part.YEAR, Part.MONTH, Part.DAY, Part.DAY_OF_YEAR)
                .filter(part -> has(part)
                        && (has(Part.DAY_OF_YEAR)
                                ? part != Part.MONTH && part != Part.DAY
                                : part != Part.DAY || has(Part.MONTH)))
                .toList();
        int anyYear = layout.sample().stream()
                        .anyMatch(row ->
                                (cell(row, Part.MONTH) + "/" + cell(row, Part.DAY)).matches("(?i)(0?2|feb.*)/29"))
                ? 2000
                : 2001;
        return used.isEmpty()
                ? Optional.empty()
                : Optional.of(new TimeColumns(
                        used.stream().map(columns::get).toList(),
                        has(Part.YEAR) ? TimeColumns.Kind.DATE : TimeColumns.Kind.SEASON,
                        !hasDay(),
                        row -> date(row, anyYear)));
    }

    /** Adds the hours, minutes and seconds to some dates. */
    TimeColumns withClock(TimeColumns dates) {
        TimeColumns times = dates;
        for (Part part : Stream.of(Part.HOUR, Part.MINUTE, Part.SECOND)
                .takeWhile(this::has)
                .toList()) {
            times = times.with(
                    Objects.requireNonNull(columns.get(part)),
                    row -> new Stamp(SECONDS.getOrDefault(part, 0) * number(row, part, 0)));
        }
        return times;
    }

    private Stamp date(Table.Row row, int anyYear) {
        double year = number(row, Part.YEAR, anyYear);
        LocalDate first = LocalDate.of((int) year, 1, 1);
        if (has(Part.DAY_OF_YEAR)) {
            return new Stamp(first).plus(Math.rint(Stamp.DAY * (number(row, Part.DAY_OF_YEAR, 1) - 1)));
        }
        if (!has(Part.MONTH)) {
            return new Stamp(first).plus(Math.rint(Stamp.DAY * first.lengthOfYear() * (year % 1)));
        }
        try {
            return new Stamp(
                    first.withMonth((int) number(row, Part.MONTH, 1)).withDayOfMonth((int) number(row, Part.DAY, 1)));
        } catch (DateTimeException e) {
            throw row.place().error("this is not a date: " + e.getMessage());
        }
    }

    private double number(Table.Row row, Part part, double otherwise) {
        String cell = cell(row, part);
        if (has(part) && !suits(part, cell)) {
            throw row.place()
                    .error(Names.quoted(cell) + " is no " + Names.word(part).replace('-', ' '));
        }
        return !has(part) ? otherwise : part == Part.MONTH ? Months.number(cell) : Cells.roughly(cell);
    }

    private String cell(Table.Row row, Part part) {
        Integer column = columns.get(part);
        return column == null ? "" : row.cell(column);
    }

    private boolean isMonth(int column) {
        return Part.named(layout.name(column)).equals(Optional.of(Part.MONTH));
    }

    private static boolean suits(Part part, String cell) {
        double number = Cells.roughly(cell);
        return switch (part) {
            case YEAR -> number >= 1500 && number < 2500;
            case MONTH -> Months.number(cell) > 0;
            case DAY -> number >= 1 && number <= 31 && number == Math.rint(number);
            case DAY_OF_YEAR -> number >= 1 && number < 367;
            case HOUR -> number >= 0 && number <= 24 && !cell.matches("\\d{3,}");
            case MINUTE, SECOND -> number >= 0 && number <= 60;
        };
    }
}
