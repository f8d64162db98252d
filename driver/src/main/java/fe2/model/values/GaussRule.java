package fe2.model.values;

import java.util.function.DoubleUnaryOperator;

/** Gauss's rule of five points. It is exact to degree nine, and to rounding for a twelfth of a cosine. */
final class GaussRule {
    private static final double INNER = Math.sqrt(5 - 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double OUTER = Math.sqrt(5 + 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 900;
    private static final double OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 900;

    private GaussRule() {}

    static double integral(DoubleUnaryOperator function, double from, double to) {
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
