package fe2.model.conditions;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** What a condition does at one place and one time. */
public sealed interface Effect {
    Exchange NONE = new Exchange(value -> 0, value -> 0, List.of());

    /** The field has a given value. */
    record Held(double value) implements Effect {}

    /**
     * A flux density out of the body, and its slope, as functions of the field.
     *
     * @param targets the values that it draws the field towards, which the field may therefore reach
     */
    record Exchange(DoubleUnaryOperator outflow, DoubleUnaryOperator slope, List<Double> targets) implements Effect {}
}
