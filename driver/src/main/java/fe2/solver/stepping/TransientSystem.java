package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import fe2.model.values.Span;
import java.util.List;
import java.util.Optional;

/**
 * A system dy/dt = rates(u, t) for unknowns u and conserved amounts y. The first amounts are what is stored at each unknown, a function
 * of u and of the reactions; further ones are running totals, such as the flow through a face.
 *
 * <p>Only {@link #start}, {@link #change} and {@link Evaluation#accept} change its state.
 */
public interface TransientSystem {
    /** Returns the level at time zero, without rates. */
    TimeLevel initialLevel();

    /** Makes that level its state. */
    default void start(TimeLevel level) {}

    /** Makes whatever sudden change is due at a level's time, such as a pour, and returns the level after it, with the old rates. */
    default Optional<TimeLevel> change(TimeLevel level) {
        return Optional.empty();
    }

    /** Returns the residual of a stage at some unknowns, with the matrix there. It may throw a {@link StepFailure}. */
    Evaluation linearize(double[] unknowns, Stage stage);

    /** Returns a level whose held unknowns have jumped to the values that follow it, with what that takes booked as a flow. */
    default TimeLevel afterImpulses(TimeLevel level) {
        return level;
    }

    /** Returns whether the rates jump at a time although no load does. */
    default boolean ratesJumpAt(double time) {
        return false;
    }

    /** Returns the rates of a level under the loads that follow it. */
    double[] ratesAfter(TimeLevel level);

    /** Returns the amounts at the last sample's unknowns, after all the samples. The running totals are zero. */
    double[] amounts(List<TimeSample> samples);

    /** Returns the part of the rates that is prescribed in the step from a level, or its integral. It is empty if nothing is. */
    default double[] supply(TimeLevel start, Span span) {
        return new double[0];
    }

    /** Sets the conditions that depend on the solution, such as where water leaves a face, as some unknowns suggest. */
    default void guessConditions(double[] unknowns) {}

    Scales scales();

    /** Returns what the solvers must know of pores that fill and drain, if the system has any. */
    default Optional<Saturation> saturation() {
        return Optional.empty();
    }

    /** Returns whether a solved step can be trusted. If not, the system has mended itself for another attempt. */
    default boolean confirm() {
        return true;
    }

    /** Drops what was worked out for a step that is not accepted. */
    default void rollBack() {}
}
