package fe2.base.text;

import fe2.law.Field;
import fe2.law.Parameter;
import fe2.law.Range;
import java.math.BigDecimal;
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

    public static final String DECIMAL = "[+-]?(?:\\d{1,40}(?:\\.\\d{0,60})?|\\.\\d{1,60})(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern WITH_UNIT = Pattern.compile("(" + DECIMAL + ")(?![\\d.])\\s*(.*)");
    private static final Pattern ODD_SPACES = Pattern.compile("[\\u00a0\\u2009\\u202f]");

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
        boolean temperature = unit.equals(Parameter.TEMPERATURE);
        if (text.isEmpty() && temperature) {
            throw place.error(name + " is a temperature, so it needs a unit: degC or K");
        }
        Unit given =
                Unit.parse(text).orElseThrow(() -> place.error(name + " has the unknown unit " + Names.quoted(text)));
        if (text.isEmpty() || unit.equals(Parameter.ANY_UNIT)) {
            return given;
        }
        if (!hasUnit(text)) {
            String need = unit.equals("1") ? "is a pure number" : "needs a unit like " + unit;
            throw place.error(name + " " + need + ", but has the unit " + Names.quoted(text));
        }
        return temperature ? given : given.withoutOffset();
    }

    /** Where any unit would do, a mere word such as "h" or "wind" is taken for a name. */
    boolean hasUnit(String text) {
        if (unit.equals(Parameter.ANY_UNIT)) {
            return Unit.parse(text).isPresent() && text.matches("(?i).*([/%°℃]|deg).*");
        }
        return Unit.parse(text).map(Unit::dimension).equals(Unit.parse(unit).map(Unit::dimension));
    }

    /** Returns a value in SI if it is allowed. The text is what the user wrote for it. */
    public double inRange(double value, String text, String name, Place place) {
        if (!range.contains(value)) {
            String si = unit.equals(Parameter.TEMPERATURE) ? " K" : "";
            throw place.error(name + " is " + text + ", but must be "
                    + (Double.isFinite(value) ? range.description() + si : "finite"));
        }
        return value;
    }

    /** Replaces the spaces and minus signs of word processors. */
    static String plain(String text) {
        return ODD_SPACES
                .matcher(text)
                .replaceAll(" ")
                .replace('−', '-')
                .replace('–', '-')
                .strip();
    }
}
