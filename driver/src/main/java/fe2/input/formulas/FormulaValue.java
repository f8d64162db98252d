package fe2.input.formulas;

import fe2.base.text.Durations;
import fe2.base.text.Entry;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.lattice.Points;
import fe2.law.Parameter;
import fe2.model.Composition;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A value as a formula of the position, the time and given values. */
public final class FormulaValue implements TimeFunction {
    static final Map<String, Integer> FUNCTIONS = Stream.of(Expression.FUNCTIONS, Map.of("sin", 1, "cos", 1))
            .flatMap(map -> map.entrySet().stream())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    static final List<String> BUILT_IN = List.of("x", "y", "z", "t", "pi");

    /** No concrete is this cold, so a formula that gives less was meant in degrees Celsius. */
    private static final double COLDEST = 100;

    /**
     * What a formula is read in.
     *
     * @param typical a place in the body, at which its changes in time are looked for
     * @param end the time up to which that is done
     */
    public record Scope(Map<String, TimeFunction> givens, Site typical, double end) {}

    /** A formula or a part of it. */
    private interface Part {
        double at(double time, Site site);
    }

    private final Entry entry;
    private final Quantity quantity;
    private final Map<String, TimeFunction> givens;
    private final Site typical;
    private final List<TimeFunction> used = new ArrayList<>();
    private final Landmarks landmarks = new Landmarks();
    private final Part root;

    public FormulaValue(Entry entry, Quantity quantity, Scope scope) {
        this(FormulaParser.parse(entry, Map.of(), Map.of(), FUNCTIONS), entry, quantity, scope);
    }

    /** Takes the whole or a part of an entry's formula. */
    FormulaValue(Expression expression, Entry entry, Quantity quantity, Scope scope) {
        this.entry = entry;
        this.quantity = quantity;
        givens = scope.givens;
        typical = scope.typical;
        root = compile(expression);
        landmarks.find(scope.end, () -> cuts(0, scope.end));
    }

    /** Refuses a name that a formula could not use for a given value. */
    public static void requireFreeName(Entry definition) {
        if (!definition.name().matches("[A-Za-z_]\\w*")
                || BUILT_IN.contains(definition.name())
                || Composition.DIRECTIONS.contains(definition.name())
                || definition.name().equals("depth")
                || FUNCTIONS.containsKey(definition.name())) {
            throw definition.error(Names.quoted(definition.name())
                    + " cannot be given: a name has letters, digits and underscores, and is not x, y,"
                    + " z, t, pi, ex, ey, ez, depth or that of a function");
        }
    }

    @Override
    public double at(double time) {
        double value = root.at(landmarks.before(time), typical);
        return Double.isFinite(value) ? value : 0;
    }

    @Override
    public double at(double time, Site site) {

        double value = root.at(landmarks.before(time), site);
        boolean tooCold = quantity.unit().equals(Parameter.TEMPERATURE) && value < COLDEST;
        if (tooCold || !quantity.range().contains(value)) {
            throw entry.error("the formula gives " + (float) value + " at " + Points.text(site.position(), 3)
                    + " m after " + Durations.text(time) + ", but "
                    + (tooCold
                            ? "a temperature in a formula is in kelvin"
                            : "must be " + quantity.range().description()));
        }
        return value;
    }

    @Override
    public double nextChange(double time) {
        return used.stream().mapToDouble(given -> given.nextChange(time)).reduce(landmarks.nextChange(time), Math::min);
    }

    @Override
    public double longestStep(double time) {
        return used.stream()
                .mapToDouble(given -> given.longestStep(time))
                .reduce(landmarks.longestStep(time), Math::min);
    }

    private Part compile(Expression expression) {
        if (expression.kind() != Expression.Kind.OPERATION) {
            return expression.kind() == Expression.Kind.NUMBER
                    ? (time, site) -> expression.numbers()[0]
                    : named(expression.operator());
        }
        List<Part> operands = expression.operands().stream().map(this::compile).toList();
        Part a = operands.get(0);
        Part b = operands.get(Math.min(1, operands.size() - 1));
        if (expression
                .names(Expression.Kind.PARAMETER)
                .anyMatch(name -> name.equals("t") || givens.containsKey(name))) {
            landmarks.note(expression.operator(), time -> a.at(time, typical), time -> b.at(time, typical));
        }
        if (expression.operator().equals("if")) {
            Part otherwise = operands.get(2);
            return (time, site) -> (a.at(time, site) > 0 ? b : otherwise).at(time, site);
        }
        DoubleBinaryOperator operation = operation(expression.operator());
        return operands.size() == 1
                ? (time, site) -> operation.applyAsDouble(a.at(time, site), 0)
                : (time, site) -> operation.applyAsDouble(a.at(time, site), b.at(time, site));
    }

    private Part named(String typed) {
        String name = Names.require(
                typed,
                Stream.concat(BUILT_IN.stream(), givens.keySet().stream()).toList(),
                "name",
                entry.place());
        if (!name.equals(typed)) {
            throw entry.error("unknown name " + Names.quoted(typed) + "; did you mean " + Names.quoted(name) + "?");
        }
        TimeFunction given = givens.get(name);
        if (given != null) {
            used.add(given);
            return (time, site) -> site.equals(typical) ? given.at(time) : given.at(time, site);
        }
        int axis = BUILT_IN.indexOf(name);
        return name.equals("t")
                ? (time, site) -> time
                : name.equals("pi") ? (time, site) -> Math.PI : (time, site) -> site.position()[axis];
    }

    private static DoubleBinaryOperator operation(String operator) {
        return switch (operator) {
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^" -> StrictMath::pow;
            case "min" -> Math::min;
            case "max" -> Math::max;
            case "abs" -> (a, b) -> Math.abs(a);
            case "sqrt" -> (a, b) -> Math.sqrt(a);
            case "exp" -> (a, b) -> StrictMath.exp(a);
            case "log" -> (a, b) -> StrictMath.log(a);
            case "expm1" -> (a, b) -> StrictMath.expm1(a);
            case "log1p" -> (a, b) -> StrictMath.log1p(a);
            case "tanh" -> (a, b) -> StrictMath.tanh(a);
            case "sin" -> (a, b) -> StrictMath.sin(a);
            case "cos" -> (a, b) -> StrictMath.cos(a);
            default -> throw new IllegalArgumentException("the parser knows no " + operator);
        };
    }
}
