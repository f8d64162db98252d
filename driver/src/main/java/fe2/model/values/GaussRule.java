package fe2.model.values;

import java.util.function.DoubleUnaryOperator;

/** Gauss's rule of five points. It is exact to degree nine, and to rounding for a twelfth of a cosine. */
final class GaussRule {
    private static final double INNER = Math.sqrt(5 - 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double OUTER = Math.sqrt(5 + 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 900;
    private static final double OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 900;

    private static final double TOLERANCE = 1e-11;
    private static final int MOST_HALVINGS = 14;

    private GaussRule() {}

    /** Halves the interval wherever that still changes the result, as it does beside a root or a pole. */
    static double integral(DoubleUnaryOperator function, double from, double to) {
        double whole = once(function, from, to);
        return refined(function, from, to, whole, TOLERANCE * Math.abs(whole), MOST_HALVINGS);
    }

    private static double refined(
            DoubleUnaryOperator function, double from, double to, double whole, double tolerance, int halvings) {
        double middle = (from + to) / 2;
        double first = once(function, from, middle);
        double second = once(function, middle, to);
        double slack = Math.max(tolerance, TOLERANCE * (Math.abs(first) + Math.abs(second)));
        return halvings == 0 || Math.abs(first + second - whole) <= slack
                ? first + second
                : refined(function, from, middle, first, slack, halvings - 1)
                        + refined(function, middle, to, second, slack, halvings - 1);
    }

    private static double once(DoubleUnaryOperator function, double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        // As differences from the middle, a constant comes out exact.
        double centre = function.applyAsDouble(middle);
        DoubleUnaryOperator pair = offset -> function.applyAsDouble(middle - offset * half)
                + function.applyAsDouble(middle + offset * half)
                - 2 * centre;
        return half
                * (2 * centre + INNER_WEIGHT * pair.applyAsDouble(INNER) + OUTER_WEIGHT * pair.applyAsDouble(OUTER));
    }
}
