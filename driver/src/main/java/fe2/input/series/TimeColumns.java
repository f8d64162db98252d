package fe2.input.series;

import fe2.base.text.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How the rows of a record tell their time.
 *
 * @param coarse whether they name a month or a year, and no day in it
 */
record TimeColumns(List<Integer> columns, Kind kind, boolean coarse, Function<Table.Row, Stamp> reader) {
    /** What the times count from. */
    enum Kind {
        /** The start of the run. */
        COUNT,
        /** The start of a year that is not named. */
        SEASON,
        DATE
    }

    /** Returns these dates with the time of day, or the zone, that another column gives. */
    TimeColumns with(int column, Function<Table.Row, Stamp> addition) {
        return new TimeColumns(
                Stream.concat(columns.stream(), Stream.of(column)).toList(), kind, coarse, row -> {
                    Stamp day = reader.apply(row);
                    Stamp more = addition.apply(row);
                    return new Stamp(day.local() + more.local(), more.hasZone() ? more.offset() : day.offset());
                });
    }
}
