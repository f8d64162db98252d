package fe2.model.values;

import java.util.stream.Stream;

/** The arithmetic of loads, on numbers and on their bounds. */
public enum Operator {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    OVER("/"),
    POWER("^"),
    MIN("min"),
    MAX("max"),
    ABS("abs"),
    IF("if"),
    SQRT("sqrt"),
    EXP("exp"),
    EXPM1("expm1"),
    LOG("log"),
    LOG1P("log1p"),
    TANH("tanh"),
    SIN("sin"),
    COS("cos");

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    /** Returns the one that formulas write so. */
    public static Operator of(String symbol) {
        return Stream.of(values())
                .filter(operator -> operator.symbol.equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    /** A function of one operand ignores the second. {@link #IF} returns the branch that it is given. */
    double apply(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case OVER -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case IF -> b;
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case LOG1P -> StrictMath.log1p(a);
            case TANH -> StrictMath.tanh(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
        };
    }

    /** {@link #IF} takes its two branches. */
    Enclosure apply(Enclosure a, Enclosure b) {
        Enclosure bounds =
                switch (this) {
                    case PLUS -> a.plus(b);
                    case MINUS -> a.plus(b.negated());
                    case TIMES -> a.times(b);
                    case OVER -> a.times(b.power(-1));
                    case POWER ->
                        b.value().width() == 0 && b.slope().magnitude() == 0
                                ? a.power(b.value().low())
                                : a.log().times(b).exp();
                    case MIN -> a.negated().max(b.negated()).negated();
                    case MAX -> a.max(b);
                    case ABS -> a.abs();
                    case IF -> a.hull(b);
                    case SQRT -> a.power(0.5);
                    case EXP -> a.exp();
                    case EXPM1 -> a.expm1();
                    case LOG -> a.log();
                    case LOG1P -> a.plus(Enclosure.level(Interval.ONE)).log();
                    case TANH -> a.tanh();
                    case SIN -> a.sin();
                    case COS -> a.cos();
                };
        // At one time and place, a switch must see the very digits that the value has.
        boolean single = this != IF && a.value().width() == 0 && b.value().width() == 0;
        return single
                ? new Enclosure(
                        Interval.of(apply(a.value().low(), b.value().low())), bounds.slope(), bounds.curvature())
                : bounds;
    }
}
