package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Quantity;
import fe2.law.Law;
import fe2.law.Parameter;
import fe2.law.Range;
import fe2.model.Composition;
import fe2.model.Distribution;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Reads the values and distributions of a law's parameters. */
final class ParameterReader {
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

    static long seed(Entry entry) {
        return entry.whole(-LARGEST_SEED, LARGEST_SEED);
    }

    private static Composition.Rule rule(Entry entry, Quantity quantity) {
        if (!entry.isMap()) {
            return new Composition.Rule(Distribution.constant(entry.number(quantity)), 0, entry.place());
        }
        Entry kind = entry.oneOf("lognormal", "normal", "uniform");
        Distribution distribution;
        if (kind.name().equals("uniform")) {
            double[] limits = LoadReader.minAndMax(kind.allow("min", "max", "seed"), quantity);
            distribution = Distribution.uniform(limits[0], limits[1]);
        } else {
            double mean = kind.allow("mean", "cov", "seed").get("mean").number(quantity);
            double cov = kind.get("cov").number(new Quantity("1", Range.NOT_NEGATIVE));
            distribution =
                    kind.name().equals("normal") ? Distribution.normal(mean, cov) : Distribution.lognormal(mean, cov);
        }
        return new Composition.Rule(
                distribution, kind.find("seed").map(ParameterReader::seed).orElse(0L), entry.place());
    }
}
