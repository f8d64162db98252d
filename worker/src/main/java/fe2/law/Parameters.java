package fe2.law;

import fe2.formula.Formula;
import java.util.Map;

/** The values of a law's parameters on one lattice, in SI: each a constant or a column. */
public record Parameters(Map<String, Formula> values) {
    public boolean has(Parameter parameter) {
        return values.containsKey(parameter.name());
    }

    /** Returns the value of a parameter, or zero if it is optional and was not given. */
    public Formula get(Parameter parameter) {
        return values.getOrDefault(parameter.name(), Formula.of(0));
    }
}
