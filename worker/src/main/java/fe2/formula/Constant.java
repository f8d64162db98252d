package fe2.formula;

import java.util.Set;

/** A number that is the same at every site. */
record Constant(double value) implements Formula {
    @Override
    public Set<Variable> variables() {
        return Set.of();
    }

    @Override
    public Set<String> columns() {
        return Set.of();
    }

    @Override
    public double at(int site) {
        return value;
    }
}
