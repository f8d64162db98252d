package fe2.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A unit as a multiple of an SI unit. Everything after the first slash divides, so "W/m K" is W/(m K).
 *
 * @param offset the SI value of the unit's zero, which only degrees Celsius and Fahrenheit have
 * @param dimension the powers of kg, m, s and K
 */
public record Unit(BigDecimal factor, BigDecimal offset, List<Integer> dimension) {
    private static final Pattern FACTOR = Pattern.compile("[\\s*·⋅.()]*(?:(/)|1|([\\p{L}°%]+)\\^?(-?\\d)?)[\\s)]*");
    private static final Pattern CELSIUS = Pattern.compile("(?i)deg ?C|[°º] ?C|℃|celsius");
    private static final Pattern FAHRENHEIT = Pattern.compile("(?i)deg ?F|[°º] ?F|℉|fahrenheit");
    private static final String RANKINE = "0.5555555555555555555555555555555556";
    private static final Map<String, Integer> PREFIXES =
            Map.of("n", -9, "u", -6, "µ", -6, "μ", -6, "m", -3, "c", -2, "d", -1, "k", 3, "M", 6, "G", 9);
    private static final Unit NUMBER = of("1", 0, 0, 0, 0);
    private static final Map<String, Unit> PREFIXED = Map.of(
            "g", of("0.001", 1, 0, 0, 0),
            "m", of("1", 0, 1, 0, 0),
            "s", of("1", 0, 0, 1, 0),
            "K", of("1", 0, 0, 0, 1),
            "N", of("1", 1, 1, -2, 0),
            "Pa", of("1", 1, -1, -2, 0),
            "bar", of("1e5", 1, -1, -2, 0),
            "J", of("1", 1, 2, -2, 0),
            "W", of("1", 1, 2, -3, 0));
    /** Units that take no prefix. */
    private static final Map<String, Unit> OTHERS = Map.ofEntries(
            Map.entry("%", of("0.01", 0, 0, 0, 0)),
            Map.entry("in", of("0.0254", 0, 1, 0, 0)),
            Map.entry("ft", of("0.3048", 0, 1, 0, 0)),
            Map.entry("yd", of("0.9144", 0, 1, 0, 0)),
            Map.entry("mph", of("0.44704", 0, 1, -1, 0)),
            Map.entry("kn", of("0.5144444444444444444", 0, 1, -1, 0)),
            Map.entry("lb", of("0.45359237", 1, 0, 0, 0)),
            Map.entry("hPa", of("100", 1, -1, -2, 0)),
            Map.entry("psi", of("6894.757293168361", 1, -1, -2, 0)),
            Map.entry("degR", of(RANKINE, 0, 0, 0, 1)));

    private static final Map<String, String> SECONDS_IN = Map.of(
            "sec|seconds?", "1",
            "min|minutes?", "60",
            "h|hours?", "3600",
            "d|days?", "86400",
            "weeks?", "604800",
            "months?", "2629800",
            "a|yr?|years?", "31557600");

    /** Reads a unit such as "mm", "kg/(m3 s)" or "°C"; the empty text is the unit of a pure number. */
    public static Optional<Unit> parse(String text) {
        if (CELSIUS.matcher(text).matches()) {
            return Optional.of(new Unit(BigDecimal.ONE, new BigDecimal("273.15"), List.of(0, 0, 0, 1)));
        }
        if (FAHRENHEIT.matcher(text).matches()) {
            BigDecimal degree = new BigDecimal(RANKINE);
            return Optional.of(new Unit(degree, degree.multiply(new BigDecimal("459.67")), List.of(0, 0, 0, 1)));
        }
        String plain = CELSIUS.matcher(FAHRENHEIT.matcher(text).replaceAll("degR"))
                .replaceAll("K")
                .replace('²', '2')
                .replace('³', '3')
                .replace('¹', '1')
                .replace('⁻', '-');
        Matcher matcher = FACTOR.matcher(plain);
        Unit product = NUMBER;
        int sign = 1;
        for (int at = 0; at < plain.length(); at = matcher.end()) {
            if (plain.length() > 40 || !matcher.region(at, plain.length()).lookingAt()) {
                return Optional.empty();
            }
            if (matcher.group(1) != null) {
                sign = -1;
            } else if (matcher.group(2) != null) {
                Optional<Unit> named = named(matcher.group(2));
                if (named.isEmpty()) {
                    return named;
                }
                product = product.times(
                        named.get(), sign * (matcher.group(3) == null ? 1 : Integer.parseInt(matcher.group(3))));
            } else if (!plain.substring(matcher.end()).matches("(/.*)?")) {
                return Optional.empty();
            }
        }
        return Optional.of(product);
    }

    /** Converts in decimal arithmetic, so that "150 mm" is the same number as "0.15". */
    public double toSi(BigDecimal value) {
        return value.multiply(factor).add(offset, MathContext.DECIMAL128).doubleValue();
    }

    /** Converts back from SI, to tell the user a value as the file has it. */
    public double fromSi(double value) {
        return (value - offset.doubleValue()) / factor.doubleValue();
    }

    /** Returns a multiple of this unit, such as tenths of a degree. */
    public Unit scaled(BigDecimal multiple) {
        return new Unit(factor.multiply(multiple), offset, dimension);
    }

    public boolean isSameAs(Unit other) {
        return dimension.equals(other.dimension) && toSi(BigDecimal.ONE) == other.toSi(BigDecimal.ONE);
    }

    public Unit withoutOffset() {
        return new Unit(factor, BigDecimal.ZERO, dimension);
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                factor.multiply(other.factor.pow(power, MathContext.DECIMAL128)),
                BigDecimal.ZERO,
                IntStream.range(0, dimension.size())
                        .mapToObj(i -> dimension.get(i) + power * other.dimension.get(i))
                        .toList());
    }

    private static Optional<Unit> named(String name) {
        if (OTHERS.containsKey(name)) {
            return Optional.of(OTHERS.get(name));
        }
        for (Map.Entry<String, String> time : SECONDS_IN.entrySet()) {
            if ((name.length() > 2 ? name.toLowerCase(Locale.ROOT) : name).matches(time.getKey())) {
                return Optional.of(of(time.getValue(), 0, 0, 1, 0));
            }
        }
        Integer power = PREFIXES.get(name.substring(0, 1));
        Unit base = PREFIXED.get(name.substring(1));
        return power == null || base == null
                ? Optional.ofNullable(PREFIXED.get(name))
                : Optional.of(base.times(of("1e" + power, 0, 0, 0, 0), 1));
    }

    private static Unit of(String factor, Integer... dimension) {
        return new Unit(new BigDecimal(factor), BigDecimal.ZERO, List.of(dimension));
    }
}
