package fe2.input.series;

import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Months by name, and with their year. */
final class Months {
    private static final String YEAR = "(?:1[89]|2[01])\\d\\d";

    /** 2024-02, 202402, 2024M02 or 2024 Feb; and 02/2024, 02.2024 or Feb 2024. */
    private static final Pattern WITH_YEAR = Pattern.compile("(?i)(" + YEAR
            + ")(?:[-/ m]|\\.?(?=\\d\\d))(\\d\\d?|[a-z]{3,9})|(\\d\\d?|[a-z]{3,9})[-/., ] ?(" + YEAR + ")");

    private Months() {}

    /** Returns the number of a month's English name, of its first three letters or more, or of its digits; else zero. */
    static int number(String text) {
        if (text.matches("0?[1-9]|1[0-2]")) {
            return Integer.parseInt(text);
        }
        return Stream.of(Month.values())
                .filter(month -> text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** Returns the first day of a month that is written with its year. */
    static Optional<LocalDate> firstDay(String text) {
        Matcher m = WITH_YEAR.matcher(text);
        if (!m.matches()) {
            return Optional.empty();
        }
        int month = number(m.group(m.group(1) == null ? 3 : 2));
        return month == 0
                ? Optional.empty()
                : Optional.of(LocalDate.of(Integer.parseInt(m.group(m.group(1) == null ? 4 : 1)), month, 1));
    }
}
