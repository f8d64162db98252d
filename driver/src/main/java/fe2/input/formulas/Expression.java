package fe2.input.formulas;

import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Parameters;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A parsed expression, which becomes a {@link Formula} once the parameters have values.
 *
 * @param operator a sign or the name of a function; for a leaf, a name or nothing
 * @param numbers the value of a number, or the points of a table as x and y in turn
 * @param depth the longest chain of operations, with definitions written out
 * @param size the count of operations, with definitions written out
 */
record Expression(Kind kind, String operator, List<Expression> operands, double[] numbers, int depth, long size)
        implements Serializable {
    /** The functions, with the number of their arguments. */
    static final Map<String, Integer> FUNCTIONS = Map.of(
            "sqrt", 1, "exp", 1, "log", 1, "expm1", 1, "log1p", 1, "tanh", 1, "abs", 1, "min", 2, "max", 2, "if", 3);

    private static final int LARGEST_WHOLE_POWER = 16;

    enum Kind {
        NUMBER,
        VARIABLE,
        PARAMETER,
        OPERATION,
        /** Constant outside its points. */
        TABLE,
        /** Continued along its first and last intervals. */
        SLOPED_TABLE
    }

    static Expression number(double value) {
        return new Expression(Kind.NUMBER, "", List.of(), new double[] {value}, 1, 1);
    }

    static Expression name(Kind kind, String name) {
        return new Expression(kind, name, List.of(), new double[0], 1, 1);
    }

    static Expression of(String operator, Expression... operands) {
        return new Expression(
                Kind.OPERATION,
                operator,
                List.of(operands),
                new double[0],
                1 + Stream.of(operands).mapToInt(Expression::depth).max().orElseThrow(),
                1 + Stream.of(operands).mapToLong(Expression::size).sum());
    }

    static Expression table(Kind kind, double[] points, Expression argument) {
        return new Expression(kind, "", List.of(argument), points, argument.depth + 10, argument.size + points.length);
    }

    /** Returns the names of one kind that occur in this expression. */
    Stream<String> names(Kind wanted) {
        return kind == wanted ? Stream.of(operator) : operands.stream().flatMap(operand -> operand.names(wanted));
    }

    Formula formula(Parameters parameters) {
        return formula(parameters, new IdentityHashMap<>());
    }

    /** A definition that is used twice becomes one formula. */
    private Formula formula(Parameters parameters, IdentityHashMap<Expression, Formula> known) {
        if (!known.containsKey(this)) {
            List<Formula> x = operands.stream()
                    .map(operand -> operand.formula(parameters, known))
                    .toList();
            known.put(
                    this,
                    switch (kind) {
                        case NUMBER -> Formula.of(numbers[0]);
                        case VARIABLE -> new Variable(operator);
                        case PARAMETER -> parameters.values().getOrDefault(operator, Formula.of(0));
                        case OPERATION -> apply(x.get(0), x.get(Math.min(1, x.size() - 1)), x.get(x.size() - 1));
                        case TABLE ->
                            interpolate(
                                    x.get(0).max(Formula.of(numbers[0])).min(Formula.of(numbers[numbers.length - 2])),
                                    0,
                                    numbers.length / 2 - 1);
                        case SLOPED_TABLE -> interpolate(x.get(0), 0, numbers.length / 2 - 1);
                    });
        }
        return Objects.requireNonNull(known.get(this));
    }

    private Formula apply(Formula a, Formula b, Formula c) {
        return switch (operator) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*" -> a.times(b);
            case "/" -> a.over(b);
            case "^" -> power(a, b);
            case "sqrt" -> Formula.ifPositive(a, a.sqrt(), Formula.of(0));
            case "exp" -> a.exp();
            case "log" -> a.log();
            case "expm1" -> a.expm1();
            case "log1p" -> a.log1p();
            case "tanh" -> tanh(a.min(Formula.of(20)).times(2).expm1());
            case "abs" -> a.abs();
            case "min" -> a.min(b);
            case "max" -> a.max(b);
            default -> Formula.ifPositive(a, b, c);
        };
    }

    private static Formula tanh(Formula expm1OfTwice) {
        return expm1OfTwice.over(expm1OfTwice.plus(2));
    }

    /** A base that is not positive counts as zero, unless the power is a small whole number. */
    private static Formula power(Formula base, Formula exponent) {
        for (int whole = 0; whole <= LARGEST_WHOLE_POWER; whole++) {
            if (exponent.is(whole) || exponent.is(-whole)) {
                Formula product = wholePower(base, whole);
                return exponent.is(whole) ? product : Formula.of(1).over(product);
            }
        }
        return Formula.ifPositive(
                base,
                base.log().times(exponent).exp(),
                Formula.ifPositive(exponent, Formula.of(0), Formula.of(Double.POSITIVE_INFINITY)));
    }

    private static Formula wholePower(Formula base, int power) {
        return power == 0
                ? Formula.of(1)
                : wholePower(base, power / 2).squared().times(power % 2 == 1 ? base : Formula.of(1));
    }

    /** Chooses by halves among the intervals between two points. */
    private Formula interpolate(Formula x, int first, int last) {
        if (last - first == 1) {
            return x.minus(numbers[2 * first])
                    .times((numbers[2 * last + 1] - numbers[2 * first + 1]) / (numbers[2 * last] - numbers[2 * first]))
                    .plus(numbers[2 * first + 1]);
        }
        int middle = (first + last) / 2;
        return Formula.ifPositive(
                x.minus(numbers[2 * middle]), interpolate(x, middle, last), interpolate(x, first, middle));
    }
}
