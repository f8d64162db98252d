package fe2.model.values;

import java.math.BigDecimal;
import java.math.MathContext;

/** Finds when the test of a switch changes its sign, by halving the time wherever its bounds do not rule that out. */
final class Crossing {
    /** The bounds of a test that cancels, such as sin t - sin t, never close. After so many halvings, only the ends of a piece count. */
    private static final int MOST_HALVINGS = 4096;

    /** A switch at a round time falls on it, if that takes no more than rounding. */
    private static final MathContext DIGITS = new MathContext(12);

    private static final double NOISE = 1e-13;

    private final Load test;
    private final Locus where;
    private int halvings;

    Crossing(Load test, Locus where) {
        this.test = test;
        this.where = where;
    }

    /** Returns the first change between two times, between which the test has no event, or infinity. */
    double first(double from, double to) {
        double root = from < to ? search(from, signAt(from), to, signAt(to), false) : Double.POSITIVE_INFINITY;
        double round = Double.isFinite(root) ? new BigDecimal(root, DIGITS).doubleValue() : root;
        return round > from && Math.abs(round - root) <= NOISE * root ? round : root;
    }

    /** Takes whether the test is known to only rise or only fall, so that the signs at the ends say all. */
    private double search(double from, int before, double to, int after, boolean monotone) {
        double middle = from + (to - from) / 2;
        if (middle <= from || middle >= to || (monotone && before == after)) {
            return before == after ? Double.POSITIVE_INFINITY : to;
        }
        boolean simple = monotone;
        if (!monotone) {
            Enclosure bounds = test.over(from, to, where);
            simple = bounds.value().sign() != 0
                    || bounds.slope().low() >= 0
                    || bounds.slope().high() <= 0
                    || ++halvings > MOST_HALVINGS;
            // A test that has both signs in the box at both ends is taken to keep them, once the piece holds no wave of
            // it.
            if (before == after && (simple || (before == 0 && test.longestStep(from, to) >= to - from))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        int between = signAt(middle);
        double early = search(from, before, middle, between, simple);
        return Double.isFinite(early) ? early : search(middle, between, to, after, simple);
    }

    private int signAt(double time) {
        return (where instanceof Site site
                        ? Interval.of(test.at(Moment.within(time), site))
                        : test.over(time, time, where).value())
                .sign();
    }
}
