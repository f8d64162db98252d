package fe2.base.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the dates of one column as seconds since 1970. It takes 2024-02-01, 2024/02/01, 20240201, 01.02.2024,
 * 1 Feb 2024, Feb 1, 2024 and 01/02/2024, each with or without a time of day.
 */
public final class Dates {
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    /** Groups 1 to 3: year, month and day. */
    private static final String COMPACT = "(\\d{4})(\\d\\d)(\\d\\d)";
    /** Groups 4 to 7: the first part, the mark after it, the second part and the third. */
    private static final String PARTED =
            "([a-z]{3,9}|\\d{1,4})(?:st|nd|rd|th)?([-/. ]) ?([a-z]{3,9}|\\d{1,2})(?:st|nd|rd|th)?[-/., ] ?(\\d{1,4})";
    /** Groups 8 to 12: hour, minute, second, half of the day and offset. */
    private static final String CLOCK =
            "(?:T|,? )(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))? ?([ap]m)? ?(?:Z|UTC|([+-]\\d\\d(?::?\\d\\d)?))?";

    private static final Pattern FORM =
            Pattern.compile("(?i)" + WEEKDAY + "(?:" + COMPACT + "|" + PARTED + ")(?:" + CLOCK + ")?");
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");

    /** The order in a date such as 01/02/2024. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    private final Optional<Order> order;

    /** Takes the order if the user gave one. Else a date such as 13/02/2024 among the samples settles it. */
    public Dates(Optional<Order> given, List<String> samples) {
        order = given.or(() -> samples.stream()
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .flatMap(Dates::evidentOrder)
                .findFirst());
    }

    public static boolean isDate(String text) {
        Matcher m = FORM.matcher(text);
        return m.matches()
                && (m.group(1) == null || text.matches("(19|2[01])\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01]).*"));
    }

    public double seconds(String text, Place place) {
        Matcher m = FORM.matcher(text);
        if (!m.matches()) {
            throw place.error(Names.quoted(text) + " is not a date; write it as 2024-02-01 or 2024-02-01 13:30");
        }
        try {
            int hour = m.group(8) == null ? 0 : Integer.parseInt(m.group(8));
            if (m.group(11) != null) {
                hour = hour % 12 + (m.group(11).equalsIgnoreCase("pm") ? 12 : 0);
            }
            LocalTime time = LocalTime.of(hour == 24 ? 0 : hour, m.group(9) == null ? 0 : Integer.parseInt(m.group(9)));
            ZoneOffset zone = m.group(12) == null ? ZoneOffset.UTC : ZoneOffset.of(m.group(12));
            return day(m, place).plusDays(hour / 24).toEpochSecond(time, zone)
                    + (m.group(10) == null ? 0 : Double.parseDouble(m.group(10)));
        } catch (DateTimeException e) {
            throw place.error(Names.quoted(text) + " is not a date: " + e.getMessage());
        }
    }

    private LocalDate day(Matcher m, Place place) {
        if (m.group(1) != null) {
            return date(m.group(1), m.group(2), m.group(3));
        }
        String first = m.group(4);
        String second = m.group(6);
        if (first.matches("\\d{4}")) {
            return date(first, second, m.group(7));
        }
        if (m.group(7).length() != 4) {
            throw new DateTimeException("the year needs four digits");
        }
        Order found = !isNumber(first)
                ? Order.MONTH_FIRST
                : !isNumber(second) || m.group(5).equals(".")
                        ? Order.DAY_FIRST
                        : order.orElseThrow(() -> place.error("the date " + m.group()
                                + " may have its day or its month first; write it as 2024-02-01 or, for a series, add"
                                + " 'dates: day-first' or 'dates: month-first'"));
        return found == Order.DAY_FIRST ? date(m.group(7), second, first) : date(m.group(7), first, second);
    }

    private static LocalDate date(String year, String month, String day) {
        if (!isNumber(day)) {
            throw new DateTimeException("it has no day");
        }
        int number = isNumber(month)
                ? Integer.parseInt(month)
                : 1
                        + IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).startsWith(month.toLowerCase(Locale.ROOT)))
                                .findFirst()
                                .orElseThrow(() -> new DateTimeException("the month is unknown"));
        return LocalDate.of(Integer.parseInt(year), number, Integer.parseInt(day));
    }

    private static Stream<Order> evidentOrder(Matcher m) {
        if (m.group(4) == null || !m.group(4).matches("\\d{1,2}") || !isNumber(m.group(6))) {
            return Stream.empty();
        }
        return Integer.parseInt(m.group(4)) > 12
                ? Stream.of(Order.DAY_FIRST)
                : Integer.parseInt(m.group(6)) > 12 ? Stream.of(Order.MONTH_FIRST) : Stream.empty();
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }
}
