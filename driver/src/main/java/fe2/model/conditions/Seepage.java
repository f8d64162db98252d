package fe2.model.conditions;

import fe2.base.text.Grammar;
import fe2.law.Field;
import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;

/**
 * A face that is open to the air, or a drain. Where water reaches it, it leaves at zero pressure; elsewhere nothing
 * passes.
 */
public record Seepage() implements Condition {
    static final Kind KIND = new Kind(List.of("seepage"), Grammar.map(), (entry, context) -> {
        if (context.field() != Field.PRESSURE) {
            throw entry.error("seepage is a condition for pressure, not "
                    + context.field().key());
        }
        return new Seepage();
    });

    @Override
    public Effect at(Moment moment, Site site) {
        return Effect.SEEPING;
    }

    @Override
    public List<Load> loads() {
        return List.of();
    }

    @Override
    public boolean anchors() {
        return true;
    }
}
