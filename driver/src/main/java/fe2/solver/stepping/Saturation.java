package fe2.solver.stepping;

/**
 * Pores that fill and drain. Full ones store nothing more, and dry ones conduct next to nothing, so the slopes at one
 * pressure say little of the next. The solvers take these precautions for them.
 */
public interface Saturation {

    /** Returns whether some pores have become full between two states. */
    boolean fills(double[] from, double[] to);

    /** Lets conduction see only a share of every suction, which widens the fringe above the free surface. */
    void soften(double share);

    /** Leaves the slope of the conductivity out of the matrix, which makes Newton's method Picard's. */
    void lag(boolean lags);

    /** Takes note that a result has been found with such a share. */
    void noteSoftened(double share);
}
