package fe2.input.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * A time as a clock shows it.
 *
 * @param local the seconds since that clock showed the start of 1970
 * @param offset by how many seconds the clock is ahead of UTC, or NaN if that is not said
 */
record Stamp(double local, double offset) {
    static final double HOUR = 3600;
    static final double DAY = 86_400;
    static final double YEAR = 365.25 * DAY;

    Stamp(double local) {
        this(local, Double.NaN);
    }

    Stamp(LocalDate day) {
        this(DAY * (double) day.toEpochDay());
    }

    Stamp plus(double seconds) {
        return new Stamp(local + seconds, offset);
    }

    Stamp plusYears(int years) {
        return plus(Stamp.DAY
                * (double) (shown().plusYears(years).toLocalDate().toEpochDay()
                        - shown().toLocalDate().toEpochDay()));
    }

    boolean hasZone() {
        return !Double.isNaN(offset);
    }

    /** A clock without a zone is taken to show UTC. */
    double instant() {
        return hasZone() ? local - offset : local;
    }

    LocalDateTime shown() {
        return LocalDateTime.ofEpochSecond(Math.round(local), 0, ZoneOffset.UTC);
    }

    @Override
    public String toString() {
        return shown().toString().replace('T', ' ') + (hasZone() ? " " + Zones.name(offset) : "");
    }
}
