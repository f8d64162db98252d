package fe2.input.series;

import fe2.base.text.Entry;
import fe2.base.text.Names;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Time zones as records name them. */
final class Zones {
    /** Hours ahead of UTC. Where two regions share an abbreviation, it is the North American or the European one. */
    private static final Map<String, Integer> HOURS = Map.ofEntries(
            Map.entry("Z|UTC|GMT|WET", 0),
            Map.entry("CET|MEZ|BST|WEST", 1),
            Map.entry("CEST|MESZ|EET", 2),
            Map.entry("EEST", 3),
            Map.entry("JST", 9),
            Map.entry("AEST", 10),
            Map.entry("AEDT", 11),
            Map.entry("NZST", 12),
            Map.entry("NZDT", 13),
            Map.entry("EDT", -4),
            Map.entry("EST|CDT", -5),
            Map.entry("CST|MDT", -6),
            Map.entry("MST|PDT", -7),
            Map.entry("PST|AKDT", -8),
            Map.entry("AKST", -9),
            Map.entry("HST", -10));

    private static final Map<String, Integer> BY_NAME = HOURS.entrySet().stream()
            .flatMap(zone -> Stream.of(zone.getKey().split("\\|", -1)).map(name -> Map.entry(name, zone.getValue())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final String OFFSET = "[+-]\\d\\d?(?::?\\d\\d)?";

    /** Matches CET, +01:00 or UTC+1. */
    static final String FORM =
            "(?:(?:UTC|GMT)? ?" + OFFSET + "|" + String.join("|", new TreeSet<>(BY_NAME.keySet())) + ")";

    private static final Pattern PARTS = Pattern.compile("([+-])(\\d\\d??)(?::?(\\d\\d))?$");
    private static final Pattern IN_HEADING =
            Pattern.compile("(?i)(?<![a-z\\d])(?![+-]|z\\b)" + FORM + "(?![a-z\\d+-])");

    private Zones() {}

    /** Returns the seconds ahead of UTC of a text that has the {@link #FORM}. */
    static double offset(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.find()) {
            return Stamp.HOUR * BY_NAME.getOrDefault(text.toUpperCase(Locale.ROOT), 0);
        }
        double seconds = Stamp.HOUR * Integer.parseInt(parts.group(2))
                + (parts.group(3) == null ? 0 : 60.0 * Integer.parseInt(parts.group(3)));
        return parts.group(1).equals("-") ? -seconds : seconds;
    }

    /** Returns the offset in a heading such as "Time (UTC+1)". */
    static OptionalDouble inHeading(String heading) {
        return IN_HEADING
                .matcher(heading)
                .results()
                .mapToDouble(found -> offset(found.group()))
                .findFirst();
    }

    /** Reads the key "zone", which may also name a region with its summer time. */
    static ZoneId read(Entry entry) {
        try {
            return entry.text().matches("(?i)" + FORM)
                    ? ZoneOffset.ofTotalSeconds((int) offset(entry.text()))
                    : ZoneId.of(entry.text());
        } catch (DateTimeException e) {
            throw entry.error(
                    Names.quoted(entry.text()) + " is no time zone; write it as UTC, +01:00 or Europe/Zurich");
        }
    }

    static String name(double offset) {
        long minutes = Math.round(Math.abs(offset) / 60);
        return "UTC"
                + (minutes == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, "%s%02d:%02d", offset < 0 ? "-" : "+", minutes / 60, minutes % 60));
    }
}
