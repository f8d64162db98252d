package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A system dy/dt = rates(u, t) for unknowns u and conserved amounts y. The first amounts are what is stored at each
 * unknown, a function of u and of the reactions; further ones are running totals, such as the flow through a face.
 *
 * <p>Nothing changes the committed state except {@link #commit}.
 */
public interface TransientSystem {
    /** Returns the level at time zero, without rates. */
    TimeLevel initialLevel();

    /**
     * Makes whatever sudden change to the system is due at a level's time, such as a pour, and returns the level after
     * it. Its rates are then out of date.
     */
    Optional<TimeLevel> change(TimeLevel level);

    /** Returns the amounts at the last sample's unknowns, after all the samples. The running totals are zero. */
    double[] amounts(List<TimeSample> samples);

    /** Returns the part of the rates that the loads prescribe at a time, whatever the unknowns. */
    double[] supply(double time);

    /** Returns the integral of the supply between two times. */
    double[] supplied(double from, double to);

    /**
     * Returns what a scheme must add to its quadrature of the rates, in order to take in exactly what the loads
     * prescribe.
     */
    default double[] missedSupply(double from, double to, double[] times, double[] weights) {
        double[] missed = supplied(from, to);
        for (int i = 0; i < weights.length; i++) {
            missed = Linear.plus(missed, -weights[i], supply(times[i]));
        }
        return missed;
    }

    /** Returns the residual of a stage at some unknowns, and remembers them as the point of linearization. */
    double[] residual(double[] unknowns, Stage stage);

    /**
     * Returns the residual at unknowns near the last ones, for which only the storage is evaluated. All flows follow
     * the last matrix.
     */
    double[] residualAlongSlopes(double[] unknowns);

    /** Returns what the solvers must know of pores that fill and drain, if the system has any. */
    Optional<Saturation> saturation();

    /** Sets the conditions that depend on the solution as some unknowns suggest. */
    void guessConditions(double[] unknowns);

    /**
     * Switches the conditions that depend on the solution, such as whether water leaves at a face, as the last
     * evaluation and a correction to it ask. Returns whether any has switched, which outdates the residual.
     */
    boolean reviseConditions(double[] correction, double accuracy);

    /** Assembles and factorizes the matrix at the point of linearization. It stays until the next call. */
    void factorize();

    /** Does {@link #residual} and {@link #factorize} in one pass. */
    double[] linearize(double[] unknowns, Stage stage);

    /**
     * Solves with the last matrix, or throws a {@link StepFailure}.
     *
     * @param guess where to start, or an empty array
     * @param tolerated the error that may be left in a solution of some size, both measured as by {@link #norm}
     */
    double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated);

    /** Returns the rates of all amounts after a small correction to the point of linearization. */
    double[] rates(double[] correction);

    /** Returns whether the flows and the sources among some rates cancel, as they must in a steady state. */
    boolean addsUp(double[] rates);

    /** Returns how the unknowns of the last stage would answer a change in the stored amounts. */
    double[] errorOf(double[] change, double accuracy);

    /** Returns the change in the stored amounts that a small change in the unknowns brings. */
    double[] storedBy(double[] change);

    /** Returns the largest entry of a change, each relative to the scale of its field. */
    double norm(double[] change);

    /** Names the field and the place of the largest entry of a change. */
    String placeOfLargest(double[] change);

    /** Gives the prescribed unknowns their values. */
    void prescribe(double[] unknowns, double time);

    /** Moves a guess into the range of its fields, or no further out of it than the last solution is. */
    void clamp(double[] guess, double[] last);

    /**
     * Throws a {@link StepFailure} if a solution has values that cannot be, such as a temperature below absolute zero.
     */
    void requirePossible(double[] unknowns);

    /**
     * Throws a {@link StepFailure} if a solution has leapt so far out of a field's range that it may be a spurious one.
     */
    void requireNoLeap(double[] from, double[] to);

    /** Returns whether a solved step can be trusted. If not, the system has mended itself for another attempt. */
    boolean confirm();

    /**
     * Returns the end of a confirmed step, with whatever has left the bounds that the loads allow moved back inside
     * them.
     */
    TimeLevel keepInBounds(TimeLevel from, TimeLevel to, List<TimeSample> samples);

    /** Accepts the initial state, or the step that was just confirmed. The last sample is its end. */
    void commit(List<TimeSample> samples);

    void rollBack();
}
