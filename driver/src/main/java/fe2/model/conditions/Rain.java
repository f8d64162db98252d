package fe2.model.conditions;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.values.Composite;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Operator;
import fe2.model.values.Site;
import java.util.List;

/**
 * Rain on a face, or evaporation where it is negative. The face takes that flux density for as long as its pressure stays between
 * zero and a limit to the suction. Beyond that, the rest runs off, or does not evaporate.
 */
public record Rain(Load rate, double suctionLimit) implements Condition {
    /** About where plants wilt, in Pa. */
    private static final double USUAL_LIMIT = 1e6;

    static final Kind KIND = new Kind(
            List.of("rain", "suction-limit"),
            Grammar.map().key("rain", Grammar.IN_TIME).key("suction-limit", Grammar.QUANTITY),
            Rain::read);

    private static Rain read(Entry entry, Context context) {
        if (context.field() != Field.PRESSURE) {
            throw entry.error(
                    "rain is a condition for pressure, not " + context.field().key());
        }
        return new Rain(
                context.value(entry.get("rain"), new Quantity(Field.PRESSURE.fluxUnit(), Range.ANY)),
                entry.number("suction-limit", new Quantity("Pa", Range.POSITIVE), USUAL_LIMIT));
    }

    @Override
    public Effect at(Moment moment, Site site) {
        return new Effect.Open(Math.max(0, -rate.at(moment, site)), suctionLimit);
    }

    @Override
    public Load supply(double pouredAt) {
        return Composite.of(Operator.MAX, Load.Constant.ZERO, rate);
    }

    @Override
    public List<Load> loads() {
        return List.of(rate);
    }

    @Override
    public List<Load> sampledLoads() {
        return List.of(Composite.of(Operator.MIN, Load.Constant.ZERO, rate));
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
