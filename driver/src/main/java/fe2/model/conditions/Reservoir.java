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

/**
 * Hydrostatic pressure below a water level.
 *
 *
 * @param source how the case states it
 */
public record Reservoir(Load level, Up up, double density, double gravity, Above above, Entry source)
        implements Condition, WaterLevel {
    /** The density of water, in kg/m³. */
    public static final double WATER = 1000;

    private static final Grammar KEYS = Grammar.map()
            .key("level", Grammar.IN_TIME)
            .key("up", Grammar.AXIS)
            .keys(Grammar.QUANTITY, "density", "gravity")
            .key("above", Grammar.choice(Above.values()));

    static final Kind KIND = new Kind(
            List.of("reservoir"),
            Grammar.map().key("reservoir", KEYS),
            (entry, context) -> read(entry.get("reservoir"), context));

    /** What holds above the level. */
    public enum Above {
        ZERO,
        SEEPAGE,
        SEALED
    }

    private static Reservoir read(Entry entry, Context context) {
        if (context.field() != Field.PRESSURE) {
            throw entry.error(
                    "a reservoir prescribes pressure, not " + context.field().key());
        }
        entry.allow(KEYS);
        return new Reservoir(
                context.value(entry.get("level"), Quantity.COORDINATE),
                context.vertical().up(entry),
                entry.number("density", new Quantity("kg/m3", Range.POSITIVE), WATER),
                entry.number(
                        "gravity",
                        new Quantity("m/s2", Range.POSITIVE),
                        context.vertical().acceleration()),
                entry.find("above")
                        .map(word -> word.choice(Above.values()))
                        .orElse(context.hasFreeSurface() ? Above.SEEPAGE : Above.ZERO),
                entry);
    }

    /** Returns the acceleration that makes its pressure hydrostatic. */
    public double[] acceleration() {
        double[] vector = new double[3];
        vector[up.axis()] = -up.sign() * gravity;
        return vector;
    }

    @Override
    public Effect at(Moment moment, Site site) {
        double depth = up.height(level.at(moment, site)) - up.heightOf(site.position());
        if (depth >= -ON_THE_LINE || above == Above.ZERO) {
            return new Effect.Held(density * gravity * Math.max(0, depth));
        }
        return above == Above.SEEPAGE ? Effect.SEEPING : Effect.NONE;
    }

    @Override
    public List<Load> loads() {
        return List.of(level);
    }

    @Override
    public boolean holds() {
        return above == Above.ZERO;
    }

    @Override
    public boolean anchors() {
        return true;
    }

    @Override
    public boolean needsOpenFace(Field field) {
        return true;
    }
}
