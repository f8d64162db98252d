package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.formula.Formula;
import fe2.input.formulas.Inputs;
import fe2.law.Law;
import fe2.law.Laws;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Reads the values, distributions and formulas of a law's parameters. */
final class ParameterReader {
    private static final Grammar MOMENTS =
            Grammar.map().keys(Grammar.QUANTITY, "mean", "cov").key("seed", Grammar.WHOLE);
    private static final Grammar LIMITS =
            Grammar.map().keys(Grammar.QUANTITY, "min", "max").key("seed", Grammar.WHOLE);

    /** The forms of a parameter that is not a number. */
    static final Grammar KINDS = Grammar.map()
            .keys(MOMENTS, "lognormal", "normal")
            .key("uniform", LIMITS)
            .key("formula", LoadReader.FORMULA);

    /** The parameters of the built-in laws that may differ by direction. */
    private static final Set<String> DIRECTED = Set.of("permeability", "conductivity");

    private static final long LARGEST_SEED = 1L << 53;

    private final Law law;
    private final Inputs inputs;
    private final List<Integer> axes;

    /** Takes how many axes a parameter may have a value for. A material with an RVE has none. */
    ParameterReader(Law law, Inputs inputs, List<Integer> axes) {
        this.axes = axes;
        this.law = law;
        this.inputs = inputs;
    }

    /**
     * A parameter of the user's own law that has the name of a given value, a coordinate or the time is that, unless
     * the material sets it.
     */
    Map<String, Composition.Rule> readWithPreset(Entry material) {
        Map<String, Composition.Rule> rules = new HashMap<>();
        material.find("preset")
                .ifPresent(preset -> Objects.requireNonNull(
                                law.presets().get(preset.choice(law.presets().keySet())))
                        .forEach((name, value) -> rules.put(
                                name, new Composition.Rule(Distribution.constant(value), 0, preset.place()))));
        rules.putAll(read(material.section("parameters")));

        Place place = material.get("law").place();
        for (Parameter parameter : law.parameters()) {
            if (isOwn()
                    && parameter.required()
                    && inputs.knows(parameter.name())
                    && !rules.containsKey(parameter.name())) {
                rules.put(
                        parameter.name(),
                        new Composition.Rule(
                                inputs.read(
                                        new Entry(
                                                parameter.name(),
                                                place,
                                                Entry.Form.SCALAR,
                                                parameter.name(),
                                                List.of()),
                                        parameter),
                                0,
                                place));
            }
        }
        return rules;
    }

    Map<String, Composition.Rule> read(Entry section) {
        Map<String, Composition.Rule> rules = new HashMap<>();
        Findings all = new Findings();
        all.attempt(() ->
                section.allow(law.parameters().stream().map(Parameter::name).toList(), "parameter"));
        for (Parameter parameter : law.parameters()) {
            all.attempt(() ->
                    section.find(parameter.name()).map(entry -> rules.put(parameter.name(), rule(entry, parameter))));
        }
        all.failOnErrors();
        return rules;
    }

    /** Returns the rule of JSON Schema by which a material with some law has only that law's parameters. */
    static Map<String, Object> schemaOf(Law law) {
        Grammar parameters = Grammar.map();
        for (Parameter parameter : law.parameters()) {
            parameters = parameters.key(
                    parameter.name(),
                    Grammar.of(Map.of(
                            "description",
                            "In " + parameter.unit() + "; " + parameter.range().description())));
        }
        return new TreeMap<>(Map.of(
                "if",
                Map.of("properties", Map.of("law", Map.of("const", law.name()))),
                "then",
                Map.of("properties", Map.of("parameters", parameters.schema()))));
    }

    static long seed(Entry entry) {
        return entry.whole(-LARGEST_SEED, LARGEST_SEED);
    }

    private Composition.Rule rule(Entry entry, Parameter parameter) {
        Quantity quantity = Quantity.of(parameter);
        if (entry.isList()) {
            return new Composition.Rule(perAxis(entry, parameter), 0, entry.place());
        }
        if (!entry.isMap()) {
            return new Composition.Rule(Distribution.constant(entry.number(quantity)), 0, entry.place());
        }
        Entry kind = entry.oneOf(KINDS);
        if (kind.name().equals("formula")) {
            return new Composition.Rule(inputs.read(kind, parameter), 0, entry.place());
        }
        Distribution distribution;
        if (kind.name().equals("uniform")) {
            double[] limits = LoadReader.minAndMax(kind.allow(LIMITS), quantity);
            distribution = Distribution.uniform(limits[0], limits[1]);
        } else {
            double mean = kind.allow(MOMENTS).get("mean").number(quantity);
            double cov = kind.get("cov").number(new Quantity("1", Range.NOT_NEGATIVE));
            distribution =
                    kind.name().equals("normal") ? Distribution.normal(mean, cov) : Distribution.lognormal(mean, cov);
        }
        return new Composition.Rule(
                distribution, kind.find("seed").map(ParameterReader::seed).orElse(0L), entry.place());
    }

    private Composition.PerAxis perAxis(Entry list, Parameter parameter) {
        if (parameter.site() != Parameter.Site.CONDUIT || !(isOwn() || DIRECTED.contains(parameter.name()))) {
            throw list.error(parameter.name()
                    + " has no direction, so it takes one value; only a permeability or a conductivity takes a list");
        }
        if (axes.isEmpty()) {
            throw list.error(
                    "a value for each axis is for a material without an rve; give its conduits a formula of ex, ey and ez instead");
        }
        if (!axes.contains(list.items().size())) {
            throw list.error(
                    parameter.name() + " needs " + axes.get(0) + " values, one for each axis of the mesh, but has "
                            + list.items().size());
        }
        return new Composition.PerAxis(list.items().stream()
                .<Composition.Given>map(item -> {
                    if (item.isMap()) {
                        return inputs.read(item.oneOf(Grammar.map().key("formula", LoadReader.FORMULA)), parameter);
                    }
                    double value = item.number(Quantity.of(parameter));
                    return directions -> Formula.of(value);
                })
                .toList());
    }

    private boolean isOwn() {
        return Laws.builtIn().stream().noneMatch(builtIn -> builtIn.name().equals(law.name()));
    }
}
