package fe2.model.values;

/**
 * A time, seen from one side. A load that jumps there has a value for each side.
 *
 * @param probe the nearby time at which it is decided what has happened yet. It is further off than rounding could put an event
 */
public record Moment(double time, double probe) {
    /** Times that differ by less than this share are the same: three tenths of a second are not three times a tenth. */
    private static final double ROUNDING = 1e-11;

    private static final double FIRST_INSTANT = 1e-12;

    /** Returns the left limit, which a step sees at its end. */
    public static Moment before(double time) {
        return new Moment(time, time * (1 - ROUNDING));
    }

    /** Returns the right limit, which a step sees at its start. */
    public static Moment after(double time) {
        return new Moment(time, Math.max(FIRST_INSTANT, time * (1 + ROUNDING)));
    }

    /** Returns a time between two events. */
    public static Moment within(double time) {
        return new Moment(time, time);
    }

    public boolean isPast(double event) {
        return event < probe;
    }
}
