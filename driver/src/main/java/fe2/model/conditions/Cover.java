package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Combination;
import fe2.model.values.Deadline;
import fe2.model.values.TimeFunction;
import java.util.List;

/**
 * Forms or blankets on a face, until they are stripped.
 *
 * @param resistance zero once the cover is off
 */
public record Cover(TimeFunction resistance, List<TimeFunction> loads) {
    static final Cover NONE = new Cover(new TimeFunction.Constant(0), List.of());
    static final Grammar KEYS = Grammar.map().key("resistance", Grammar.IN_TIME).keys(Grammar.QUANTITY, "until", "for");

    static Cover read(Entry entry, Condition.Context context) {
        String unit =
                switch (context.field()) {
                    case TEMPERATURE -> "m2 K/W";
                    case HUMIDITY -> "m2 s/kg";
                    case PRESSURE -> "m2 s Pa/kg";
                };
        TimeFunction resistance =
                context.value(entry.allow(KEYS).get("resistance"), new Quantity(unit, Range.NOT_NEGATIVE));
        if (entry.has("until")) {
            entry.refuse("and until exclude each other", "for");
        }
        TimeFunction isOn = entry.has("for")
                ? Deadline.afterEach(context.pours(), entry.get("for").number(Quantity.DURATION))
                : Deadline.until(entry.number("until", Quantity.DURATION, Double.POSITIVE_INFINITY));
        return new Cover(Combination.product(resistance, isOn), List.of(resistance, isOn));
    }
}
