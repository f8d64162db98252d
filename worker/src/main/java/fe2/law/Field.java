package fe2.law;

import fe2.formula.Variable;
import java.util.List;
import java.util.Locale;

/** A transported quantity. Values are in SI, and temperatures in kelvin. */
public enum Field {
    PRESSURE("Pa", "kg/s", "kg/(m2 s)", 0, 1e-3, Range.ANY),
    HUMIDITY("1", "kg/s", "kg/(m2 s)", 1, 1, Range.closed(0, 1)),
    TEMPERATURE(Parameter.TEMPERATURE, "W", "W/m2", 293.15, 100, Range.POSITIVE);

    public static final double ZERO_CELSIUS = 273.15;

    private final String unit;
    private final String flowUnit;
    private final String fluxUnit;
    private final double reference;
    private final double scale;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    private final Range range;

    Field(String unit, String flowUnit, String fluxUnit, double reference, double scale, Range range) {
        this.unit = unit;
        this.flowUnit = flowUnit;
        this.fluxUnit = fluxUnit;
        this.reference = reference;
        this.scale = scale;
        this.range = range;
    }

    /** Returns the name in case files and results. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the field's value, for use in formulas. */
    public Variable value() {
        return new Variable(key());
    }

    /** Returns the unit in which results are shown. */
    public String unit() {
        return unit;
    }

    /** Converts a value to the unit in which results are shown. */
    public double shown(double value) {
        return this == TEMPERATURE ? value - ZERO_CELSIUS : value;
    }

    /** Returns a value with its unit, for a message. */
    public String text(double value) {
        return String.format(Locale.ROOT, "%.6g", shown(value)) + (this == HUMIDITY ? "" : " " + unit);
    }

    /** Returns a difference between two values, with its unit, for a message. */
    public String differenceText(double difference) {
        return String.format(Locale.ROOT, "%.3g", difference)
                + (this == HUMIDITY ? "" : this == TEMPERATURE ? " K" : " " + unit);
    }

    public String flowUnit() {
        return flowUnit;
    }

    /** Returns the unit of what is stored and moved. */
    public String amountUnit() {
        return this == TEMPERATURE ? "J" : "kg";
    }

    public String fluxUnit() {
        return fluxUnit;
    }

    /** Returns the value that holds where the case gives none. */
    public double reference() {
        return reference;
    }

    /** Returns the size that tolerances are relative to, where the field reaches the given magnitude. */
    public double scale(double magnitude) {
        return this == PRESSURE ? Math.max(scale, magnitude) : scale;
    }

    public Range range() {
        return range;
    }

    /** Returns whether the equations have a meaning for a value. They do for a humidity outside its range. */
    public boolean isPossible(double value) {
        return this == HUMIDITY ? Double.isFinite(value) : range.contains(value);
    }

    public static List<Variable> values(List<Field> fields) {
        return fields.stream().map(Field::value).toList();
    }
}
