package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.function.DoubleUnaryOperator;

/**
 * The equations of one stage at one point, with the matrix of that point or of an earlier one. A large system has room for one evaluation
 * only, so once there is a newer one, this one can only give its unknowns and its residual, and lead to another.
 */
public interface Evaluation {
    double[] unknowns();

    double[] residual();

    /**
     * Solves with the matrix, or throws a {@link StepFailure}.
     *
     * @param guess where to start, or an empty array
     * @param tolerated the error that may be left in a solution of some size, both as {@link Scales#norm} measures them
     */
    double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated);

    /** Evaluates the stage at other unknowns, and keeps the matrix. */
    Evaluation at(double[] others);

    /** Does the same for nearby unknowns, at which only the storage is evaluated. All flows follow the matrix. */
    Evaluation alongSlopes(double[] others);

    /** Returns this evaluation with the matrix of its own point. */
    Evaluation linearized();

    /** Returns the unknowns after a Newton step, which a node whose pores fill and drain takes in a variable of its own. */
    default double[] moved(double[] step) {
        return Linear.plus(unknowns(), 1, step);
    }

    /** Switches the conditions that depend on the solution, as a correction and the values after it ask, and returns whether any has. */
    default boolean switchConditions(double[] correction, double[] values, double accuracy) {
        return false;
    }

    /** Returns some unknowns with the prescribed ones at their exact values. */
    default double[] prescribed(double[] values) {
        return values;
    }

    /** Returns the rates of all amounts after a small correction. */
    double[] rates(double[] correction);

    /** Returns whether the flows and the sources among some rates cancel, as they must in a steady state. */
    default boolean addsUp(double[] rates) {
        return true;
    }

    /** Returns by how many tolerances a defect in the amounts would change the unknowns at the end of the step that this one solves. */
    double error(double[] defect, Step step, double tolerance);

    /** Returns what stays stored of a defect in the amounts, after the stage has let it flow. */
    double[] filtered(double[] defect, double tolerance);

    /** Makes the end of that step the system's state, and returns it as the system keeps it. */
    TimeLevel accept(Step step);
}
