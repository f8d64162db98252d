package fe2.formula;

import java.io.Serializable;
import java.util.Set;

/** A quantity that is given when the formula is evaluated. */
public record Variable(String name) implements Formula, Serializable {
    @Override
    public Set<Variable> variables() {
        return Set.of(this);
    }

    @Override
    public Set<String> columns() {
        return Set.of();
    }
}
