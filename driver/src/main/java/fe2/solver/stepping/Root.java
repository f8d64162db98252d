package fe2.solver.stepping;

/** Where an iteration ends: the last point at which the residual was taken, and the tiny correction that is left. */
record Root(double[] point, double[] residual, double[] correction) {
    double[] corrected() {
        return Linear.plus(point, 1, correction);
    }
}
