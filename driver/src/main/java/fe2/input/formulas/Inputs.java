package fe2.input.formulas;

import fe2.base.text.Entry;
import fe2.base.text.Quantity;
import fe2.formula.Formula;
import fe2.formula.Variable;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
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
    private final Map<Variable, TimeFunction> values = new LinkedHashMap<>();

    /** A term whose parameters are the directions. */
    private record OfDirections(Term term) implements Composition.Given {
        @Override
        public Formula of(Parameters directions) {
            return term.formula(directions);
        }
    }

    public Inputs(FormulaValue.Scope scope) {
        this.scope = scope;
    }

    /** Returns the inputs so far, with further values that only serve to check their ranges. */
    public Map<Variable, TimeFunction> values() {
        return values;
    }

    /** Returns whether a formula may use a name. */
    public boolean knows(String name) {
        return FormulaValue.BUILT_IN.contains(name)
                || Composition.DIRECTIONS.contains(name)
                || scope.givens().containsKey(name);
    }

    public Composition.Given read(Entry entry, Parameter parameter) {
        Term term = FormulaParser.parse(entry, Map.of(), Map.of(), FormulaValue.FUNCTIONS);
        if (!hasDirection(term)) {
            return new OfDirections(input(term, entry, Quantity.of(parameter), parameter));
        }
        if (parameter.site() != Parameter.Site.CONDUIT) {
            throw entry.error(
                    parameter.name() + " belongs to the control volumes, which have no direction ex, ey or ez");
        }
        for (double[] direction : parameter.range().equals(Range.ANY) ? new double[0][] : PROBED) {
            Map<String, Term> components = IntStream.range(0, 3)
                    .boxed()
                    .collect(Collectors.toMap(Composition.DIRECTIONS::get, axis -> Term.number(direction[axis])));
            input(
                    FormulaParser.parse(entry, components, Map.of(), FormulaValue.FUNCTIONS),
                    entry,
                    Quantity.of(parameter),
                    parameter);
        }
        return new OfDirections(hoisted(term, entry, parameter));
    }

    private Term hoisted(Term term, Entry entry, Parameter parameter) {
        if (!hasDirection(term)) {
            return input(term, entry, ANY, parameter);
        }
        if (term.operator().matches("sin|cos")) {
            throw entry.error(term.operator() + " cannot take a conduit's direction");
        }
        return term.operands().isEmpty()
                ? term
                : Term.of(
                        term.operator(),
                        term.operands().stream()
                                .map(operand -> hoisted(operand, entry, parameter))
                                .toArray(Term[]::new));
    }

    /** Returns a number for a term that never changes, and else a variable whose name says what it comes from. */
    private Term input(Term term, Entry entry, Quantity quantity, Parameter parameter) {
        FormulaValue value = new FormulaValue(term, entry, quantity, scope);
        String varying = term.names(Term.Kind.PARAMETER)
                .filter(name -> !name.equals("pi") && !(scope.givens().get(name) instanceof TimeFunction.Constant))
                .distinct()
                .collect(Collectors.joining(", "));
        if (varying.isEmpty()) {
            return Term.number(value.at(0, new Site(new double[3])));
        }
        String name = varying.equals(parameter.name())
                ? "the given " + varying
                : parameter.name() + " as a formula of " + varying;
        Variable variable = new Variable(name);
        for (int count = 2; values.containsKey(variable); count++) {
            variable = new Variable(name + " (" + count + ")");
        }
        values.put(variable, value);
        return Term.name(Term.Kind.VARIABLE, variable.name());
    }

    private static boolean hasDirection(Term term) {
        return term.names(Term.Kind.PARAMETER).anyMatch(Composition.DIRECTIONS::contains);
    }
}
