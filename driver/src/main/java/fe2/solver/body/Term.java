package fe2.solver.body;

import fe2.base.state.StepFailure;
import fe2.base.text.Findings;
import fe2.model.values.Moment;
import fe2.model.values.Span;
import fe2.solver.algebra.FieldMatrix;
import java.util.function.ObjDoubleConsumer;

/**
 * One way in which the nodes lose or gain heat or water. The balance is the change in storage plus the sum of its
 * terms.
 */
public interface Term {
    /** A term whose gains the loads prescribe, so that a step can take in their exact integral. */
    interface Prescribed extends Term {
        /** Adds those gains and their totals, in a step that starts from some values. */
        void addSupply(double[] start, Span span, double[] amounts);

        /** Returns whether its gains jump at a time although no load does. */
        default boolean jumpsAt(double time) {
            return false;
        }
    }

    /**
     * Adds what each unknown loses in a second, and remembers the values as the point of linearization. It may throw a
     * {@link StepFailure}.
     */
    void addLosses(double[] values, Moment moment, double[] losses);

    /** Adds the slopes of the last losses. */
    void addSlopes(FieldMatrix slopes);

    /** Does both at once, which may save work. */
    default void addLossesAndSlopes(double[] values, Moment moment, double[] losses, FieldMatrix slopes) {
        addLosses(values, moment, losses);
        addSlopes(slopes);
    }

    /** Returns whether the slopes that were last added also couple nodes that are no neighbours in the matrix. */
    default boolean hasDistantSlopes() {
        return false;
    }

    /** Adds how the losses change along those slopes with a small change in the values. */
    default void addDistantChange(double[] change, double[] losses) {}

    /** Adds what crosses the body's border, after a correction along the slopes that were last added. */
    default void addFlows(double[] correction, Totals.Flows flows) {}

    /** Gives the values that this term draws a field towards at a moment to an action, with the unknown that is drawn. */
    default void forEachTarget(Moment moment, ObjDoubleConsumer<Integer> action) {}

    /** Warns of whatever makes this term doubtful. */
    default void report(Findings findings) {}
}
