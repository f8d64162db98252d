package fe2.solver.balance;

import fe2.base.state.StepFailure;
import fe2.base.text.Findings;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import fe2.solver.algebra.FieldMatrix;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleBiFunction;

/**
 * One way in which the nodes lose or gain heat or water. The balance is the change in storage plus the sum of its
 * terms.
 */
public interface Term {
    /**
     * Adds what each unknown loses in a second, and remembers the values as the point of linearization. It may throw a
     * {@link StepFailure}.
     */
    void addLosses(double[] values, double time, double[] losses);

    /** Adds the slopes of the last losses. */
    void addSlopes(FieldMatrix slopes);

    /** Does both at once, which may save work. */
    default void addLossesAndSlopes(double[] values, double time, double[] losses, FieldMatrix slopes) {
        addLosses(values, time, losses);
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

    /** Adds a measure, such as the integral over a step, of the gains that the loads prescribe whatever the values. */
    default void addSupply(ToDoubleBiFunction<TimeFunction, Site> measure, double[] amounts) {}

    /** Gives the values that this term draws a field towards at a time to an action, with the unknown that is drawn. */
    default void forEachTarget(double time, ObjDoubleConsumer<Integer> action) {}

    /** Warns of whatever makes this term doubtful. */
    default void report(Findings findings) {}
}
