package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.Timing;

/** Reads the section "time". */
final class TimingReader {
    private static final Grammar ANALYSIS = Grammar.choice("steady", "transient");
    private static final Grammar SCHEME = Grammar.choice("backward-euler", "generalized-alpha");
    static final Grammar GRAMMAR = Grammar.map()
            .key("analysis", ANALYSIS)
            .key("start", Grammar.TEXT)
            .key("end", Grammar.QUANTITY)
            .key("step", Grammar.either(Grammar.choice("auto"), Grammar.QUANTITY))
            .key("scheme", SCHEME)
            .keys(Grammar.QUANTITY, "spectral-radius", "tolerance", "max-step");

    /** The default error of a step: 0.0002 in humidity, 0.02 K, or that share of the largest pressure. */
    private static final double TOLERANCE = 2e-4;

    private static final double SPECTRAL_RADIUS = 0.5;
    private static final double MOST_STEPS = 1e9;

    private TimingReader() {}

    static Timing read(Entry section) {
        Findings.all(
                () -> section.allow(GRAMMAR),
                () -> section.get("analysis").choice(ANALYSIS),
                () -> section.number("end", Quantity.DURATION, 1),
                () -> section.find("step")
                        .filter(step -> !step.is("auto"))
                        .ifPresent(step -> step.number(Quantity.TIME)));
        boolean steady = section.get("analysis").choice(ANALYSIS).equals("steady");
        double end = steady
                ? section.number("end", Quantity.DURATION, 1)
                : section.get("end").number(Quantity.DURATION);
        Quantity step = new Quantity("s", Range.atLeast(end / MOST_STEPS));
        boolean auto = section.find("step").map(entry -> entry.is("auto")).orElse(!steady);
        if (auto && !steady) {
            section.refuse("needs a fixed step; step: auto has a scheme of its own", "scheme", "spectral-radius");
            double tolerance = section.number("tolerance", new Quantity("1", Range.closed(1e-9, 0.1)), TOLERANCE);
            return new Timing(
                    Timing.Method.AUTO, end, section.number("max-step", step, Double.POSITIVE_INFINITY), tolerance, 0);
        }
        section.refuse("is for a transient analysis with step: auto", "tolerance", "max-step");
        boolean alpha = section.find("scheme")
                .filter(entry -> entry.choice(SCHEME).equals("generalized-alpha"))
                .isPresent();
        if (!alpha) {
            section.refuse("is for scheme: generalized-alpha", "spectral-radius");
        }
        return new Timing(
                steady ? Timing.Method.STEADY : alpha ? Timing.Method.GENERALIZED_ALPHA : Timing.Method.BACKWARD_EULER,
                end,
                auto ? Double.POSITIVE_INFINITY : section.number("step", step, Double.POSITIVE_INFINITY),
                0,
                section.number("spectral-radius", new Quantity("1", Range.closed(0, 1)), SPECTRAL_RADIUS));
    }
}
