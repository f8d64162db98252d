package fe2.model;

import fe2.model.values.TimeFunction;

/**
 * How time advances, in seconds.
 *
 * @param step the fixed step, or the longest one of an error-controlled scheme
 * @param tolerance the error that an error-controlled step may make, relative to each field's scale
 * @param spectralRadius what is left of the fastest modes after a generalized-alpha step
 */
public record Timing(Method method, double end, double step, double tolerance, double spectralRadius) {
    /** The kinds of step. */
    public enum Method {
        STEADY,
        BACKWARD_EULER,
        GENERALIZED_ALPHA,
        AUTO
    }

    public boolean isSteady() {
        return method == Method.STEADY;
    }

    /** Returns the first time at which the loads are needed. */
    public double firstInstant() {
        return isSteady() ? Math.min(step, end) : TimeFunction.justAfter(0);
    }
}
