package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factor of each lane's last matrix, as a stand-in for the present one. If every conductance has since changed by
 * the same ratio, give or take a share ρ of it, then a solve with the old factor over that ratio leaves at most ρ of
 * the error. That share is the drift.
 */
final class LastFactor {
    private static final double LARGEST_DRIFT = 0.25;

    /** What an iteration with a new factor would take off the error, and several with an old one must equal. */
    private static final double GAIN = 1e-4;

    /** The relative error of the correctors, and so of the sensitivities. */
    private static final double TOLERANCE = 1e-6;

    /** Below this drift, a neighbour's correctors are a better start than none. */
    private static final double ALIKE = 0.5;

    /**
     * Even a new factor is off by about this times the contrast, which shows in how far the correctors' power falls.
     */
    private static final double ROUNDING = 1e-14;

    private static final int MOST_REFINEMENTS = 12;

    private final Workspace work;
    private final double[] m;

    /** The drift up to which more iterations cost less than a factorization. */
    private final double allowed;

    /** The largest drift of any lane, which is not a number beside a lane that has failed. */
    private double drift = Double.POSITIVE_INFINITY;

    /** Whether the last correctors are numbers in every lane. */
    private boolean sound;

    LastFactor(Workspace work) {
        this.work = work;
        m = work.memory;
        // Both are counted in operations of a factorization's inner loops; every other loop runs at half their rate or
        // less.
        double entries = work.network.stencil().pattern().entries();
        double iteration = 24 * entries + 120.0 * work.network.conduits();
        double factorization = work.network.flops() + 40 * entries;
        allowed = Math.min(LARGEST_DRIFT, Math.pow(GAIN, iteration / factorization));
    }

    boolean serves() {
        return drift <= allowed;
    }

    /** Takes whether the workspace holds the factor and the correctors of a neighbour. */
    void beginPoint(boolean follows) {
        review(follows);
        if (!(sound && drift < ALIKE)) {
            work.clear(work.correctors);
        }
    }

    /** Compares the factor with the conductances that the law last gave, unless it is not to serve again. */
    void review(boolean mayServe) {
        if (!mayServe) {
            drift = Double.POSITIVE_INFINITY;
            return;
        }
        work.loops.extremes(m, work.law.output(RveProblem.CONDUCTANCE), work.resistances, work.sums);
        drift = 0;
        for (int lane = 0; lane < work.lanes; lane++) {
            double least = m[work.sums + lane];
            double most = m[work.sums + work.lanes + lane];
            drift = Math.max(drift, least > 0 ? (most - least) / (most + least) : Double.NaN);
            m[work.scale + lane] = 2 / (most + least);
        }
    }

    void renew() {
        work.factorize();
        work.loops.invert(m, work.law.output(RveProblem.CONDUCTANCE), work.resistances);
        Arrays.fill(m, work.scale, work.scale + work.lanes, 1);
        drift = 0;
    }

    /** Replaces loads by their solutions. */
    void solve(int sides) {
        work.solve(sides);
        work.loops.scale(m, work.scale, sides);
    }

    /**
     * Refines the correctors in the workspace and sums their tensor. Returns whether this factor was good enough. Their
     * power falls by that of a refinement, and the error that is left is at most the drift's share of it.
     */
    boolean solveCorrectors() {
        double[] before = powersOfCorrectors();
        for (int pass = 0; pass < MOST_REFINEMENTS; pass++) {
            work.clear(work.residual);
            work.loops.residual(m, work.law.output(RveProblem.CONDUCTANCE), work.correctors, work.residual);
            work.solve(work.residual);
            for (int side = 0; side < Cholesky.SIDES; side++) {
                work.loops.addTimes(
                        m, work.scale, work.at(work.residual, 0, side, 0), work.at(work.correctors, 0, side, 0));
            }
            double[] after = powersOfCorrectors();
            sound = Double.isFinite(Arrays.stream(after).sum());
            if (isAccurate(before, after)) {
                return true;
            }
            before = after;
        }
        renew();
        work.solveCorrectors();
        powersOfCorrectors();
        return false;
    }

    /** A lane that has failed holds up no other. */
    private boolean isAccurate(double[] before, double[] after) {
        return IntStream.range(0, after.length)
                .noneMatch(i ->
                        (drift + ROUNDING * Math.sqrt(before[i] / after[i])) * Math.sqrt(Math.abs(before[i] - after[i]))
                                > TOLERANCE * Math.sqrt(after[i]));
    }

    private double[] powersOfCorrectors() {
        work.loops.tensor(m, work.law.output(RveProblem.CONDUCTANCE), work.correctors, work.sums);
        return Arrays.copyOfRange(m, work.sums, work.sums + Cholesky.SIDES * work.lanes);
    }
}
