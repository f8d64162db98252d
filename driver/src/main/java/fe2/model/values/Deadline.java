package fe2.model.values;

import java.util.Arrays;

/**
 * One up to a time, and zero after it.
 *
 * @param ends all times at which it ends somewhere, rising
 * @param fromPour whether the duration counts from the pour at each site, or else from time zero
 */
public record Deadline(double duration, boolean fromPour, double[] ends) implements TimeFunction {
    public static Deadline until(double time) {
        return new Deadline(time, false, new double[] {time});
    }

    public static Deadline afterEach(double[] pours, double duration) {
        return new Deadline(
                duration,
                true,
                Arrays.stream(pours).map(pour -> pour + duration).sorted().toArray());
    }

    /** Counts the ends that are still to come, so that each of them shows as a jump. */
    @Override
    public double at(double time) {
        return (double)
                Arrays.stream(ends).filter(end -> time <= end * (1 + SAME)).count();
    }

    @Override
    public double at(double time, Site site) {
        return time <= (duration + (fromPour ? site.pouredAt() : 0)) * (1 + SAME) ? 1 : 0;
    }

    @Override
    public double nextChange(double time) {
        return Arrays.stream(ends).filter(end -> end > time).findFirst().orElse(Double.POSITIVE_INFINITY);
    }
}
