package fe2.model;

import fe2.model.values.Moment;

/**
 * How time advances, in seconds.
 *
 * @param step the fixed step, or the longest one of an error-controlled scheme
 * @param tolerance the error that an error-controlled step may make, relative to each field's scale
 * @param spectralRadius what is left of the fastest modes after a generalized-alpha step
 * @param plan the rising times at which steps are to end, in place of any control of their error; usually none
 */
public record Timing(Method method, double end, double step, double tolerance, double spectralRadius, double[] plan) {
    /** The kinds of step. */
    public enum Method {
        STEADY,
        BACKWARD_EULER,
        GENERALIZED_ALPHA,
        AUTO
    }

    public Timing(Method method, double end, double step, double tolerance, double spectralRadius) {
        this(method, end, step, tolerance, spectralRadius, new double[0]);
    }

    /** Runs that take the same steps differ only by what else was changed, and not by a different choice of steps. */
    public Timing following(double[] times) {
        return new Timing(method, end, step, tolerance, spectralRadius, isSteady() ? plan : times);
    }

    public boolean isSteady() {
        return method == Method.STEADY;
    }

    /** Returns whether the length of each step follows from its error. */
    public boolean isControlled() {
        return method == Method.AUTO && plan.length == 0;
    }

    /** Returns whether the loads are only seen at the ends of steps that the user has chosen. */
    public boolean hasFixedSteps() {
        return method == Method.BACKWARD_EULER || method == Method.GENERALIZED_ALPHA;
    }

    /** Returns whether overshoots are moved back. A steady state stores nothing that could be moved, and ringing is left to be seen. */
    public boolean repairs() {
        return method == Method.AUTO || method == Method.BACKWARD_EULER;
    }

    /** Returns the power of the step with which the error falls. */
    public int order() {
        return method == Method.BACKWARD_EULER ? 1 : 2;
    }

    /**
     * Returns the first moment at which the loads are needed on what is poured at a time. Those of a steady state need not hold
     * at zero.
     */
    public Moment firstMoment(double pour) {
        return isSteady() ? Moment.before(Math.min(step, end)) : Moment.after(pour);
    }
}
