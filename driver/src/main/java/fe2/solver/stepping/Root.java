package fe2.solver.stepping;

/** Where an iteration ends: its last evaluation, and the tiny correction that is left. */
record Root(Evaluation last, double[] correction) {
    double[] corrected() {
        return last.prescribed(Linear.plus(last.unknowns(), 1, correction));
    }
}
