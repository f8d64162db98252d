package fe2.model.conditions;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What a condition does at one place and one time. */
public sealed interface Effect {
    Open SEEPING = new Open(0, Double.POSITIVE_INFINITY);

    Exchange NONE = new Exchange(value -> 0, value -> 0, List.of());

    /** The field has a given value. */
    record Held(double value) implements Effect {}

    /**
     * The pressure is at most zero, and water leaves where it is zero. Until the suction reaches a limit, a flux density evaporates.
     */
    record Open(double evaporation, double suctionLimit) implements Effect {}

    /** A flux density out of the body, and its slope, as functions of the field.
     *
     * @param targets the values that it draws the field towards, which the field may therefore reach
     */
    record Exchange(DoubleUnaryOperator outflow, DoubleUnaryOperator slope, List<Double> targets) implements Effect {
        /** Returns this exchange and a share of another. */
        public Exchange plus(double share, Exchange other) {
            return share == 0
                    ? this
                    : new Exchange(
                            value -> outflow.applyAsDouble(value) + share * other.outflow.applyAsDouble(value),
                            value -> slope.applyAsDouble(value) + share * other.slope.applyAsDouble(value),
                            Stream.concat(targets.stream(), other.targets.stream())
                                    .toList());
        }
    }
}
