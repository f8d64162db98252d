package fe2.formula;

import java.util.Arrays;
import java.util.Set;

/** A number for each site, with the names of the parameters that it was computed from. */
record SiteValues(Set<String> columns, double[] values) implements Formula {
    static Formula of(Set<String> names, double[] values) {
        boolean uniform =
                Arrays.stream(values).allMatch(value -> value == values[0] || Double.compare(value, values[0]) == 0);
        return uniform ? Formula.of(values[0]) : new SiteValues(names, values);
    }

    @Override
    public Set<Variable> variables() {
        return Set.of();
    }

    @Override
    public double at(int site) {
        return values[site];
    }
}
