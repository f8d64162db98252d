package fe2.input.series;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import java.util.Optional;
import java.util.stream.IntStream;

/** The date of time zero: "time.start", or else the first date of the first record. All records of a case count from it. */
final class TimeZero {
    private final Findings findings;
    private Optional<Stamp> zero;

    /** The offset that a zero without a zone has taken from the first record with one. */
    private double borrowed = Double.NaN;

    TimeZero(Optional<Entry> start, Findings findings) {
        this.findings = findings;
        zero = start.map(entry ->
                new Dates(() -> Dates.evidentOrder(entry.text()).findFirst()).read(entry.text(), entry.place()));
    }

    Optional<Stamp> date() {
        return zero;
    }

    /** Returns the instant of time zero for a record with dates, as {@link Stamp#instant} counts for that record. */
    double instantFor(Observations observed) {
        Stamp start = zero.orElse(observed.stamp(0));
        zero = Optional.of(start);
        Stamp nearest = observed.stamp(IntStream.range(0, observed.count)
                .filter(row -> observed.local[row] >= start.local())
                .findFirst()
                .orElse(observed.count - 1));
        if (start.hasZone() && start.offset() != 0 && !nearest.hasZone()) {
            findings.warn(
                    observed.place(0),
                    "these times have no zone, so they count as UTC, while time zero is " + start
                            + "; say which they have with 'zone'");
        }
        if (start.hasZone() || !nearest.hasZone()) {
            return start.instant();
        }
        borrowed = Double.isNaN(borrowed) ? nearest.offset() : borrowed;
        if (borrowed != nearest.offset()) {
            findings.warn(
                    observed.place(0),
                    "these times are in " + Zones.name(nearest.offset()) + ", but time zero has no zone and counts as "
                            + Zones.name(borrowed) + ", like an earlier record; give 'start' with its zone");
        }
        return start.local() - borrowed;
    }
}
