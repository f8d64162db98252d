package fe2.model.values;

import java.util.function.DoubleUnaryOperator;

/** All numbers from one to another. Each operation returns an interval that holds all its possible results. */
public record Interval(double low, double high) {
    static final Interval ZERO = of(0);
    static final Interval ONE = of(1);
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** An end that is not a number is unbounded. */
    public Interval {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }

    static Interval of(double number) {
        return new Interval(number, number);
    }

    public double width() {
        return high - low;
    }

    public double middle() {
        return low + width() / 2;
    }

    public double magnitude() {
        return Math.max(-low, high);
    }

    /** Returns 1 if all its numbers are positive, -1 if none is, and 0 if some are. A switch asks just that. */
    int sign() {
        return low > 0 ? 1 : high <= 0 ? -1 : 0;
    }

    boolean holds(double number) {
        return low <= number && number <= high;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    Interval grown(double margin) {
        return new Interval(low - margin, high + margin);
    }

    Interval plus(Interval other) {
        return new Interval(low + other.low, high + other.high);
    }

    Interval times(double factor) {
        return times(of(factor));
    }

    Interval times(Interval other) {
        double a = product(low, other.low);
        double b = product(low, other.high);
        double c = product(high, other.low);
        double d = product(high, other.high);
        return new Interval(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    Interval max(Interval other) {
        return new Interval(Math.max(low, other.low), Math.max(high, other.high));
    }

    /** Applies a function that only rises or only falls here. */
    Interval map(DoubleUnaryOperator monotone) {
        return of(monotone.applyAsDouble(low)).hull(of(monotone.applyAsDouble(high)));
    }

    /** A power that is not whole is only defined from zero on. */
    Interval power(double exponent) {
        Interval base = exponent == Math.rint(exponent) ? this : max(ZERO);
        Interval ends = base.map(number -> power(number, exponent));
        if (exponent == 0 || !base.holds(0)) {
            return ends;
        }
        return exponent > 0
                ? ends.hull(ZERO)
                : base.low < 0 && exponent % 2 != 0 ? ALL : ends.hull(of(Double.POSITIVE_INFINITY));
    }

    Interval cos() {
        if (!(width() < 2 * Math.PI)) {
            return new Interval(-1, 1);
        }
        Interval values = map(StrictMath::cos);
        double crest = Math.ceil(low / Math.PI);
        for (int next = 0; next < 2 && (crest + next) * Math.PI <= high; next++) {
            values = values.hull(of((crest + next) % 2 == 0 ? 1 : -1));
        }
        return values;
    }

    Interval sin() {
        return low == high ? map(StrictMath::sin) : plus(of(-Math.PI / 2)).cos().hull(map(StrictMath::sin));
    }

    /** The small whole powers are most of all that is asked for, and take a fraction of the time so. */
    private static double power(double base, double exponent) {
        if (exponent != Math.rint(exponent) || Math.abs(exponent) > 4) {
            return StrictMath.pow(base, exponent);
        }
        double product = 1;
        for (int factor = 0; factor < Math.abs(exponent); factor++) {
            product *= base;
        }
        return exponent < 0 ? 1 / product : product;
    }

    /** Zero times an unbounded end is zero. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
