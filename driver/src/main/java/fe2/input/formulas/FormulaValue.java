package fe2.input.formulas;

import fe2.base.text.Durations;
import fe2.base.text.Entry;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.lattice.Points;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.values.Composite;
import fe2.model.values.Enclosure;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Moment;
import fe2.model.values.Operator;
import fe2.model.values.Site;
import fe2.model.values.Summand;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A value as a formula of the position, the time and given values. */
public final class FormulaValue implements Load {
    static final Map<String, Integer> FUNCTIONS = Stream.of(Expression.FUNCTIONS, Map.of("sin", 1, "cos", 1))
            .flatMap(map -> map.entrySet().stream())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    static final List<String> BUILT_IN = List.of("x", "y", "z", "t", "pi");

    /** No concrete is this cold, so a formula that gives less was meant in degrees Celsius. */
    private static final double COLDEST = 100;

    /** The values that a formula may name, and the body in which it is used. */
    public record Scope(Map<String, Load> givens, Locus body) {}

    private final Entry entry;
    private final Quantity quantity;
    private final Load root;

    public FormulaValue(Entry entry, Quantity quantity, Scope scope) {
        this(FormulaParser.parse(entry, Map.of(), Map.of(), FUNCTIONS), entry, quantity, scope);
    }

    /** Takes the whole or a part of an entry's formula. */
    FormulaValue(Expression expression, Entry entry, Quantity quantity, Scope scope) {
        this(compile(expression, entry, scope), entry, quantity);
    }

    private FormulaValue(Load root, Entry entry, Quantity quantity) {
        this.root = root;
        this.entry = entry;
        this.quantity = quantity;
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
    public double at(Moment moment, Site site) {
        double value = root.at(moment, site);
        boolean tooCold = quantity.unit().equals(Parameter.TEMPERATURE) && value < COLDEST;
        if (tooCold || !quantity.range().contains(value)) {
            throw entry.error("the formula gives " + (float) value + " at " + Points.text(site.position(), 3)
                    + " m after " + Durations.text(moment.time()) + ", but "
                    + (tooCold
                            ? "a temperature in a formula is in kelvin"
                            : "must be " + quantity.range().description()));
        }
        return value;
    }

    @Override
    public Enclosure over(double from, double to, Locus where) {
        return root.over(from, to, where);
    }

    @Override
    public List<Load> operands() {
        return List.of(root);
    }

    @Override
    public boolean variesInTime() {
        return root.variesInTime();
    }

    @Override
    public boolean variesInSpace() {
        return root.variesInSpace();
    }

    @Override
    public Load pruned(double from, double to, Locus where) {
        Load left = root.pruned(from, to, where);
        return left.equals(root) ? this : new FormulaValue(left, entry, quantity);
    }

    /** A formula whose range is limited stays whole, since only its whole value can be checked. */
    @Override
    public List<Summand> summands() {
        return !quantity.range().equals(Range.ANY)
                ? Load.super.summands()
                : root.summands().stream()
                        .map(part -> new Summand(checked(part.spatial()), checked(part.temporal())))
                        .toList();
    }

    private Load checked(Load part) {
        return part.equals(Constant.ONE) ? part : new FormulaValue(part, entry, quantity);
    }

    private static Load compile(Expression expression, Entry entry, Scope scope) {
        return switch (expression.kind()) {
            case NUMBER -> new Constant(expression.numbers()[0]);
            case OPERATION ->
                new Composite(
                        Operator.of(expression.operator()),
                        scope.body,
                        expression.operands().stream()
                                .map(operand -> compile(operand, entry, scope))
                                .toList());
            default -> named(expression.operator(), entry, scope.givens);
        };
    }

    private static Load named(String typed, Entry entry, Map<String, Load> givens) {
        String name = Names.require(
                typed,
                Stream.concat(BUILT_IN.stream(), givens.keySet().stream()).toList(),
                "name",
                entry.place());
        if (!name.equals(typed)) {
            throw entry.error("unknown name " + Names.quoted(typed) + "; did you mean " + Names.quoted(name) + "?");
        }
        return givens.getOrDefault(
                name,
                name.equals("t")
                        ? new Clock()
                        : name.equals("pi") ? new Constant(Math.PI) : new Coordinate(BUILT_IN.indexOf(name)));
    }
}
