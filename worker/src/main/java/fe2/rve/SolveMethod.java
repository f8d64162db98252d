package fe2.rve;

import fe2.sparse.Cholesky;

/** How most points of a problem are solved in a long run, and what that costs a usual core. */
public enum SolveMethod {
    INTERPOLATED,
    ANCHORED,
    FACTORIZED;

    /** What an interpolated solve costs for each conduit. */
    private static final double CONDUIT_SECONDS = 6e-9;

    /** The nodes of all boxes of a law of two variables, and the anchors of a body. */
    private static final int USUAL_NODES = 1000;

    private static final int USUAL_ANCHORS = 400;

    /** Takes whether the points may have anchors. */
    public static SolveMethod of(RveProblem problem, boolean anchors) {
        return Atlas.covers(problem) ? INTERPOLATED : anchors && AnchorCells.serve(problem) ? ANCHORED : FACTORIZED;
    }

    /** Returns the time for one point. */
    public double seconds(RveProblem problem) {
        return switch (this) {
            case INTERPOLATED -> CONDUIT_SECONDS * problem.network.conduits();
            case ANCHORED -> 3 * problem.iterationSeconds();
            case FACTORIZED -> problem.expectedSeconds();
        };
    }

    /** Returns the memory that the threads of an executor share. */
    public double bytes(RveProblem problem) {
        return switch (this) {
            case INTERPOLATED -> (double) USUAL_NODES * Cholesky.SIDES * Double.BYTES * problem.network.nodes;
            case ANCHORED -> Math.min(AnchorCells.BYTES, USUAL_ANCHORS * Anchor.bytes(problem));
            case FACTORIZED -> 0;
        };
    }
}
