package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.Distribution;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Reads the values and distributions of a law's parameters. */
final class ParameterReader {
    private static final Grammar MOMENTS =
            Grammar.map().keys(Grammar.QUANTITY, "mean", "cov").key("seed", Grammar.WHOLE);
    private static final Grammar LIMITS =
            Grammar.map().keys(Grammar.QUANTITY, "min", "max").key("seed", Grammar.WHOLE);

    /** The forms of a parameter that is not a number. */
    static final Grammar KINDS =
            Grammar.map().keys(MOMENTS, "lognormal", "normal").key("uniform", LIMITS);

    private static final long LARGEST_SEED = 1L << 53;

    private ParameterReader() {}

    static Map<String, Composition.Rule> readWithPreset(Entry material, Law law) {
        Map<String, Composition.Rule> rules = new HashMap<>();
        material.find("preset")
                .ifPresent(preset -> Objects.requireNonNull(
                                law.presets().get(preset.choice(law.presets().keySet())))
                        .forEach((name, value) -> rules.put(
                                name, new Composition.Rule(Distribution.constant(value), 0, preset.place()))));
        rules.putAll(read(material.section("parameters"), law));
        return rules;
    }

    static Map<String, Composition.Rule> read(Entry section, Law law) {
        Map<String, Composition.Rule> rules = new HashMap<>();
        Findings all = new Findings();
        all.attempt(() ->
                section.allow(law.parameters().stream().map(Parameter::name).toList(), "parameter"));
        for (Parameter parameter : law.parameters()) {
            all.attempt(() -> section.find(parameter.name())
                    .map(entry -> rules.put(parameter.name(), rule(entry, Quantity.of(parameter)))));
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

    private static Composition.Rule rule(Entry entry, Quantity quantity) {
        if (!entry.isMap()) {
            return new Composition.Rule(Distribution.constant(entry.number(quantity)), 0, entry.place());
        }
        Entry kind = entry.oneOf(KINDS);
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
}
