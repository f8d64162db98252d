package fe2.model.values;

import java.util.List;
import java.util.Optional;

/** An operator on other loads. Formulas, ramps, covers and waterlines are all trees of these. */
public final class Composite implements Load {
    private final Operator operator;
    private final List<Load> operands;
    private final Locus body;
    private final Load a;

    /** The second operand, or the first again if there is only one. */
    private final Load b;

    private final boolean inTime;
    private final boolean inSpace;
    private final Optional<Load> test;
    private final Optional<Curve> curve;

    /** Takes where it is used, over which its waves and pulses are followed. */
    public Composite(Operator operator, Locus body, List<Load> operands) {
        this.operator = operator;
        this.body = body;
        this.operands = operands;
        a = operands.get(0);
        b = operands.get(Math.min(1, operands.size() - 1));
        inTime = Load.super.variesInTime();
        inSpace = Load.super.variesInSpace();
        test = switch (operator) {
            case IF, ABS -> Optional.of(a);
            case MIN, MAX -> Optional.of(of(Operator.MINUS, a, b));
            default -> Optional.empty();
        };
        // Sums and products of loads that are followed need no following of their own.
        curve = switch (operator) {
            case PLUS, MINUS, TIMES, MIN, MAX, ABS, IF -> Optional.empty();
            case OVER ->
                b.variesInTime()
                        ? Optional.of(
                                new Curve((from, to) -> b.over(from, to, body).power(-1)))
                        : Optional.empty();
            default -> inTime ? Optional.of(new Curve((from, to) -> over(from, to, body))) : Optional.empty();
        };
    }

    /** Returns a sum, a product or a switch, which need not know the body. */
    public static Load of(Operator operator, Load... operands) {
        return new Composite(operator, Locus.EVERYWHERE, List.of(operands));
    }

    public static Load product(Load one, Load other) {
        return one.equals(Constant.ONE) ? other : other.equals(Constant.ONE) ? one : of(Operator.TIMES, one, other);
    }

    /** Returns the same operator on other operands. */
    Load with(Load... others) {
        return new Composite(operator, body, List.of(others));
    }

    /** Returns what decides between the two sides of a switch, by whether it is positive. */
    public Optional<Load> test() {
        return test;
    }

    @Override
    public List<Load> operands() {
        return operands;
    }

    @Override
    public boolean variesInTime() {
        return inTime;
    }

    @Override
    public boolean variesInSpace() {
        return inSpace;
    }

    @Override
    public double at(Moment moment, Site site) {
        if (operator != Operator.IF) {
            return operator.apply(a.at(moment, site), operands.size() == 1 ? 0 : b.at(moment, site));
        }
        Moment probe = Moment.within(moment.probe());
        boolean positive = a.at(probe, site) > 0;
        // On the switch itself, a branch may have no value, as a root has none of a number that rounding has made
        // negative.
        boolean onTheSwitch = !probe.equals(moment) && a.variesInTime() && positive != (a.at(moment, site) > 0);
        return operands.get(positive ? 1 : 2).at(onTheSwitch ? probe : moment, site);
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        Enclosure first = a.over(from, to, where);
        return operator != Operator.IF
                ? operator.apply(first, operands.size() == 1 ? first : b.over(from, to, where))
                : branches(first.value().sign()).stream()
                        .map(branch -> branch.over(from, to, where))
                        .reduce(operator::apply)
                        .orElseThrow();
    }

    @Override
    public double nextEvent(double from, double to, Locus where) {
        double next = Double.POSITIVE_INFINITY;
        for (Load operand : inTime ? inForce(from, where) : List.<Load>of()) {
            next = Math.min(next, operand.nextEvent(from, Math.min(to, next), where));
        }
        double smoothUntil = next <= to ? Moment.before(next).probe() : to;
        // A kink that travels over a box changes nothing at once.
        boolean seen = test.isPresent()
                && test.get().variesInTime()
                && (operator == Operator.IF || !inSpace || where instanceof Site);
        return !seen ? next : Math.min(next, new Crossing(test.get(), where).first(from, smoothUntil));
    }

    @Override
    public boolean jumpsAt(double time, Locus where) {
        double after = Moment.after(time).probe();
        boolean switches =
                operator == Operator.IF && signAt(Moment.before(time).probe(), where) != signAt(after, where);
        return switches
                ? !Piecewise.meet(b, operands.get(2), time)
                : inTime && inForce(after, where).stream().anyMatch(operand -> operand.jumpsAt(time, where));
    }

    @Override
    public double longestStep(double from, double to) {
        double longest = Double.POSITIVE_INFINITY;
        for (Load operand : inTime ? inForce(from, body) : List.<Load>of()) {
            longest = Math.min(longest, operand.longestStep(from, Math.min(to, from + longest)));
        }
        return curve.isEmpty()
                ? longest
                : Math.min(longest, curve.get().longestStep(from, Math.min(to, from + longest)));
    }

    @Override
    public Load pruned(double from, double to, Locus where) {
        int sign = inSpace && test.isPresent()
                ? test.get().over(from, to, where).value().sign()
                : 0;
        if (sign != 0) {
            Load side =
                    switch (operator) {
                        case IF -> branches(sign).get(0);
                        case ABS -> sign > 0 ? a : of(Operator.MINUS, Constant.ZERO, a);
                        default -> (sign > 0) == (operator == Operator.MAX) ? a : b;
                    };
            return side.pruned(from, to, where);
        }
        List<Load> left = inSpace
                ? operands.stream()
                        .map(operand -> operand.pruned(from, to, where))
                        .toList()
                : operands;
        return left.equals(operands) ? this : new Composite(operator, body, left);
    }

    @Override
    public List<Summand> summands() {
        return Summand.of(this, operator);
    }

    /** Returns the operands, without a branch that does not hold at a time. */
    private List<Load> inForce(double time, Locus where) {
        int sign = operator == Operator.IF ? signAt(time, where) : 0;
        return sign == 0 ? operands : List.of(a, branches(sign).get(0));
    }

    private int signAt(double time, Locus where) {
        return a.over(time, time, where).value().sign();
    }

    private List<Load> branches(int sign) {
        return operands.subList(sign < 0 ? 2 : 1, sign > 0 ? 2 : 3);
    }
}
