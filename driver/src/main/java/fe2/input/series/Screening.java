package fe2.input.series;

import fe2.base.text.Digits;
import fe2.base.text.Findings;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the values out of a record that were never measured, and refuses those that cannot be. */
final class Screening {
    /** What loggers and archives write for "no value": -999, 99.9, -8888, the ends of 16 bits, and the like. */
    private static final Set<Double> SENTINELS = Stream.of(
                    "99",
                    "99.9",
                    "99.99",
                    "999",
                    "999.9",
                    "999.99",
                    "9999",
                    "9999.9",
                    "9999.99",
                    "99999",
                    "99999.9",
                    "999999",
                    "9999999",
                    "99999999",
                    "777",
                    "888",
                    "7777",
                    "8888",
                    "6999",
                    "7999",
                    "9998",
                    "32767",
                    "32768",
                    "65535")
            .map(Double::valueOf)
            .collect(Collectors.toSet());

    private static final double ABSURD = 1e30;

    /** From the coldest air on Earth to boiling water, in kelvin. */
    private static final Range USUAL_TEMPERATURE = Range.closed(183, 373.15);

    /** So far from its median, a temperature outside that range is a fault of the sensor. */
    private static final double WIDEST_SWING = 100;

    /** No reservoir rises or falls by more metres than the highest dam has. */
    private static final double HIGHEST_DAM = 350;

    /** Sensors of humidity read up to this much in fog. */
    private static final double FOG = 1.05;

    private final Observations observed;
    private final String name;
    private final ColumnUnit.Spelt unit;
    private final Quantity quantity;
    private final Findings findings;

    Screening(Observations observed, String name, ColumnUnit.Spelt unit, Quantity quantity, Findings findings) {
        this.observed = observed;
        this.name = name;
        this.unit = unit;
        this.quantity = quantity;
        this.findings = findings;
    }

    /** A usual mark is a true value where it lies among the others, as a level of 999 m between 998 and 1000 does. */
    void skipSentinels() {
        DoubleSummaryStatistics others = observed.valued()
                .filter(row -> !looksLikeSentinel(row))
                .mapToDouble(this::written)
                .summaryStatistics();
        double margin = Math.max(others.getMax() - others.getMin(), 0.02 * Math.abs(others.getAverage()));
        skip(
                "sentinel",
                "is a usual mark of a missing value",
                row -> others.getCount() > 1
                        && looksLikeSentinel(row)
                        && (written(row) < others.getMin() - margin
                                || written(row) > others.getMax() + margin
                                || !quantity.range().contains(observed.value[row]))
                        && !isCommon(row));
    }

    void skipImplausible() {
        double median = Observations.median(observed.valued().mapToDouble(row -> observed.value[row]));
        if (quantity.equals(Quantity.COORDINATE)) {
            skip(
                    "implausible",
                    "is far from the other levels",
                    row -> observed.count > 2 && Math.abs(observed.value[row] - median) > HIGHEST_DAM);
        } else if (quantity.isTemperature()) {
            IntPredicate unusual = row -> !USUAL_TEMPERATURE.contains(observed.value[row]);
            skip(
                    "implausible",
                    "is far from the other temperatures",
                    unusual.and(row -> USUAL_TEMPERATURE.contains(median)
                            && observed.count > 2
                            && Math.abs(observed.value[row] - median) > WIDEST_SWING));
            warn(
                    unusual,
                    "is outside the usual range of -90 to 100 degC; check the unit, which may have a scale such as 0.1 degC");
        }
    }

    void cutHumidity() {
        if (quantity.equals(Quantity.of(Field.HUMIDITY))) {
            warn(row -> observed.value[row] > 1 && observed.value[row] <= FOG, "is cut to 100 %")
                    .forEach(row -> observed.value[row] = 1);
        }
    }

    /** Names the limits in the record's own unit. */
    void requireRange() {
        observed.valued()
                .filter(row -> !quantity.range().contains(observed.value[row]))
                .findFirst()
                .ifPresent(row -> {
                    Range si = quantity.range();
                    Range own = new Range(
                            rounded(unit.unit().fromSi(si.low())),
                            si.withLow(),
                            rounded(unit.unit().fromSi(si.high())),
                            si.withHigh());
                    throw observed.place(row)
                            .error(name + " is " + text(row) + ", but must be " + own.description()
                                    + (unit.text().equals("SI") ? "" : " " + unit.text()));
                });
    }

    /** A humidity of 99 %, a hot day of 99 °F or 9.9 °C in tenths, and sunshine of 888 W/m² are everyday values. */
    private boolean isCommon(int row) {
        double value = observed.value[row];
        if (quantity.isTemperature()) {
            return Math.abs(value - Field.ZERO_CELSIUS) < 60;
        }
        return written(row) > 0
                && written(row) < 999
                && quantity.range().contains(value)
                && !quantity.equals(Quantity.COORDINATE);
    }

    private boolean looksLikeSentinel(int row) {
        double size = Math.abs(written(row));
        return size >= ABSURD || (size > 98 && SENTINELS.contains(Math.rint(size * 1e4) / 1e4));
    }

    private void skip(String reason, String what, IntPredicate test) {
        warn(test, what + ", and is skipped; 'missing: none' keeps it").forEach(row -> {
            observed.value[row] = Double.NaN;
            observed.noteSkipped(reason);
        });
    }

    /** Warns of the first rows that pass a test, and returns all. */
    private IntStream warn(IntPredicate test, String what) {
        int[] rows = observed.valued().filter(test).toArray();
        if (rows.length > 0) {
            String more = Arrays.stream(rows)
                    .skip(1)
                    .limit(5)
                    .mapToObj(row -> text(row) + " in line " + observed.line[row])
                    .collect(Collectors.joining(", "));
            findings.warn(
                    observed.place(rows[0]),
                    name + " " + text(rows[0]) + " " + what + (rows.length > 1 ? "; likewise " + more : "")
                            + (rows.length > 6 ? " and " + (rows.length - 6) + " more" : ""));
        }
        return Arrays.stream(rows);
    }

    private double written(int row) {
        return unit.unit().fromSi(observed.value[row]);
    }

    private String text(int row) {
        return Double.isFinite(written(row)) ? Digits.inFull(written(row), 9) : "infinite";
    }

    private static double rounded(double limit) {
        return Double.isFinite(limit) ? Double.parseDouble(Digits.inFull(limit, 9)) : limit;
    }
}
