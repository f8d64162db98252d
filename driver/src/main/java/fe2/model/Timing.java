package fe2.model;

import fe2.model.values.TimeFunction;

/**
 * How time advances, in seconds.
 *
 * @param step the fixed step, or the longest one of an error-controlled scheme
 * @param tolerance the error that an error-controlled step may make, relative to each field's scale
 * @param spectralRadius what is left of the fastest modes after a generalized-alpha step
 * @param plan the rising times at which steps are to end, in place of any control of their error; usually none
 * @param roughness the usual change of slope at the kinks of averaged records, in the scale of a field for each second
 */
public record Timing(
        Method method,
        double end,
        double step,
        double tolerance,
        double spectralRadius,
        double[] plan,
        double roughness) {
    /** The kinds of step. */
    public enum Method {
        STEADY,
        BACKWARD_EULER,
        GENERALIZED_ALPHA,
        AUTO
    }

    public Timing(Method method, double end, double step, double tolerance, double spectralRadius) {
        this(method, end, step, tolerance, spectralRadius, new double[0], 0);
    }

    /** Runs that take the same steps differ only by what else was changed, and not by a different choice of steps. */
    public Timing following(double[] times) {
        return new Timing(method, end, step, tolerance, spectralRadius, isSteady() ? plan : times, roughness);
    }

    public Timing withRoughness(double ofMeans) {
        return new Timing(method, end, step, tolerance, spectralRadius, plan, ofMeans);
    }

    public boolean isSteady() {
        return method == Method.STEADY;
    }

    /** Returns whether the length of each step follows from its error. */
    public boolean isControlled() {
        return method == Method.AUTO && plan.length == 0;
    }

    /** Returns the first time at which the loads are needed. */
    public double firstInstant() {
        return isSteady() ? Math.min(step, end) : TimeFunction.justAfter(0);
    }
}
