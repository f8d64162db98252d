package fe2.stepping;

import java.util.List;

/**
 * A system dy/dt = rates(u, t) for unknowns u and conserved amounts y. The first amounts are what is stored at each
 * unknown, a function of u and of the reactions; further ones are running totals, such as the flow through a face.
 *
 * <p>Nothing changes the committed state except {@link #commit}.
 */
public interface TransientSystem {
    double[] initialUnknowns();

    /** Returns the amounts at the last visit's unknowns, after all the visits. The running totals are zero. */
    double[] amounts(List<Visit> visits);

    /** Returns the residual of a stage at some unknowns, and remembers them as the point of linearization. */
    double[] residual(double[] unknowns, Stage stage);

    /** Assembles and factorizes the matrix at the point of linearization. It stays until the next call. */
    void factorize();

    /** Solves with the last matrix, to an accuracy that is measured as by {@link #norm}. */
    double[] solve(double[] side, double accuracy);

    /** Returns the rates of all amounts after a small correction to the point of linearization. */
    double[] rates(double[] correction);

    /** Returns how the unknowns of the last stage would answer a change in the stored amounts. */
    double[] answerTo(double[] change, double accuracy);

    /** Returns the change in the stored amounts that a small change in the unknowns brings. */
    double[] storedBy(double[] change);

    /** Returns the largest entry of a change, each relative to the scale of its field. */
    double norm(double[] change);

    /** Names the field and the place of the largest entry of a change. */
    String placeOfLargest(double[] change);

    /** Gives the prescribed unknowns their values. */
    void prescribe(double[] unknowns, double time);

    /** Moves a guess into the range of its fields. */
    void clamp(double[] guess);

    /** Throws a {@link StepFailure} if a solution is outside the range of its fields. */
    void requireInRange(double[] unknowns);

    /** Accepts a step, whose last visit is its end. */
    void commit(List<Visit> visits);

    void rollBack();
}
