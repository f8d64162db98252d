package fe2.solver.stepping;

/**
 * Newton's method where pores fill and drain. One dry node would hold up a line search for all, so each node {@link Evaluation#moved takes
 * its step} in a variable of its own. The conditions that depend on the solution are switched in every iteration.
 */
record PoreIteration(TransientSystem system, Saturation pores, Corrections corrections) {
    /** A front advances by about one node in an iteration. */
    private static final int MOST_ITERATIONS = 200;

    /** Most stages are solved by then, so only later steps are damped. */
    private static final int WHOLE_STEPS = 4;

    Root solve(Stage stage, double[] guess, double accuracy) {
        corrections.begin();
        double[] unknowns = pores.start(guess, stage);
        double[] before = unknowns;
        for (int iteration = 1; ; iteration++) {
            Evaluation at = system.linearize(unknowns, stage);
            double[] whole = corrections.step(at, at.residual(), Corrections.NO_GUESS, size -> 1e-6 * size);
            boolean small = corrections.lastSize() <= accuracy;
            double[] step = small || iteration <= WHOLE_STEPS
                    ? whole
                    : Linear.times(share(pores.trend(before, unknowns, whole)), whole);
            double[] moved = small ? Linear.plus(unknowns, 1, step) : at.moved(step);
            if (!at.switchConditions(step, moved, accuracy) && small) {
                return new Root(at, step);
            }
            if (iteration == MOST_ITERATIONS) {
                throw corrections.divergence(whole);
            }
            before = unknowns;
            unknowns = at.prescribed(moved);
        }
    }

    /** Cooley's relaxation shortens a step that turns back, as one does that swings across a kink. */
    private static double share(double trend) {
        return trend >= -1 ? (3 + trend) / (3 + Math.abs(trend)) : -0.5 / trend;
    }
}
