package fe2.input.series;

import fe2.base.text.Quantity;
import fe2.base.text.Unit;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a unit as records spell it: in words, with a datum after it, or with a scale before it. */
final class Spelling {
    private static final Pattern SCALE = Pattern.compile(
            "(?i)(?:(0?[.,]0*1|1e[+-]?\\d\\d?)|1/(10+)|(tenths?)|(hundredths?))(?: of(?: a)?)?[ *x×]*(?=[\\p{L}°º%℃℉])");

    /** What a height is measured from, which changes nothing in its unit. */
    private static final Pattern DATUM = Pattern.compile("(?i)(?<=^m|^cm|^ft|^feet|^met(?:er|re)|^met(?:er|re)s)[ _,+]*"
            + "(?:(?:above|over|über|ü|ue|ngvd|navd|n\\.?h?n|ngf|nap|igld)(?![a-z]).*|a\\.? ?(?:m\\.? ?)?s\\.? ?l\\.?|m\\.?s\\.?l\\.?"
            + "|a?od|ahd|üm|ünn|ünhn|s\\.? ?[nl]\\.? ?m\\.?|s\\.? ?m\\.?|o\\.?h\\.?|n\\.?p\\.?m\\.?)$");

    private static final String DEGREES = "(?:(?:deg(?:ree)?s?|grad(?:en)?|[°ºo˚])[._ ]*)?";

    /** Each pattern, with the symbol that it stands for. */
    private static final Map<Pattern, String> WORDS = Map.ofEntries(
                    Map.entry(DEGREES + "(?:c|celsius|centigrade)", "degC"),
                    Map.entry(DEGREES + "(?:f|fahrenheit)", "degF"),
                    Map.entry(DEGREES + "(?:k|kelvins?)", "K"),
                    Map.entry("m|met(?:er|re)s?", "m"),
                    Map.entry("cm|centimet(?:er|re)s?", "cm"),
                    Map.entry("mm|millimet(?:er|re)s?", "mm"),
                    Map.entry("ft\\.?|feet", "ft"),
                    Map.entry("in\\.?|inch(?:es)?", "in"),
                    Map.entry("yards", "yd"),
                    Map.entry("per ?cent|pct|% ?r\\.?[hf]\\.?|rh ?%", "%"),
                    Map.entry("kts?|knots?", "kn"),
                    Map.entry("kph|kmh", "km/h"),
                    Map.entry("mps|met(?:er|re)s per second", "m/s"),
                    Map.entry("mph|miles per hour", "mph"),
                    Map.entry("mb|millibars?", "mbar"),
                    Map.entry("hpa", "hPa"),
                    Map.entry("kpa", "kPa"),
                    Map.entry("psig?", "psi"),
                    Map.entry("hrs?", "h"),
                    Map.entry("mins", "min"),
                    Map.entry("secs", "s"),
                    Map.entry("-|fraction", "1"))
            .entrySet()
            .stream()
            .collect(Collectors.toMap(word -> Pattern.compile("(?i)" + word.getKey()), Map.Entry::getValue));

    private Spelling() {}

    static Optional<Unit> parse(String text) {
        Matcher scale = SCALE.matcher(text);
        if (!scale.lookingAt()) {
            return unscaled(text);
        }
        BigDecimal factor = scale.group(1) != null
                ? new BigDecimal(scale.group(1).replace(',', '.'))
                : BigDecimal.ONE.movePointLeft(
                        scale.group(2) != null ? scale.group(2).length() - 1 : scale.group(3) != null ? 1 : 2);
        return unscaled(text.substring(scale.end())).map(unit -> unit.scaled(factor));
    }

    /** Returns whether a text is a unit and could hardly be anything else, as a single letter, "day" or the depth "0.1 m" could. */
    static boolean isClearUnit(String text) {
        return !text.matches("(?i)\\p{L}?|-|[\\d.,]+ ?[cm]?m?|in|mm")
                && parse(text).filter(unit -> !Quantity.TIME.accepts(unit)).isPresent();
    }

    private static Optional<Unit> unscaled(String text) {
        String bare = DATUM.matcher(text).replaceFirst("");
        return text.isEmpty()
                ? Optional.empty()
                : Unit.parse(WORDS.entrySet().stream()
                        .filter(word -> word.getKey().matcher(bare).matches())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(bare.replace("**", "^")));
    }
}
