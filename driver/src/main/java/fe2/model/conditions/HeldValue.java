package fe2.model.conditions;

import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import java.util.List;

/** The field is held at a value. */
public record HeldValue(TimeFunction value) implements Condition {
    @Override
    public Effect at(double time, Site site) {
        return new Effect.Held(value.at(time, site));
    }

    @Override
    public List<TimeFunction> loads() {
        return List.of(value);
    }

    @Override
    public boolean holds() {
        return true;
    }
}
