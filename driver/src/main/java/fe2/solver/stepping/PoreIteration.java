package fe2.solver.stepping;

/**
 * Newton's method where pores fill and drain. The old matrix is no measure at the new point there, and one dry node would hold up a line
 * search for all. So each node limits its own step. Where the steps stop shrinking, the solution has usually folded back at a steep
 * front. Picard's method then walks on towards the next one, for twice as many steps each time.
 */
record PoreIteration(TransientSystem system, Saturation pores, Corrections corrections) {
    private static final int MOST_ITERATIONS = 300;

    /** Newton's method has stalled after so many steps of which none is a twentieth shorter than all before. */
    private static final int MOST_STALLED = 6;

    private static final int FEWEST_PICARD_STEPS = 4;
    private static final int MOST_PICARD_STEPS = 32;

    Root solve(Stage stage, double[] guess, double accuracy) {
        corrections.begin();
        double[] unknowns = guess;
        for (int picardSteps = FEWEST_PICARD_STEPS; ; picardSteps *= 2) {
            pores.lag(false);
            double smallest = Double.POSITIVE_INFINITY;
            int stalled = 0;
            while (stalled < MOST_STALLED) {
                Root root = iterate(unknowns, stage);
                double size = corrections.lastSize();
                if (size <= accuracy) {
                    return root;
                }
                stalled = size < smallest ? 0 : stalled + 1;
                smallest = Math.min(smallest, 0.95 * size);
                if (corrections.sizes().size() >= MOST_ITERATIONS
                        || (stalled == MOST_STALLED && picardSteps > MOST_PICARD_STEPS)) {
                    throw corrections.divergence(root.correction());
                }
                unknowns = root.last().moved(root.correction());
            }
            unknowns = picard(unknowns, stage, picardSteps);
        }
    }

    /** Takes half steps, since whole ones would swing between wet and dry. */
    private double[] picard(double[] from, Stage stage, int steps) {
        double[] unknowns = from;
        pores.lag(true);
        for (int step = 0; step < steps; step++) {
            Root root = iterate(unknowns, stage);
            unknowns = root.last().moved(Linear.times(0.5, root.correction()));
        }
        return unknowns;
    }

    private Root iterate(double[] unknowns, Stage stage) {
        Evaluation at = system.linearize(unknowns, stage);
        return new Root(at, corrections.step(at, at.residual(), Corrections.NO_GUESS, size -> 1e-6 * size));
    }
}
