package fe2.model.conditions;

import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;

/** A given flux density into the body. */
public record Inflow(Load density) implements Condition {
    static final Kind KIND = new Kind(
            List.of("inflow"),
            Grammar.map().key("inflow", Grammar.IN_TIME),
            (entry, context) -> new Inflow(context.value(
                    entry.get("inflow"), new Quantity(context.field().fluxUnit(), Range.ANY))));

    @Override
    public Effect at(Moment moment, Site site) {
        return Effect.NONE;
    }

    @Override
    public List<Load> loads() {
        return List.of(density);
    }

    @Override
    public Load supply(double pouredAt) {
        return density;
    }

    @Override
    public List<Load> sampledLoads() {
        return List.of();
    }
}
