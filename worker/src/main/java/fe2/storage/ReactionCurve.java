package fe2.storage;

import fe2.law.Reaction;
import java.util.Arrays;

/**
 * The degree of a {@link Reaction} as a function of equivalent age, so that a step of any length is exact.
 *
 * <p>With x = α/limit and s = log((x + x0)/(1 - x)), the rate ds/dτ = limit (1 + x0) exp(-η x) is smooth and
 * bounded. The age is tabulated against s by Simpson's rule, and inverted by cubic Hermite interpolation.
 */
public final class ReactionCurve {
    private static final double SPACING = 0.025;
    /** Beyond this s, the rate is constant to nine digits. */
    private static final double LAST = 24;

    /** Beyond this s, what is left to react is below the last digit. Old concrete then needs no exponential. */
    private static final double COMPLETE = 40;

    /** So many intervals are walked from a guess, before the whole table is searched. */
    private static final int NEAR = 8;

    private final double limit;
    private final double eta;
    private final double offset;
    private final double first;
    private final double[] age;
    private final double[] rate;

    public ReactionCurve(double seed, double limit, double eta) {
        this.limit = limit;
        this.eta = eta;
        offset = limit > 0 ? seed / (limit * limit) : 1;
        first = StrictMath.log(offset);
        age = new double[limit > 0 ? (int) Math.max(2, (LAST - first) / SPACING) : 0];
        rate = new double[age.length];
        for (int i = 0; i < age.length; i++) {
            double s = first + i * SPACING;
            rate[i] = rateAt(s);
            if (i > 0) {
                age[i] = age[i - 1] + SPACING / 6 * (1 / rate[i - 1] + 4 / rateAt(s - SPACING / 2) + 1 / rate[i]);
            }
        }
    }

    /**
     * Puts the degree at an age into {@code result[0]}, and its slope against the age into {@code result[1]}. Takes a
     * guess of the table's interval, and returns the right one.
     */
    public int evaluate(double at, int guess, double[] result) {
        if (age.length == 0) {
            Arrays.fill(result, 0);
            return 0;
        }
        int i = intervalOf(at, guess);
        double s = first + i * SPACING;
        double slope = rate[i];
        if (i == age.length - 1) {
            s += slope * (at - age[i]);
        } else {
            double width = age[i + 1] - age[i];
            double t = (at - age[i]) / width;
            double square = 3 * SPACING - width * (2 * rate[i] + rate[i + 1]);
            double cube = width * (rate[i] + rate[i + 1]) - 2 * SPACING;
            s += t * (width * rate[i] + t * (square + t * cube));
            slope += t * (2 * square + 3 * t * cube) / width;
        }
        double rest = s > COMPLETE ? 0 : 1 / (1 + Math.exp(s));
        result[0] = at <= 0 ? 0 : limit * (1 - (1 + offset) * rest);
        result[1] = limit * (1 + offset) * rest * (1 - rest) * slope;
        return i;
    }

    private int intervalOf(double at, int guess) {
        int i = guess;
        for (int steps = 0; steps < NEAR; steps++) {
            if (i > 0 && at < age[i]) {
                i--;
            } else if (i + 1 < age.length && at >= age[i + 1]) {
                i++;
            } else {
                return i;
            }
        }
        int found = Arrays.binarySearch(age, at);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    private double rateAt(double s) {
        double x = 1 - (1 + offset) / (1 + StrictMath.exp(s));
        return limit * (1 + offset) * StrictMath.exp(-eta * x);
    }
}
