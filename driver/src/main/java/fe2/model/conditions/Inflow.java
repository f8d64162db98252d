package fe2.model.conditions;

import fe2.base.text.Grammar;
import fe2.base.text.Quantity;
import fe2.law.Range;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;
import java.util.Optional;

/** A given flux density into the body. */
public record Inflow(TimeFunction density) implements Condition {
    static final Kind KIND = new Kind(
            List.of("inflow"),
            Grammar.map().key("inflow", Grammar.IN_TIME),
            (entry, context) -> new Inflow(context.value(
                    entry.get("inflow"), new Quantity(context.field().fluxUnit(), Range.ANY))));

    @Override
    public Effect at(double time, Site site) {
        return Effect.NONE;
    }

    @Override
    public List<TimeFunction> loads() {
        return List.of(density);
    }

    @Override
    public Optional<TimeFunction> supply() {
        return Optional.of(density);
    }
}
