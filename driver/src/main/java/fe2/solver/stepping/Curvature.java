package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;

/**
 * Predicts the error that a Newton step leaves, which is a factor times the square of the step. The factor is measured
 * whenever the system is evaluated at the end of a step, and it changes slowly from one stage to the next.
 */
final class Curvature implements Resumable {
    /** The factor that is assumed grows so each time that it is relied on, which soon forces another measurement. */
    private static final double AGEING = 1.3;

    private static final String KEY = "curvature";

    private final double[] committed = {0, Double.POSITIVE_INFINITY};
    private double measured;

    /** At least one, so that no long step is trusted, however linear the system has been so far. */
    private double assumed = Double.POSITIVE_INFINITY;

    /** Returns the error that the last measurement suggests. */
    double likelyError(double step) {
        return measured * step * step;
    }

    /** Returns whether a step can be trusted to leave no more than some error. */
    boolean leavesAtMost(double step, double error) {
        return assumed * step * step <= error;
    }

    void learn(double step, double error) {
        measured = error / (step * step);
        assumed = Math.max(Math.max(1, measured), Double.isFinite(assumed) ? Math.sqrt(assumed * measured) : 0);
    }

    void age() {
        assumed *= AGEING;
    }

    void commit() {
        committed[0] = measured;
        committed[1] = assumed;
    }

    @Override
    public void save(Archive archive) {
        archive.put(KEY, committed);
    }

    @Override
    public void restore(Archive archive) {
        archive.fillIfSaved(KEY, committed);
        measured = committed[0];
        assumed = committed[1];
    }
}
