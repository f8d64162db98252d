package fe2.model.conditions;

import fe2.model.values.Load;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.util.List;

/** The field is held at a value. */
public record HeldValue(Load value) implements Condition {
    @Override
    public Effect at(Moment moment, Site site) {
        return new Effect.Held(value.at(moment, site));
    }

    @Override
    public List<Load> loads() {
        return List.of(value);
    }

    @Override
    public boolean holds() {
        return true;
    }
}
