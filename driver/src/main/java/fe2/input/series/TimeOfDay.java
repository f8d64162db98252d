package fe2.input.series;

import fe2.base.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.lang3.StringUtils;

/**
 * Completes dates with the time of day and the zone that other columns, or the headings, give.
 *
 * @param candidates the columns that may hold the time of day
 * @param named those that the case lists
 * @param hasZone whether the case gives a zone, which wins over one in a heading
 */
record TimeOfDay(Layout layout, List<Integer> candidates, List<Integer> named, DateParts parts, boolean hasZone) {
    private static final String CLOCK_NAME =
            "((local|obs|utc)-?)?(time|clock|hour|hr|hh-?:?mm|hr-?mn|(uhr)?zeit|heure|hora)(-?(utc|gmt|lst|local|of-day))?";

    /** A column of times of day counts if it is named so, if the case lists it, or if the days would otherwise repeat. */
    TimeColumns withClock(TimeColumns days) {
        if (parts.has(DateParts.Part.HOUR)
                && candidates.stream().filter(parts::uses).noneMatch(this::holdsHundreds)) {
            return parts.withClock(days);
        }
        boolean repeats = layout.sample().stream()
                        .map(row -> days.columns().stream().map(row::cell).toList())
                        .distinct()
                        .count()
                < layout.sample().size();
        return candidates.stream()
                .filter(column -> !days.columns().contains(column)
                        && layout.cells(column).findAny().isPresent()
                        && layout.cells(column).allMatch(Dates::isClock))
                .filter(column -> named.contains(column)
                        || (layout.name(column).matches(CLOCK_NAME)
                                && (repeats || holdsHundreds(column) || layout.holdsClocks(column)))
                        || (repeats && layout.holdsClocks(column)))
                .findFirst()
                .map(column -> {
                    boolean hundreds = holdsHundreds(column);
                    return days.with(
                            column,
                            row -> Dates.clock(
                                    hundreds ? StringUtils.leftPad(row.cell(column), 4, '0') : row.cell(column),
                                    row.place()));
                })
                .orElse(days);
    }

    /** Returns whether a column writes half past midnight as 30, and noon as 1200. */
    private boolean holdsHundreds(int column) {
        return layout.name(column).matches(CLOCK_NAME)
                && layout.cells(column).allMatch(cell -> cell.matches("\\d{1,4}"))
                && layout.numbers(column).getMax() > 24;
    }

    /** A column of zones wins over a zone in the heading. */
    TimeColumns withZone(TimeColumns times) {
        Optional<Integer> zones = layout.columns()
                .filter(column -> layout.name(column).matches("tz(-.*)?|(time-?)?zone|utc-offset")
                        && layout.holds(column, cell -> cell.matches("(?i)" + Zones.FORM)))
                .boxed()
                .findFirst();
        if (zones.isPresent()) {
            Map<String, Stamp> known = new HashMap<>();
            return times.with(
                    zones.get(),
                    row -> known.computeIfAbsent(row.cell(zones.get()), cell -> {
                        if (!cell.matches("(?i)" + Zones.FORM)) {
                            throw row.place().error(Names.quoted(cell) + " is no known time zone");
                        }
                        return new Stamp(0, Zones.offset(cell));
                    }));
        }
        OptionalDouble offset = times.columns().stream()
                .flatMapToDouble(column -> Zones.inHeading(layout.heading(column)).stream())
                .findFirst();
        return offset.isEmpty() || hasZone
                ? times
                : new TimeColumns(
                        times.columns(),
                        times.kind(),
                        times.coarse(),
                        times.reader()
                                .andThen(stamp ->
                                        stamp.hasZone() ? stamp : new Stamp(stamp.local(), offset.getAsDouble())));
    }
}
