package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.model.values.Combination;
import fe2.model.values.Site;
import fe2.model.values.SiteValue;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One condition below a moving level, and another above it. Two exchanges share a node by how much of its area is wet.
 * Where one of the two holds the field, the node's own height decides.
 *
 * @param up the vertical axis
 * @param source how the case states it
 */
public record Waterline(TimeFunction level, int up, Condition below, Condition above, Entry source)
        implements Condition, WaterLevel {
    /** The name in formulas of the distance below the level. */
    public static final String DEPTH = "depth";

    private static final Grammar KEYS = Grammar.map()
            .key("level", Grammar.IN_TIME)
            .keys(Grammar.CONDITION, "below", "above")
            .key("up", Grammar.AXIS);
    static final Kind KIND = new Kind(List.of("level", "below", "above"), KEYS, Waterline::read);

    private static Waterline read(Entry entry, Context context) {
        TimeFunction level = context.value(entry.get("level"), Quantity.COORDINATE);
        int up = context.vertical().up(entry);
        List<TimeFunction> levelAndHeight = List.of(level, new SiteValue(site -> site.position()[up]));
        Condition sealed = new Inflow(new TimeFunction.Constant(0));
        if (!entry.has("below") && !entry.has("above")) {
            throw entry.error("a level needs a condition 'below' it, 'above' it, or both");
        }
        return new Waterline(
                level,
                up,
                entry.find("below")
                        .map(wet -> context.condition(
                                wet,
                                DEPTH,
                                new Combination(levelAndHeight, values -> Math.max(0, values[0] - values[1]))))
                        .orElse(sealed),
                entry.find("above")
                        .map(dry -> context.condition(
                                dry,
                                DEPTH,
                                new Combination(levelAndHeight, values -> Math.min(0, values[0] - values[1]))))
                        .orElse(sealed),
                entry);
    }

    @Override
    public Effect at(double time, Site site) {
        double wet = wetShare(level.at(time, site), site);
        if (wet == 0 || wet == 1) {
            return (wet == 1 ? below : above).at(time, site);
        }
        Effect lower = below.at(time, site);
        Effect upper = above.at(time, site);
        return lower instanceof Effect.Exchange water && upper instanceof Effect.Exchange air
                ? Effect.NONE.plus(wet, water).plus(1 - wet, air)
                : wet >= 0.5 ? lower : upper;
    }

    @Override
    public Optional<TimeFunction> supply() {
        if (Stream.of(below, above)
                .allMatch(side -> side.supply()
                        .filter(supply -> !supply.equals(new TimeFunction.Constant(0)))
                        .isEmpty())) {
            return Optional.empty();
        }
        TimeFunction wet = below.supply().orElse(new TimeFunction.Constant(0));
        TimeFunction dry = above.supply().orElse(new TimeFunction.Constant(0));
        return Optional.of(new Combination(
                List.of(new WetShare(), wet, dry), values -> values[0] * values[1] + (1 - values[0]) * values[2]));
    }

    @Override
    public List<TimeFunction> loads() {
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
        double span = site.patch().extent(up);
        if (below.holds() || above.holds() || span <= ON_THE_LINE) {
            return site.position()[up] <= height + ON_THE_LINE ? 1 : 0;
        }
        return Math.max(0, Math.min(1, (height - site.patch().low()[up]) / span));
    }

    /** The share of a site's area that is under water. */
    private final class WetShare implements TimeFunction {
        @Override
        public double at(double time) {
            return 1;
        }

        @Override
        public double at(double time, Site site) {
            return wetShare(level.at(time, site), site);
        }

        @Override
        public double nextChange(double time) {
            return level.nextChange(time);
        }

        @Override
        public double longestStep(double time) {
            return level.longestStep(time);
        }
    }

    @Override
    public Stream<Condition> parts() {
        return Stream.of(Stream.<Condition>of(this), below.parts(), above.parts())
                .flatMap(parts -> parts);
    }
}
