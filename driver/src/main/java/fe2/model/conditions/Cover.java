package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Load;

/**
 * Forms or blankets on a face, until they are stripped.
 *
 * @param duration for how long it is on, from time zero or from the pour of each face
 */
public record Cover(Load resistance, double duration, boolean fromPour) {
    static final Cover NONE = new Cover(Load.Constant.ZERO, Double.POSITIVE_INFINITY, false);
    static final Grammar KEYS = Grammar.map().key("resistance", Grammar.IN_TIME).keys(Grammar.QUANTITY, "until", "for");

    static Cover read(Entry entry, Condition.Context context) {
        String unit =
                switch (context.field()) {
                    case TEMPERATURE -> "m2 K/W";
                    case HUMIDITY -> "m2 s/kg";
                    case PRESSURE -> "m2 s Pa/kg";
                };
        Load resistance = context.value(entry.allow(KEYS).get("resistance"), new Quantity(unit, Range.NOT_NEGATIVE));
        if (entry.has("until")) {
            entry.refuse("and until exclude each other", "for");
        }
        return new Cover(
                resistance,
                entry.number(entry.has("for") ? "for" : "until", Quantity.DURATION, Double.POSITIVE_INFINITY),
                entry.has("for"));
    }

    /** Returns when it is stripped from a face that was poured at a time. */
    double end(double pouredAt) {
        return duration + (fromPour ? pouredAt : 0);
    }
}
