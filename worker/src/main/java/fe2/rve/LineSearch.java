package fe2.rve;

/**
 * Finds the length of a step at which a convex potential stops falling. It starts from Newton's length of one, brackets the minimum, and
 * closes in by the secant rule. No trial is within a tenth of the bracket's ends, so even a kink in the slope is found.
 */
final class LineSearch {
    /** The share of the first descent that may be left. */
    private static final double FLAT = 0.02;

    private static final double MARGIN = 0.1;
    private static final int MOST_TRIALS = 100;

    private final double flat;
    private double low;
    private double descentAtLow;
    private double high = Double.POSITIVE_INFINITY;
    private double descentAtHigh;
    private double length;
    private int trialsLeft;

    /** Takes how fast the potential falls at the start. Where it does not, the search has ended there. */
    LineSearch(double descent) {
        flat = FLAT * descent;
        descentAtLow = descent;
        length = descent > 0 ? 1 : 0;
        trialsLeft = descent > 0 ? MOST_TRIALS : 0;
    }

    double length() {
        return length;
    }

    boolean hasEnded() {
        return trialsLeft == 0;
    }

    /** Takes how fast the potential falls at the present length. Where the law gives no number, the step has gone too far. */
    void see(double descent) {
        trialsLeft = Math.abs(descent) <= flat ? 0 : Math.max(0, trialsLeft - 1);
        if (hasEnded()) {
            return;
        }
        if (descent > 0) {
            low = length;
            descentAtLow = descent;
        } else {
            high = length;
            descentAtHigh = Double.isNaN(descent) ? Double.NEGATIVE_INFINITY : descent;
        }
        double secant = descentAtLow / (descentAtLow - descentAtHigh);
        length =
                Double.isInfinite(high) ? 2 * low : low + (high - low) * Math.max(MARGIN, Math.min(1 - MARGIN, secant));
    }
}
