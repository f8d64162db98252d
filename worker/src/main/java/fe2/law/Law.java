package fe2.law;

import fe2.formula.Formula;
import fe2.formula.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A constitutive law for one or more coupled fields. Each field obeys d(stored)/dt + div j = source.
 *
 * <p>The formulas may use {@link Field#value()} of each of the law's fields. They must stay finite for the trial
 * values of a Newton iteration, which can leave a field's physical range.
 */
public interface Law extends Serializable {
    /** The gradient of a field along a conduit. */
    Variable GRADIENT = new Variable("gradient");

    /** Returns the name in case files. */
    String name();

    List<Field> fields();

    List<Parameter> parameters();

    /** Returns the positive λ in the conduit's flux density j = -λ g. It may depend on {@link #GRADIENT}. */
    Formula conductivity(Field field, Parameters parameters);

    /** Returns the mass or heat in a unit volume. It may depend on the degrees of the reactions. */
    Formula stored(Field field, Parameters parameters);

    /** Returns the mass or heat that a unit volume gains in a second. */
    default Formula source(Field field, Parameters parameters) {
        return Formula.of(0);
    }

    /**
     * Returns ρc, if the stored heat has the part ρc (T - 0 °C). Where that changes in time, the temperature stays as it is, and not the
     * stored heat.
     */
    default Optional<Formula> heatCapacity(Parameters parameters) {
        return Optional.empty();
    }

    /** Returns the internal variables. */
    default List<Reaction> reactions(Parameters parameters) {
        return List.of();
    }

    /** Returns named sets of parameter values, in SI. */
    default Map<String, Map<String, Double>> presets() {
        return Map.of();
    }

    /** Returns why parameters that are each in their range do not go together, if they do not. */
    default Optional<String> objection(Parameters parameters) {
        return Optional.empty();
    }

    /** Returns whether a positive pressure stands for a suction, which does not suit water that has weight. */
    default boolean takesSuction(Parameters parameters) {
        return false;
    }
}
