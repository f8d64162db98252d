package fe2.campaign;

import fe2.base.text.Digits;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Unit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as the command line gives it, with or without a unit. Further numbers for the same key are given back in that unit. */
public record Amount(double value, String unit) {
    private static final Pattern FORM = Pattern.compile("(" + Quantity.DECIMAL + ")\\s*(.*)");

    public static Optional<Amount> parse(String text) {
        Matcher form = FORM.matcher(Quantity.plain(text));
        return form.matches()
                        && Unit.parse(form.group(2)).isPresent()
                        && Double.isFinite(Double.parseDouble(form.group(1)))
                ? Optional.of(new Amount(Double.parseDouble(form.group(1)), form.group(2)))
                : Optional.empty();
    }

    public static Amount read(String text, Place place) {
        return parse(text).orElseThrow(() -> place.error(Names.quoted(text) + " is not a number with a known unit"));
    }

    /** Reads the two ends of a range. One that has no unit takes that of the other, as in 10:20degC. */
    public static List<Amount> range(String low, String high, Place place) {
        List<Amount> ends = List.of(read(low, place), read(high, place));
        String unit = ends.get(ends.get(0).unit.isEmpty() ? 1 : 0).unit;
        List<Amount> alike = ends.stream()
                .map(end -> end.unit.isEmpty()
                        ? new Amount(end.value, unit)
                        : end.in(unit)
                                .orElseThrow(() -> place.error(Names.quoted(low) + " and " + Names.quoted(high)
                                        + " have units of different kinds")))
                .toList();
        if (!(alike.get(0).value < alike.get(1).value)) {
            throw place.error("the low end must be below the high one");
        }
        return alike;
    }

    /** Returns this amount in another unit, if that is of the same kind. A bare number is in SI, whatever its kind. */
    public Optional<Amount> in(String other) {
        Unit target = Unit.parse(other).orElseThrow();
        boolean suits = unit.isEmpty()
                || other.isEmpty()
                || target.dimension().equals(Unit.parse(unit).orElseThrow().dimension());
        return suits
                ? Optional.of(new Amount(other.equals(unit) ? value : target.fromSi(si()), other))
                : Optional.empty();
    }

    public double si() {
        return Unit.parse(unit).orElseThrow().toSi(BigDecimal.valueOf(value));
    }

    /** Returns the text of this amount to so many digits, as a case would have it. */
    public String text(int digits) {
        return (Digits.of(value, digits) + " " + unit).strip();
    }
}
