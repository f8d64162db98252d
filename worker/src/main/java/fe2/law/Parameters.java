package fe2.law;

import fe2.formula.Formula;
import fe2.formula.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The values of a law's parameters on one lattice, in SI: each a constant, a column, or a formula of columns and of
 * inputs, which are known at each point of the body.
 */
public record Parameters(Map<String, Formula> values) {
    public boolean has(Parameter parameter) {
        return values.containsKey(parameter.name());
    }

    /** Returns the value of a parameter, or zero if it is optional and was not given. */
    public Formula get(Parameter parameter) {
        return values.getOrDefault(parameter.name(), Formula.of(0));
    }

    /**
     * Returns the value of a conduits' parameter in the control volumes, each of which has the mean of its own
     * conduits.
     */
    public Formula inVolumes(Parameter parameter) {
        return values.getOrDefault(nameInVolumes(parameter), get(parameter));
    }

    /** Returns the name under which that mean stands among the values, where the parameter varies. */
    public static String nameInVolumes(Parameter parameter) {
        return parameter.name() + " in volumes";
    }

    /** Returns the inputs, in the order in which points carry them. */
    public List<Variable> inputs() {
        return values.values().stream()
                .flatMap(value -> value.variables().stream())
                .distinct()
                .sorted(Comparator.comparing(Variable::name))
                .toList();
    }
}
