package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Composite;
import fe2.model.values.Load;

/** The sunshine that a bare face absorbs, in W/m². */
public record Sun(Load absorbed) {
    static final Grammar KEYS = Grammar.map().keys(Grammar.IN_TIME, "irradiance", "absorptivity");

    static Sun read(Entry entry, Condition.Context context) {
        entry.allow(KEYS);
        return new Sun(Composite.product(
                context.value(entry.get("irradiance"), new Quantity("W/m2", Range.NOT_NEGATIVE)),
                context.value(entry.get("absorptivity"), new Quantity("1", Range.closed(0, 1)))));
    }
}
