package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

/**
 * When the errors of an RVE are small enough. Let e be the root of the power of the fluctuation's error, and eᵢ that of a
 * corrector's. Relative to the roots of their own powers, the tangent is then off by eᵢ² + e, and a sensitivity by eᵢ + e. The
 * flux is off by the product e eᵢ, where eᵢ includes how far the error of the fluctuation has moved the conductances, and with
 * them the correctors.
 *
 * @param correctors the relative error of the correctors
 * @param fluctuation that of the fluctuation
 * @param flux that of the flux
 */
record Accuracy(double correctors, double fluctuation, double flux) {
    /** What the samples of an anchor aim at, and what makes them of any use. */
    static final Accuracy SHARP = new Accuracy(5e-6, 2e-6, 1);

    static final Accuracy ROUGH = new Accuracy(1e-2, 1e-2, 1);

    private static final double FLUX = 1e-8;
    private static final double SLOPES = 1e-4;

    /** A smooth law's tangent is taken to change by at most so many times the share by which the gradient does. */
    private static final double BEND = 4;

    /**
     * Returns what a run needs. Where the tangent jumps, a conduit may be on the wrong side of that, and the error of the flux is then of
     * first order.
     */
    static Accuracy of(RveProblem problem) {
        return new Accuracy(
                problem.isSensitive() ? SLOPES : Math.sqrt(SLOPES) / 2, problem.isKinked() ? FLUX : SLOPES / 2, FLUX);
    }

    /** Takes the powers of a lane's errors: those of the correctors, and then that of the fluctuation. */
    boolean isMet(RveSums sums, int lane, double[] errors) {
        double own = 0;
        double largest = 0;
        double stiffest = 0;
        double steepest = 0;
        for (int i = 0; i < SIDES; i++) {
            if (!(errors[i] <= correctors * correctors * sums.tensor(lane)[i])) {
                return false;
            }
            own += Math.sqrt(errors[i]) * Math.abs(sums.gradient(lane, i));
            steepest = Math.max(steepest, Math.abs(sums.gradient(lane, i)));
            largest = Math.max(largest, Math.sqrt(errors[i]));
            stiffest = Math.max(stiffest, Math.sqrt(sums.tensor(lane)[i]));
        }
        if (sums.isLinear()) {
            return own * largest <= flux * sums.fluxSize(lane);
        }
        double error = Math.sqrt(errors[SIDES]);
        // Where the gradient crosses a crack, that has little of the power, so the same error is a far larger share of
        // its own gradients.
        double crossing = Math.max(1, stiffest * steepest / Math.sqrt(sums.power(lane)));
        double share = error == 0 ? 0 : crossing * error / Math.sqrt(sums.power(lane));
        return share <= fluctuation && error * (largest + BEND * share * stiffest) <= flux * sums.fluxSize(lane);
    }
}
