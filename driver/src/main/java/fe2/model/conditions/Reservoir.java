package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;

/**
 * Hydrostatic pressure below a water level, and none above it.
 *
 * @param up the vertical axis
 * @param unitWeight density times gravity
 * @param source how the case states it
 */
public record Reservoir(TimeFunction level, int up, double unitWeight, Entry source) implements Condition, WaterLevel {
    private static final double WATER_DENSITY = 1000;
    private static final double GRAVITY = 9.81;
    private static final Grammar KEYS = Grammar.map()
            .key("level", Grammar.IN_TIME)
            .key("up", Grammar.AXIS)
            .keys(Grammar.QUANTITY, "density", "gravity");
    static final Kind KIND = new Kind(
            List.of("reservoir"),
            Grammar.map().key("reservoir", KEYS),
            (entry, context) -> read(entry.get("reservoir"), context));

    private static Reservoir read(Entry entry, Context context) {
        if (context.field() != Field.PRESSURE) {
            throw entry.error(
                    "a reservoir prescribes pressure, not " + context.field().key());
        }
        entry.allow(KEYS);
        return new Reservoir(
                context.value(entry.get("level"), Quantity.COORDINATE),
                context.up(entry),
                entry.number("density", new Quantity("kg/m3", Range.POSITIVE), WATER_DENSITY)
                        * entry.number("gravity", new Quantity("m/s2", Range.POSITIVE), GRAVITY),
                entry);
    }

    @Override
    public Effect at(double time, Site site) {
        return new Effect.Held(unitWeight * Math.max(0, level.at(time, site) - site.position()[up]));
    }

    @Override
    public List<TimeFunction> loads() {
        return List.of(level);
    }

    @Override
    public boolean holds() {
        return true;
    }
}
