package fe2.model.values;

/** What a load, its slope in time and the slope of that can be over some times and places. The last two leave out its kinks and jumps. */
public record Enclosure(Interval value, Interval slope, Interval curvature) {
    static Enclosure level(Interval value) {
        return new Enclosure(value, Interval.ZERO, Interval.ZERO);
    }

    /** Returns how far the load can be from a straight line between two times that are so far apart. */
    double departure(double seconds) {
        return Math.min(value.width(), curvature.magnitude() * seconds * seconds / 8);
    }

    Enclosure hull(Enclosure other) {
        return new Enclosure(value.hull(other.value), slope.hull(other.slope), curvature.hull(other.curvature));
    }

    Enclosure plus(Enclosure other) {
        return new Enclosure(value.plus(other.value), slope.plus(other.slope), curvature.plus(other.curvature));
    }

    Enclosure negated() {
        return new Enclosure(value.times(-1), slope.times(-1), curvature.times(-1));
    }

    /** (a b)' = a' b + a b', and (a b)'' = a'' b + 2 a' b' + a b''. */
    Enclosure times(Enclosure other) {
        return new Enclosure(
                value.times(other.value),
                slope.times(other.value).plus(value.times(other.slope)),
                curvature
                        .times(other.value)
                        .plus(slope.times(other.slope).times(2))
                        .plus(value.times(other.curvature)));
    }

    Enclosure max(Enclosure other) {
        Enclosure both = hull(other);
        return value.low() >= other.value.high()
                ? this
                : other.value.low() >= value.high()
                        ? other
                        : new Enclosure(value.max(other.value), both.slope, both.curvature);
    }

    Enclosure abs() {
        Enclosure larger = max(negated());
        return new Enclosure(larger.value.max(Interval.ZERO), larger.slope, larger.curvature);
    }

    Enclosure power(double p) {
        return through(
                value.power(p), value.power(p - 1).times(p), value.power(p - 2).times(p * (p - 1)));
    }

    Enclosure exp() {
        Interval e = value.map(StrictMath::exp);
        return through(e, e, e);
    }

    Enclosure expm1() {
        Interval e = value.map(StrictMath::exp);
        return through(value.map(StrictMath::expm1), e, e);
    }

    Enclosure log() {
        Interval positive = value.max(Interval.ZERO);
        return through(
                positive.map(StrictMath::log),
                positive.power(-1),
                positive.power(-2).times(-1));
    }

    Enclosure tanh() {
        Interval tanh = value.map(StrictMath::tanh);
        Interval first = Interval.ONE.plus(tanh.power(2).times(-1));
        return through(tanh, first, tanh.times(first).times(-2));
    }

    Enclosure sin() {
        return through(value.sin(), value.cos(), value.sin().times(-1));
    }

    Enclosure cos() {
        return through(value.cos(), value.sin().times(-1), value.cos().times(-1));
    }

    /** The chain rule for a function f of this: f(a)' = f' a', and f(a)'' = f'' a'² + f' a''. */
    private Enclosure through(Interval f, Interval first, Interval second) {
        return new Enclosure(f, first.times(slope), second.times(slope.power(2)).plus(first.times(curvature)));
    }
}
