package fe2.input.formulas;

import fe2.base.text.Entry;
import fe2.base.text.Quantity;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads the formulas among one material's parameters. What is the same in all conduits of an RVE becomes an input,
 * which the driver evaluates for each point. Only what depends on a conduit's direction is left to the kernel.
 */
public final class Inputs {
    private static final Quantity ANY = new Quantity(Parameter.ANY_UNIT, Range.ANY);

    /** The directions in which a formula is checked against its parameter's range. */
    private static final double[][] PROBED = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};

    private final FormulaValue.Scope scope;
    private final boolean hasConduits;
    private final Map<Variable, Load> values = new LinkedHashMap<>();

    /** A expression whose parameters are the directions. */
    private record OfDirections(Expression expression) implements Composition.Given {
        @Override
        public Formula of(Parameters directions) {
            return expression.formula(directions);
        }
    }

    /** Takes whether the material has an RVE. */
    public Inputs(FormulaValue.Scope scope, boolean hasConduits) {
        this.hasConduits = hasConduits;
        this.scope = scope;
    }

    /** Returns the inputs so far, with further values that only serve to check their ranges. */
    public Map<Variable, Load> values() {
        return values;
    }

    /** Returns whether a formula may use a name. */
    public boolean knows(String name) {
        return FormulaValue.BUILT_IN.contains(name)
                || Composition.DIRECTIONS.contains(name)
                || scope.givens().containsKey(name);
    }

    public Composition.Given read(Entry entry, Parameter parameter) {
        Expression expression = FormulaParser.parse(entry, Map.of(), Map.of(), FormulaValue.FUNCTIONS);
        if (!hasDirection(expression)) {
            return new OfDirections(input(expression, entry, Quantity.of(parameter), parameter));
        }
        if (!hasConduits) {
            throw entry.error("the direction ex, ey or ez needs an rve, since a material without one has no conduits;"
                    + " for layers, give a list with one value for each axis, such as [1e-13, 1e-14]");
        }
        if (parameter.site() != Parameter.Site.CONDUIT) {
            throw entry.error(
                    parameter.name() + " belongs to the control volumes, which have no direction ex, ey or ez");
        }
        for (double[] direction : parameter.range().equals(Range.ANY) ? new double[0][] : PROBED) {
            Map<String, Expression> components = IntStream.range(0, 3)
                    .boxed()
                    .collect(Collectors.toMap(Composition.DIRECTIONS::get, axis -> Expression.number(direction[axis])));
            input(
                    FormulaParser.parse(entry, components, Map.of(), FormulaValue.FUNCTIONS),
                    entry,
                    Quantity.of(parameter),
                    parameter);
        }
        return new OfDirections(hoisted(expression, entry, parameter));
    }

    private Expression hoisted(Expression expression, Entry entry, Parameter parameter) {
        if (!hasDirection(expression)) {
            return input(expression, entry, ANY, parameter);
        }
        if (expression.operator().matches("sin|cos")) {
            throw entry.error(expression.operator() + " cannot take a conduit's direction");
        }
        return expression.operands().isEmpty()
                ? expression
                : Expression.of(
                        expression.operator(),
                        expression.operands().stream()
                                .map(operand -> hoisted(operand, entry, parameter))
                                .toArray(Expression[]::new));
    }

    /** Returns a number for a expression that never changes, and else a variable whose name says what it comes from. */
    private Expression input(Expression expression, Entry entry, Quantity quantity, Parameter parameter) {
        FormulaValue value = new FormulaValue(expression, entry, quantity, scope);
        String varying = expression
                .names(Expression.Kind.PARAMETER)
                .filter(name -> !name.equals("pi") && !(scope.givens().get(name) instanceof Load.Constant))
                .distinct()
                .collect(Collectors.joining(", "));
        if (varying.isEmpty()) {
            return Expression.number(value.at(Moment.after(0), Site.ORIGIN));
        }
        String name = varying.equals(parameter.name())
                ? "the given " + varying
                : parameter.name() + " as a formula of " + varying;
        Variable variable = new Variable(name);
        for (int count = 2; values.containsKey(variable); count++) {
            variable = new Variable(name + " (" + count + ")");
        }
        values.put(variable, value);
        return Expression.name(Expression.Kind.VARIABLE, variable.name());
    }

    private static boolean hasDirection(Expression expression) {
        return expression.names(Expression.Kind.PARAMETER).anyMatch(Composition.DIRECTIONS::contains);
    }
}
