package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;
import java.util.Optional;

/** What a bare face radiates to the sky: ε σ (T⁴ - T_sky⁴). */
public record Radiation(double emissivity, Load sky) {
    static final Grammar KEYS =
            Grammar.map().key("emissivity", Grammar.QUANTITY).key("sky", Grammar.IN_TIME);
    private static final double STEFAN_BOLTZMANN = 5.670374419e-8;

    static Optional<Radiation> read(Entry film, Load ambient, Condition.Context context) {
        if (!film.has("emissivity")) {
            film.refuse("needs an emissivity", "sky");
        }
        double emissivity = film.number("emissivity", new Quantity("1", Range.closed(0, 1)), 0);
        Load sky = film.find("sky")
                .map(entry -> context.value(entry, Quantity.of(Field.TEMPERATURE)))
                .orElse(ambient);
        return emissivity > 0 ? Optional.of(new Radiation(emissivity, sky)) : Optional.empty();
    }

    /** The absolute value keeps the outflow rising for a trial value below absolute zero. */
    Effect.Exchange at(Moment moment, Site site) {
        double outside = sky.at(moment, site);
        double factor = emissivity * STEFAN_BOLTZMANN;
        return new Effect.Exchange(
                value -> factor * (value * cube(value) - outside * cube(outside)),
                value -> 4 * factor * cube(value),
                List.of(outside));
    }

    private static double cube(double value) {
        return Math.abs(value * value * value);
    }
}
