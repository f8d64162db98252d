package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Durations;
import fe2.law.Field;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The highest or the lowest value that one field may have. By the maximum principle, conduction cannot take it beyond
 * the initial and the boundary values; only sources, inflows and reactions move the bound further.
 *
 * <p>Values are multiplied by the sign, so that the code speaks of an upper bound.
 */
final class Bound implements Resumable {

    /** The bound at the end of a step, and the highest value in the body then. */
    private record State(double time, double bound, double extreme, int node) {
        static final State NONE = new State(0, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);

        State with(double other) {
            return new State(time, other, extreme, node);
        }

        double[] numbers() {
            return new double[] {time, bound, extreme, node};
        }

        /** Earlier checkpoints have one more number in the middle. */
        static State of(double[] numbers) {
            return new State(numbers[0], numbers[1], numbers[numbers.length - 2], (int) numbers[numbers.length - 1]);
        }
    }

    private final Field field;
    private final int sign;
    private final String key;
    private State accepted = State.NONE;
    private State trial = State.NONE;
    private State worst = State.NONE.with(0);

    /** Takes 1 for the upper bound and -1 for the lower. */
    Bound(Field field, int sign) {
        this.field = field;
        this.sign = sign;
        key = "bound." + field.key() + (sign > 0 ? ".high" : ".low");
    }

    int sign() {
        return sign;
    }

    /** Widens the bound to an initial or a boundary value. */
    void include(double value) {
        trial = isPassedBy(value) ? trial.with(sign * value) : trial;
    }

    boolean isPassedBy(double value) {
        return sign * value > trial.bound;
    }

    /** Returns how far a value is inside the bound. */
    double room(double value) {
        return trial.bound - sign * value;
    }

    /**
     * Takes the highest or lowest value in the body, and how far sources and reactions alone may have moved a value
     * beyond the bound.
     */
    void endStep(double time, double extreme, int node, double push) {
        double moved = Math.max(trial.bound, Math.min(sign * extreme, trial.bound + push));
        trial = new State(time, moved, sign * extreme, node);
    }

    /** Takes the highest or lowest value that a repair has left. */
    void repaired(double extreme, int node) {
        trial = new State(trial.time, trial.bound, sign * extreme, node);
    }

    /** Returns how far the step that has just ended went beyond the bound. */
    double excess() {
        return trial.extreme - trial.bound;
    }

    /** A steady state forgets the values before it. */
    void commit(boolean forget) {
        worst = breachOf(trial) > breachOf(worst) ? trial : worst;
        accepted = forget ? State.NONE : trial;
        trial = accepted;
    }

    void rollBack() {
        trial = accepted;
    }

    /** Describes the largest excess over the bound or the field's own range, if it is larger than a slack. */
    Optional<String> breach(double slack, Grid grid, BiFunction<Integer, Double, Double> valueAtNode, String remedy) {
        if (breachOf(worst) <= slack) {
            return Optional.empty();
        }
        String cause = worst.bound > edge() + slack
                ? "the end of its range; an inflow or a source moves more water than the material can "
                        + (sign > 0 ? "hold" : "give")
                : "the bound that the initial state, the loads and the sources allow; " + remedy;
        return Optional.of("the " + field.key() + " at " + grid.placeOf(worst.node) + " reaches "
                + field.text(valueAtNode.apply(worst.node, sign * worst.extreme)) + " after "
                + Durations.text(worst.time) + ", which is "
                + field.differenceText(breachOf(worst)) + (sign > 0 ? " above " : " below ")
                + field.text(valueAtNode.apply(worst.node, sign * Math.min(worst.bound, edge()))) + ", " + cause);
    }

    @Override
    public void save(Archive archive) {
        archive.put(key, accepted.numbers());
        archive.put(key + ".worst", worst.numbers());
    }

    @Override
    public void restore(Archive archive) {
        accepted = State.of(archive.get(key));
        worst = State.of(archive.get(key + ".worst"));
        trial = accepted;
    }

    boolean isSavedIn(Archive archive) {
        return archive.has(key);
    }

    private double breachOf(State state) {
        return state.extreme - Math.min(state.bound, edge());
    }

    private double edge() {
        return sign > 0 ? field.range().high() : -field.range().low();
    }
}
