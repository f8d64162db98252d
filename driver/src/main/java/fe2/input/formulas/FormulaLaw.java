package fe2.input.formulas;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.formula.Formula;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.law.Range;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A law from a case file: for each field a conductivity, a stored amount and perhaps a source. */
public final class FormulaLaw implements Law {
    private static final Grammar TABLE = Grammar.map().key("table", Grammar.list(Grammar.NUMBERS));
    private static final Grammar FORMULA = Grammar.either(Grammar.TEXT, Grammar.QUANTITY, TABLE);
    private static final Grammar OF_FIELD = Grammar.map().keys(FORMULA, "conductivity", "storage", "source");
    public static final Grammar GRAMMAR =
            Grammar.map().key("let", Grammar.named(FORMULA)).and(Grammar.byField(OF_FIELD));

    private static final int MOST_POINTS = 1000;
    private static final Map<Field, String> SYMBOLS =
            Map.of(Field.PRESSURE, "p", Field.HUMIDITY, "H", Field.TEMPERATURE, "T");

    private record Terms(Expression conductivity, Expression stored, Expression source) implements Serializable {}

    private final Map<Field, Terms> terms = new EnumMap<>(Field.class);

    private FormulaLaw() {}

    public static Law read(Entry entry) {
        entry.allow(GRAMMAR);
        List<Field> fields = Stream.of(Field.values())
                .filter(field -> entry.has(field.key()))
                .toList();
        if (fields.isEmpty()) {
            throw entry.error("a law of your own needs formulas under pressure, humidity or temperature");
        }
        Map<String, Expression> names =
                new HashMap<>(Map.of(GRADIENT.name(), Expression.name(Expression.Kind.VARIABLE, GRADIENT.name())));
        for (Field field : fields) {
            Stream.of(field.key(), SYMBOLS.get(field))
                    .forEach(name -> names.put(name, Expression.name(Expression.Kind.VARIABLE, field.key())));
        }
        Map<String, double[]> tables = new TreeMap<>();
        entry.section("let").entries().forEach(definition -> define(definition, names, tables));
        FormulaLaw law = new FormulaLaw();
        Findings.each(fields, field -> {
            Entry own = entry.get(field.key()).allow(OF_FIELD);
            Function<Entry, Expression> expression = part -> part.isMap()
                    ? tableOf(part, field)
                    : withoutGradient(part, FormulaParser.parse(part, names, tables));
            law.terms.put(
                    field,
                    new Terms(
                            expression.apply(own.get("conductivity")),
                            expression.apply(own.get("storage")),
                            own.find("source").map(expression).orElse(Expression.number(0))));
            return field;
        });
        for (Entry definition : entry.section("let").entries()) {
            if (law.parameters().stream().anyMatch(parameter -> parameter.name().equals(definition.name()))) {
                throw definition.error(definition.name()
                        + (definition.isMap()
                                ? " is a table, so it needs an argument"
                                : " is used before it is defined"));
            }
        }
        return law;
    }

    @Override
    public String name() {
        return "of your own";
    }

    @Override
    public List<Field> fields() {
        return List.copyOf(terms.keySet());
    }

    @Override
    public List<Parameter> parameters() {
        Set<String> ofConduits = ofConduits();
        return Stream.concat(ofConduits.stream(), ofVolumes().stream())
                .distinct()
                .map(name -> new Parameter(
                        name,
                        Parameter.ANY_UNIT,
                        Range.ANY,
                        ofConduits.contains(name) ? Parameter.Site.CONDUIT : Parameter.Site.CONTROL_VOLUME,
                        true))
                .toList();
    }

    @Override
    public Formula conductivity(Field field, Parameters parameters) {
        return of(field).conductivity.formula(parameters);
    }

    @Override
    public Formula stored(Field field, Parameters parameters) {
        return of(field).stored.formula(parameters);
    }

    @Override
    public Formula source(Field field, Parameters parameters) {
        return of(field).source.formula(parameters);
    }

    @Override
    public Optional<String> objection(Parameters parameters) {
        return ofVolumes().stream()
                .filter(ofConduits()::contains)
                .filter(name -> !parameters
                        .values()
                        .getOrDefault(name, Formula.of(0))
                        .columns()
                        .isEmpty())
                .findFirst()
                .map(name ->
                        name + " varies by conduit, so storage and source need a parameter of their own in its place");
    }

    private Terms of(Field field) {
        return Objects.requireNonNull(terms.get(field));
    }

    private Set<String> ofConduits() {
        return terms.values().stream()
                .flatMap(own -> own.conductivity.names(Expression.Kind.PARAMETER))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Set<String> ofVolumes() {
        return terms.values().stream()
                .flatMap(own -> Stream.of(own.stored, own.source))
                .flatMap(expression -> expression.names(Expression.Kind.PARAMETER))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void define(Entry definition, Map<String, Expression> names, Map<String, double[]> tables) {
        if (!definition.name().matches("[A-Za-z_]\\w*")
                || names.containsKey(definition.name())
                || Expression.FUNCTIONS.containsKey(definition.name())) {
            throw definition.error(Names.quoted(definition.name())
                    + " cannot be defined: a name has letters, digits and underscores, and is not that"
                    + " of a field or a function");
        }
        if (definition.isMap()) {
            tables.put(definition.name(), points(definition, new Quantity(Parameter.ANY_UNIT, Range.ANY)));
        } else {
            names.put(definition.name(), FormulaParser.parse(definition, names, tables));
        }
    }

    private static Expression withoutGradient(Entry part, Expression expression) {
        if (!part.name().equalsIgnoreCase("conductivity")
                && expression.names(Expression.Kind.VARIABLE).anyMatch(GRADIENT.name()::equals)) {
            throw part.error("only a conductivity may depend on the gradient");
        }
        return expression;
    }

    /** A stored amount that were constant outside its table would leave no capacity there. */
    private static Expression tableOf(Entry part, Field field) {
        return Expression.table(
                part.name().equalsIgnoreCase("storage") ? Expression.Kind.SLOPED_TABLE : Expression.Kind.TABLE,
                points(part, Quantity.of(field)),
                Expression.name(Expression.Kind.VARIABLE, field.key()));
    }

    private static double[] points(Entry part, Quantity argument) {
        Entry list = part.oneOf(TABLE);
        if (list.items(2, Integer.MAX_VALUE).size() > MOST_POINTS) {
            throw list.error("a table may have at most " + MOST_POINTS + " points");
        }
        double[][] columns =
                list.pairs(argument, new Quantity(Parameter.ANY_UNIT, Range.ANY), "the first values of a table");
        return IntStream.range(0, 2 * columns[0].length)
                .mapToDouble(i -> columns[i % 2][i / 2])
                .toArray();
    }
}
