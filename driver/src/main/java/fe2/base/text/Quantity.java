package fe2.base.text;

import fe2.law.Field;
import fe2.law.Parameter;
import fe2.law.Range;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a number in the input must be.
 *
 * @param unit the SI unit, which a bare number has, or {@link Parameter#TEMPERATURE}
 */
public record Quantity(String unit, Range range) {
    public static final Quantity NUMBER = new Quantity("1", Range.ANY);
    public static final Quantity COORDINATE = new Quantity("m", Range.ANY);
    public static final Quantity LENGTH = new Quantity("m", Range.POSITIVE);
    public static final Quantity TIME = new Quantity("s", Range.ANY);
    public static final Quantity DURATION = new Quantity("s", Range.POSITIVE);

    private static final BigDecimal WATER_DENSITY = new BigDecimal(1000);

    public static final String DECIMAL = "[+-]?(?:\\d{1,40}(?:\\.\\d{0,60})?|\\.\\d{1,60})(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern WITH_UNIT = Pattern.compile("(" + DECIMAL + ")(?![\\d.])\\s*(.*)");

    public static Quantity of(Parameter parameter) {
        return new Quantity(parameter.unit(), parameter.range());
    }

    public static Quantity of(Field field) {
        return new Quantity(field.unit(), field.range());
    }

    /** Reads a number with or without a unit, and returns it in SI. */
    public double read(String text, String name, Place place) {
        Matcher matcher = WITH_UNIT.matcher(plain(text));
        if (!matcher.matches() || matcher.group(2).startsWith(",")) {
            String hint = text.contains(",") ? "; write a decimal point, and no separator of thousands" : "";
            throw place.error(name + " must be a number, not " + Names.quoted(text) + hint);
        }
        return inRange(unitOf(matcher.group(2), name, place).toSi(new BigDecimal(matcher.group(1))), text, name, place);
    }

    /** Returns the unit that a text names, which must suit this quantity. No text means SI. */
    public Unit unitOf(String text, String name, Place place) {
        if (text.isEmpty() && isTemperature()) {
            throw place.error(name + " is a temperature, so it needs a unit: degC or K");
        }
        Unit given =
                Unit.parse(text).orElseThrow(() -> place.error(name + " has the unknown unit " + Names.quoted(text)));
        return text.isEmpty() ? given : require(given, text, name, place);
    }

    /** Returns a unit as this quantity uses it, or refuses one that measures something else. The text is what the user wrote for it. */
    public Unit require(Unit given, String text, String name, Place place) {
        if (!accepts(given)) {
            String need = unit.equals("1")
                    ? "is a pure number"
                    : "needs a unit like " + unit + (unit.equals(Field.PRESSURE.fluxUnit()) ? " or mm/h" : "");
            throw place.error(name + " " + need + ", but has the unit " + Names.quoted(text));
        }
        if (isDepthOfWater(given)) {
            return Unit.parse(unit).orElseThrow().scaled(given.factor().multiply(WATER_DENSITY));
        }
        return isTemperature() || unit.equals(Parameter.ANY_UNIT) ? given : given.withoutOffset();
    }

    /** Returns whether a unit measures this quantity. */
    public boolean accepts(Unit given) {
        return unit.equals(Parameter.ANY_UNIT)
                || isDepthOfWater(given)
                || Unit.parse(unit).map(Unit::dimension).equals(Optional.of(given.dimension()));
    }

    /** A flux density of water may be written as rain is, in mm/h. */
    private boolean isDepthOfWater(Unit given) {
        return unit.equals(Field.PRESSURE.fluxUnit()) && given.dimension().equals(List.of(0, 1, -1, 0));
    }

    public boolean isTemperature() {
        return unit.equals(Parameter.TEMPERATURE);
    }

    /** Returns a value in SI if it is allowed. The text is what the user wrote for it. */
    public double inRange(double value, String text, String name, Place place) {
        if (!range.contains(value)) {
            String si = isTemperature() ? " K" : "";
            throw place.error(name + " is " + text + ", but must be "
                    + (Double.isFinite(value) ? range.description() + si : "finite"));
        }
        return value;
    }

    /** Replaces the spaces and minus signs of word processors, and the end mark of DOS. */
    public static String plain(String text) {
        return text.replace('\u00a0', ' ')
                .replace('\u2009', ' ')
                .replace('\u202f', ' ')
                .replace('\u001a', ' ')
                .replace('−', '-')
                .replace('–', '-')
                .strip();
    }
}
