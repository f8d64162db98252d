package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.model.values.Composite;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Operator;
import fe2.model.values.Site;
import java.util.List;
import java.util.stream.Stream;

/**
 * One condition below a moving level, and another above it. Two exchanges share a node by how much of its area is wet.
 * Where one of the two holds the field, the node's own height decides.
 *
 *
 * @param source how the case states it
 */
public record Waterline(Load level, Up up, Condition below, Condition above, Entry source)
        implements Condition, WaterLevel {
    /** The name in formulas of the distance below the level. */
    public static final String DEPTH = "depth";

    /** A level face is wet if the water lacks no more than this, in m. */
    private static final double ROUNDING = 1e-11;

    private static final Grammar KEYS = Grammar.map()
            .key("level", Grammar.IN_TIME)
            .keys(Grammar.CONDITION, "below", "above")
            .key("up", Grammar.AXIS);
    static final Kind KIND = new Kind(List.of("level", "below", "above"), KEYS, Waterline::read);

    private static Waterline read(Entry entry, Context context) {
        Load level = context.value(entry.get("level"), Quantity.COORDINATE);
        Up up = context.vertical().up(entry);
        Load depth = up.depthBelow(level);
        Condition sealed = new Inflow(Load.Constant.ZERO);
        if (!entry.has("below") && !entry.has("above")) {
            throw entry.error("a level needs a condition 'below' it, 'above' it, or both");
        }
        return new Waterline(
                level,
                up,
                entry.find("below")
                        .map(wet ->
                                context.condition(wet, DEPTH, Composite.of(Operator.MAX, Load.Constant.ZERO, depth)))
                        .orElse(sealed),
                entry.find("above")
                        .map(dry ->
                                context.condition(dry, DEPTH, Composite.of(Operator.MIN, Load.Constant.ZERO, depth)))
                        .orElse(sealed),
                entry);
    }

    @Override
    public Effect at(Moment moment, Site site) {
        double wet = wetShare(up.height(level.at(moment, site)), site);
        if (wet == 0 || wet == 1) {
            return (wet == 1 ? below : above).at(moment, site);
        }
        Effect lower = below.at(moment, site);
        Effect upper = above.at(moment, site);
        return lower instanceof Effect.Exchange water && upper instanceof Effect.Exchange air
                ? Effect.NONE.plus(wet, water).plus(1 - wet, air)
                : wet >= 0.5 ? lower : upper;
    }

    @Override
    public Load supply(double pouredAt) {
        Load wet = below.supply(pouredAt);
        Load dry = above.supply(pouredAt);
        return wet.equals(dry)
                ? wet
                : Composite.of(
                        Operator.IF,
                        Composite.of(Operator.PLUS, up.depthBelow(level), new Load.Constant(ROUNDING)),
                        wet,
                        dry);
    }

    @Override
    public boolean needsOpenFace(Field field) {
        return true;
    }

    @Override
    public List<Load> loads() {
        return Stream.of(List.of(level), below.loads(), above.loads())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public boolean holds() {
        return below.holds() && above.holds();
    }

    @Override
    public boolean anchors() {
        return below.anchors() || above.anchors();
    }

    private double wetShare(double height, Site site) {
        double span = site.patch().extent(up.axis());
        if (below.holds() || above.holds() || span <= ON_THE_LINE) {
            return up.heightOf(site.position()) <= height + ON_THE_LINE ? 1 : 0;
        }
        return Math.max(0, Math.min(1, (height - up.foot(site.patch())) / span));
    }

    @Override
    public Stream<Condition> parts() {
        return Stream.of(Stream.<Condition>of(this), below.parts(), above.parts())
                .flatMap(parts -> parts);
    }

    @Override
    public List<Load> sampledLoads() {
        return Stream.of(List.of(level), below.sampledLoads(), above.sampledLoads())
                .flatMap(List::stream)
                .toList();
    }
}
