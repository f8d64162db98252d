package fe2.input.series;

import fe2.base.text.Findings;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Makes the times of a record rise: it turns one round that is newest first, follows its clock changes, and joins a typical year. */
final class Timeline {
    private final Observations observed;
    private final Findings findings;

    /** The median interval between rows, whether they have a value or not. */
    final double usual;

    Timeline(Observations observed, Findings findings) {
        this.observed = observed;
        this.findings = findings;
        if (later().filter(row -> observed.interval(row) < 0).count()
                > Math.max(0, later().filter(row -> observed.interval(row) > 0).count())) {
            observed.reverse();
        }
        usual = Observations.median(later().mapToDouble(observed::interval).filter(interval -> interval > 0));
    }

    /** Gives the rows without a zone the offsets of one. The hour that a clock shows twice is summer time until the times fall back. */
    void applyZone(ZoneId zone) {
        for (int row = 0; row < observed.count; row++) {
            if (!observed.stamp(row).hasZone()) {
                ZonedDateTime time = observed.stamp(row).shown().atZone(zone);
                observed.offset[row] = time.getOffset().getTotalSeconds();
                if (row > 0 && observed.interval(row) <= 0) {
                    observed.offset[row] =
                            time.withLaterOffsetAtOverlap().getOffset().getTotalSeconds();
                }
            }
        }
    }

    /** A record without a zone that repeats an hour on the night of a clock change follows summer time, and so also skips one in spring. */
    void followClockChanges() {
        int[] changes = later().filter(row -> usual <= Stamp.HOUR
                        && Math.abs(observed.interval(row) - usual) == Stamp.HOUR
                        && isNightOfChange(observed.stamp(row)))
                .toArray();
        OptionalInt repeated = Arrays.stream(changes)
                .filter(row -> observed.interval(row) <= 0)
                .findFirst();
        if (repeated.isEmpty()) {
            return;
        }
        findings.warn(
                observed.place(repeated.getAsInt()),
                "an hour is repeated here, which is taken for a clock change; to be sure of it, give a zone such as 'zone: Europe/Zurich'");
        close(changes);
    }

    /**
     * A typical year takes each month from another year. Its jumps are closed, unless the times rise anyway and may be true gaps.
     *
     * @return whether there were any
     */
    boolean joinTypicalYear(boolean isKnownToBeOne) {
        int[] jumps = later().filter(row -> Math.abs(observed.interval(row)) > Stamp.YEAR / 2)
                .toArray();
        boolean joins = jumps.length > 0
                && usual <= Stamp.DAY
                && (isKnownToBeOne || Arrays.stream(jumps).anyMatch(row -> observed.interval(row) < 0))
                && Arrays.stream(jumps)
                        .allMatch(row -> observed.stamp(row).shown().getDayOfMonth() == 1
                                && Math.abs(Math.IEEEremainder(observed.interval(row) - usual, Stamp.YEAR))
                                        < 2.5 * Stamp.DAY)
                && observed.count * usual < Stamp.YEAR + 2 * Stamp.DAY;
        if (joins) {
            close(jumps);
        }
        return joins;
    }

    /** Where times without a year fall back by most of one, the next year has begun. */
    void countYears() {
        int years = 0;
        double before = observed.local[0];
        for (int row = 1; row < observed.count; row++) {
            years += observed.local[row] - before < -Stamp.YEAR / 2 ? 1 : 0;
            before = observed.local[row];
            observed.local[row] = observed.stamp(row).plusYears(years).local();
        }
    }

    /** Moves a record that stands for any year into that of a date, unless it holds that date already. */
    void moveTo(Stamp start) {
        Stamp first = observed.stamp(0);
        if (start.local() < first.local() - Stamp.DAY || start.local() > observed.local[observed.count - 1]) {
            Stamp moved =
                    first.plusYears(start.shown().getYear() - first.shown().getYear());
            double shift = (moved.local() > start.local() + 31 * Stamp.DAY ? moved.plusYears(-1) : moved).local()
                    - first.local();
            IntStream.range(0, observed.count).forEach(row -> observed.local[row] += shift);
        }
    }

    /** Returns how long a record is, with one interval after its last row. */
    double length(boolean coarse) {
        double length =
                observed.stamp(observed.count - 1).instant() - observed.stamp(0).instant() + usual;
        return coarse ? Math.rint(12 * length / Stamp.YEAR) * Stamp.YEAR / 12 : length;
    }

    /** Gives each of some rows the usual interval from the one before, and moves all later rows with it. */
    private void close(int[] rows) {
        double[] errors = Arrays.stream(rows)
                .mapToDouble(row -> observed.interval(row) - usual)
                .toArray();
        double shift = 0;
        for (int row = 0, next = 0; row < observed.count; row++) {
            shift += next < rows.length && rows[next] == row ? errors[next++] : 0;
            observed.local[row] -= shift;
        }
    }

    private static boolean isNightOfChange(Stamp stamp) {
        LocalDateTime time = stamp.plus(Stamp.HOUR).shown();
        return !stamp.hasZone()
                && time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() <= 5
                && Set.of(2, 3, 4, 9, 10, 11).contains(time.getMonthValue());
    }

    private IntStream later() {
        return IntStream.range(1, observed.count);
    }
}
