package fe2.solver.stepping;

import fe2.base.state.StepFailure;

/** Measures unknowns against the scales and the ranges of their fields. */
public interface Scales {
    /** Returns the largest entry of a change, each relative to the scale of its field, or NaN if it has any. */
    double norm(double[] change);

    /** Names the field and the place of the largest entry of a change. */
    String placeOfLargest(double[] change);

    /** Moves a guess into the range of its fields, or no further out of it than the last solution is. */
    default void clamp(double[] guess, double[] last) {}

    /** Throws a {@link StepFailure} if a solution has values that cannot be, such as a temperature below absolute zero. */
    default void requirePossible(double[] unknowns) {}

    /** Throws a {@link StepFailure} if a solution has leapt so far out of a field's range that it may be a spurious one. */
    default void requireNoLeap(double[] from, double[] to) {}
}
