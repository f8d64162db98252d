package fe2.solver.stepping;

/**
 * Newton's method where pores fill and drain. The old matrix is no measure at the new point there, and one dry node
 * would hold up a line search for all. So each node limits its own step. Where the steps stop shrinking, the solution
 * has usually folded back at a steep front, and Picard's method, in ever longer spells, walks on to the next one.
 */
record PoreIteration(TransientSystem system, Saturation pores, Corrections corrections) {
    private static final int MOST_ITERATIONS = 300;

    /** So many iterations without progress start a spell of Picard's, whose steps are shortened. */
    private static final int MOST_STALLED = 6;

    private static final int SHORTEST_SPELL = 4;
    private static final int MOST_SPELLS = 4;
    private static final double PICARD_SHARE = 0.5;
    private static final double LINEAR_REDUCTION = 1e-6;

    Root solve(Stage stage, double[] guess, double accuracy) {
        corrections.begin();
        double[] unknowns = guess;
        double smallest = Double.POSITIVE_INFINITY;
        int spells = 0;
        // A spell counts up from below zero.
        for (int stalled = 0; ; ) {
            pores.lag(stalled < 0);
            double[] residual = system.linearize(unknowns, stage);
            double[] step = corrections.step(residual, Corrections.NO_GUESS, size -> LINEAR_REDUCTION * size);
            double size = corrections.lastSize();
            if (size <= accuracy && stalled >= 0) {
                return new Root(unknowns, residual, step);
            }
            unknowns = pores.moved(unknowns, Linear.times(stalled < 0 ? PICARD_SHARE : 1, step), stage);
            boolean lagged = stalled < 0;
            stalled = !lagged && size < smallest ? 0 : stalled + 1;
            smallest = lagged ? Double.POSITIVE_INFINITY : Math.min(smallest, 0.95 * size);
            if (stalled == MOST_STALLED) {
                stalled = -(SHORTEST_SPELL << spells++);
            }
            if (spells > MOST_SPELLS || corrections.sizes().size() == MOST_ITERATIONS) {
                throw corrections.divergence(step);
            }
        }
    }
}
