package fe2.input.series;

import fe2.base.text.Names;
import fe2.base.text.Place;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column, each with or without a time of day and a zone. */
final class Dates {
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";

    /** 20240201, which the digits of a time may follow at once. */
    private static final String COMPACT =
            "(?<year>(?:1[89]|2[01])\\d\\d)(?<month>0[1-9]|1[0-2])(?<day>0[1-9]|[12]\\d|3[01])";

    /** 2024-02-01, 01.02.2024, 1 Feb 2024, Feb 1, 2024 or 01/02/2024. */
    private static final String PARTED = "(?<first>[a-z]{3,9}|\\d{1,4})(?:st|nd|rd|th)?(?<mark>[-/. ]) ?"
            + "(?<second>[a-z]{3,9}|\\d{1,2})(?:st|nd|rd|th)?[-/., ] ?(?<third>\\d{1,4})";

    private static final String CLOCK =
            "(?<hour>\\d{1,2})(?:[:h.]?(?<minute>[0-5]\\d)(?:[:.]?(?<seconds>[0-6]\\d(?:[.,]\\d{1,9})?))?)?"
                    + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>" + Zones.FORM + ")?";

    private static final Pattern FORM = Pattern.compile("(?i)" + WEEKDAY + "(?:" + COMPACT + "|" + PARTED
            + ")(?:(?:[T:_]|,? +|(?<=^\\d{8})(?=(?:\\d\\d)+(?![\\d.])))" + CLOCK + ")?");

    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)" + CLOCK);

    /** The order in a date such as 01/02/2024. */
    enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    private final Supplier<Optional<Order>> evidence;
    private Optional<Order> order = Optional.empty();

    /** Takes a way to find the order, which is only used once a date needs it. */
    Dates(Supplier<Optional<Order>> evidence) {
        this.evidence = evidence;
    }

    static boolean isDate(String text) {
        Matcher m = FORM.matcher(text);
        return m.matches()
                && (m.group("first") == null
                        || Stream.of(m.group("first"), m.group("second"))
                                .allMatch(part -> isNumber(part) || Months.number(part) > 0));
    }

    static boolean hasClock(String text) {
        Matcher m = FORM.matcher(text);
        return m.matches() && m.group("hour") != null;
    }

    /** Returns whether a text is 9:30, 0930, 9 or 9:30 pm. */
    static boolean isClock(String text) {
        Matcher m = TIME_OF_DAY.matcher(text);
        return m.matches() && Integer.parseInt(m.group("hour")) <= 24;
    }

    /** Returns the order that a date such as 13/02/2024 shows. */
    static Stream<Order> evidentOrder(String text) {
        Matcher m = FORM.matcher(text);
        if (!m.matches()
                || m.group("first") == null
                || !m.group("first").matches("\\d{1,2}")
                || !isNumber(m.group("second"))) {
            return Stream.empty();
        }
        return Integer.parseInt(m.group("first")) > 12
                ? Stream.of(Order.DAY_FIRST)
                : Integer.parseInt(m.group("second")) > 12 ? Stream.of(Order.MONTH_FIRST) : Stream.empty();
    }

    Stamp read(String text, Place place) {
        Matcher m = FORM.matcher(text);
        if (!m.matches()) {
            throw place.error(Names.quoted(text) + " is not a date; write it as 2024-02-01 or 2024-02-01 13:30");
        }
        try {
            Stamp day = new Stamp(day(m, place));
            return m.group("hour") == null ? day : clock(m, place).plus(day.local());
        } catch (DateTimeException e) {
            throw place.error(Names.quoted(text) + " is not a date: " + e.getMessage());
        }
    }

    /** Reads a time of day. */
    static Stamp clock(String text, Place place) {
        Matcher m = TIME_OF_DAY.matcher(text);
        if (!m.matches()) {
            throw place.error(Names.quoted(text) + " is not a time of day; write it as 13:30");
        }
        return clock(m, place);
    }

    private static Stamp clock(Matcher m, Place place) {
        int hour = Integer.parseInt(m.group("hour"));
        if (hour > 24) {
            throw place.error(Names.quoted(m.group()) + " has an hour beyond 24");
        }
        if (m.group("half") != null) {
            hour = hour % 12 + (m.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        return new Stamp(
                Stamp.HOUR * hour + 60 * orZero(m.group("minute")) + orZero(m.group("seconds")),
                m.group("zone") == null ? Double.NaN : Zones.offset(m.group("zone")));
    }

    private static double orZero(@Nullable String number) {
        return number == null ? 0 : Double.parseDouble(number.replace(',', '.'));
    }

    private LocalDate day(Matcher m, Place place) {
        if (m.group("year") != null) {
            return date(m.group("year"), m.group("month"), m.group("day"));
        }
        String first = m.group("first");
        String second = m.group("second");
        String third = m.group("third");
        if (first.length() == 4 && isNumber(first)) {
            return date(first, second, third);
        }
        if (third.length() != 4) {
            throw new DateTimeException("the year needs four digits");
        }
        boolean dayFirst = isNumber(first)
                && (!isNumber(second) || m.group("mark").equals(".") || order(m.group(), place) == Order.DAY_FIRST);
        return dayFirst ? date(third, second, first) : date(third, first, second);
    }

    private Order order(String date, Place place) {
        order = order.or(evidence);
        return order.orElseThrow(() -> place.error("the date " + date
                + " may have its day or its month first; write it as 2024-02-01 or, for"
                + " a series, add 'dates: day-first' or 'dates: month-first'"));
    }

    private static LocalDate date(String year, String month, String day) {
        if (!isNumber(day)) {
            throw new DateTimeException("it has no day");
        }
        if (!isNumber(month) && Months.number(month) == 0) {
            throw new DateTimeException("the month is unknown");
        }
        return LocalDate.of(
                Integer.parseInt(year),
                isNumber(month) ? Integer.parseInt(month) : Months.number(month),
                Integer.parseInt(day));
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }
}
