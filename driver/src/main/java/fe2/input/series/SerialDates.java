package fe2.input.series;

import java.util.DoubleSummaryStatistics;

/** Dates that are written as one number. */
final class SerialDates {
    static final int DAYS_TO_1904 = 1462;

    /** A spreadsheet's number of the first day of 1970. */
    private static final int DAYS_TO_1970 = 25_569;

    private SerialDates() {}

    /** Rounds to the second, since a spreadsheet cannot hold a third of a day exactly. */
    static Stamp spreadsheet(double days) {
        return new Stamp(Math.rint((days - DAYS_TO_1970) * Stamp.DAY));
    }

    /** Takes seconds since 1970, or milliseconds if there are too many for that. */
    static Stamp unix(double number) {
        return new Stamp(Math.abs(number) > 1e11 ? number / 1000 : number, 0);
    }

    /** Returns whether some numbers could be a spreadsheet's dates from 1927 to 2119, on average at most a month apart. */
    static boolean suitSpreadsheet(DoubleSummaryStatistics numbers) {
        return numbers.getMin() >= 10_000
                && numbers.getMax() <= 80_000
                && numbers.getMax() - numbers.getMin() <= 31.0 * numbers.getCount();
    }

    /** Returns whether they could be Unix times from 1990 to 2100. */
    static boolean suitUnix(DoubleSummaryStatistics numbers) {
        return unix(numbers.getMin()).local() > 20 * Stamp.YEAR
                && unix(numbers.getMax()).local() < 130 * Stamp.YEAR;
    }
}
