package fe2.base.text;

import java.util.Arrays;
import java.util.List;

/** Times in the unit that suits them. */
public final class Durations {
    /** A unit of time. */
    public record Unit(String name, double seconds) {
        /** Returns some times in this unit. */
        public double[] count(double[] times) {
            return Arrays.stream(times).map(time -> time / seconds).toArray();
        }

        /** Returns the label of an axis of such times. */
        public String label() {
            return "time [" + name + "]";
        }
    }

    private static final List<Unit> UNITS = List.of(
            new Unit("years", 31_557_600),
            new Unit("days", 86_400),
            new Unit("h", 3600),
            new Unit("min", 60),
            new Unit("s", 1));

    private Durations() {}

    /** Returns the largest unit of which a time holds at least two. */
    public static Unit unitFor(double seconds) {
        return UNITS.stream()
                .filter(unit -> seconds >= 2 * unit.seconds)
                .findFirst()
                .orElse(UNITS.get(UNITS.size() - 1));
    }

    /** Returns a time to three digits, such as "20.8 days". */
    public static String text(double seconds) {
        Unit unit = unitFor(seconds);
        return Digits.inFull(seconds / unit.seconds, 3) + " " + unit.name;
    }
}
