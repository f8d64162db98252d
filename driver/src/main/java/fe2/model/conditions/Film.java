package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;

/** An outflow in proportion to the excess over an ambient value. */
public record Film(TimeFunction ambient, double transfer) implements Condition {
    static final Kind KIND = new Kind(
            List.of("ambient", "transfer"),
            Grammar.map().key("ambient", Grammar.IN_TIME).key("transfer", Grammar.QUANTITY),
            Film::read);

    private static Film read(Entry entry, Context context) {
        Field field = context.field();
        String unit = field.fluxUnit() + (field == Field.HUMIDITY ? "" : field == Field.PRESSURE ? "/Pa" : "/K");
        return new Film(
                context.value(entry.get("ambient"), Quantity.of(field)),
                entry.get("transfer").number(new Quantity(unit, Range.NOT_NEGATIVE)));
    }

    @Override
    public Effect at(double time, Site site) {
        double outside = ambient.at(time, site);
        return new Effect.Exchange(
                value -> transfer * (value - outside), value -> transfer, transfer > 0 ? List.of(outside) : List.of());
    }

    @Override
    public List<TimeFunction> loads() {
        return List.of(ambient);
    }

    @Override
    public boolean anchors() {
        return transfer > 0;
    }
}
