package fe2.input.series;

import fe2.base.text.Quantity;
import fe2.base.text.Table;
import fe2.law.Field;
import fe2.law.Parameter;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** An EnergyPlus weather file (EPW), shown as a table with a header. Its columns keep their numbers. */
record WeatherFile(Sheet text) implements Sheet {
    /** A column, and the value from which on it means that nothing was measured. */
    private record Column(String heading, double missing) {}

    private static final List<String> LEADING = List.of("time", "month", "day", "hour", "minute", "flags");

    /** Radiation is given in Wh/m² over the last hour, which is its mean in W/m². */
    private static final List<Column> MEASURED = List.of(
            new Column("dry-bulb [degC]", 99.9),
            new Column("dew-point [degC]", 99.9),
            new Column("relative-humidity [%]", 999),
            new Column("pressure [Pa]", 999_999),
            new Column("extraterrestrial-horizontal [W/m2]", 9999),
            new Column("extraterrestrial-normal [W/m2]", 9999),
            new Column("infrared-horizontal [W/m2]", 9999),
            new Column("global-horizontal [W/m2]", 9999),
            new Column("direct-normal [W/m2]", 9999),
            new Column("diffuse-horizontal [W/m2]", 9999),
            new Column("global-illuminance", 999_900),
            new Column("direct-illuminance", 999_900),
            new Column("diffuse-illuminance", 999_900),
            new Column("zenith-luminance", 9999),
            new Column("wind-direction", 999),
            new Column("wind-speed [m/s]", 999),
            new Column("sky-cover [1]", 99),
            new Column("opaque-sky-cover [1]", 99));

    private static final int HEADER_ROWS = 8;
    private static final int ZONE_CELL = 8;

    static boolean isOne(Sheet text) {
        List<String> labels = text.scan(rows -> rows.limit(HEADER_ROWS)
                .map(row -> row.cell(0).toUpperCase(Locale.ROOT))
                .toList());
        return labels.indexOf("LOCATION") == 0 && labels.contains("DATA PERIODS");
    }

    /** Returns the column that is meant for a quantity, if the case names none. */
    static Optional<String> usualColumn(Quantity quantity) {
        return Optional.ofNullable(Map.of(Parameter.TEMPERATURE, "dry-bulb", Field.HUMIDITY.unit(), "relative-humidity")
                .get(quantity.unit()));
    }

    @Override
    public <T> T scan(Function<Stream<Table.Row>, T> reader) {
        return text.scan(rows ->
                reader.apply(rows.filter(row -> row.cell(0).equalsIgnoreCase("LOCATION") || Cells.isNumber(row.cell(0)))
                        .map(row -> Cells.isNumber(row.cell(0)) ? data(row) : header(row))));
    }

    private static Table.Row header(Table.Row location) {
        List<String> names = new ArrayList<>(LEADING);
        if (location.cell(ZONE_CELL).matches("[+-]?\\d\\d?(\\.\\d+)?")) {
            names.set(0, "time (" + Zones.name(Stamp.HOUR * Double.parseDouble(location.cell(ZONE_CELL))) + ")");
        }
        MEASURED.forEach(column -> names.add(column.heading));
        return new Table.Row(location.place(), names);
    }

    /** A row stands at the end of its interval: hour 1 with minute 60, or with minute 0, is one o'clock. */
    private static Table.Row data(Table.Row row) {
        List<String> cells = new ArrayList<>(Collections.nCopies(LEADING.size(), ""));
        try {
            int[] parts = IntStream.range(0, 5)
                    .map(i -> Integer.parseInt(row.cell(i)))
                    .toArray();
            cells.set(
                    0,
                    LocalDateTime.of(parts[0], parts[1], parts[2], parts[3] - 1, 0)
                            .plusMinutes(parts[4] == 0 ? 60 : parts[4])
                            .toString());
        } catch (NumberFormatException | DateTimeException e) {
            throw row.place()
                    .error(
                            "a row of an EPW file starts with a year, a month, a day, an hour from 1 to 24 and a minute");
        }
        for (Column column : MEASURED) {
            String cell = row.cell(cells.size());
            cells.add(NumberUtils.toDouble(cell) >= column.missing ? "" : cell);
        }
        return Table.Row.of(row.place(), cells);
    }
}
