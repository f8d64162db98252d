package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Predicts the error of the first step after a kink in the loads, of which the steps before it give no sign. That error
 * grows with the change of slope and with the step itself, not with its cube. The factor for each load is learnt from
 * the earlier kinks.
 */
final class KinkErrors implements Resumable {
    /** The share of the tolerance that such a step aims at. */
    private static final double AIM = 0.6;

    private static final String KEY = "kink-factors";

    /** For each load, the error relative to the tolerance, over the change of slope and the step. */
    private final double[] accepted;

    private double[] factors;
    private double[] kinks;

    KinkErrors(int loads) {
        accepted = new double[loads];
        factors = accepted;
        kinks = new double[loads];
    }

    /** Starts a step at which the slope of each load changes by so much. */
    void begin(double[] changes) {
        kinks = changes;
        factors = accepted.clone();
    }

    /** Returns the longest step that is expected to pass. */
    double longestStep() {
        return AIM / worstRate();
    }

    /**
     * A rejection is put down to the loads of which nothing is known yet, or else to the one that was expected to do
     * worst. No load can have caused more than the error of a step that passed, but one such step lowers a factor only
     * a little.
     */
    void learn(double step, double error) {
        int[] kinked = IntStream.range(0, kinks.length)
                .filter(load -> kinks[load] > 0 && Double.isFinite(error))
                .toArray();
        boolean anyUnknown = Arrays.stream(kinked).anyMatch(load -> factors[load] == 0);
        double worst = worstRate();
        for (int load : kinked) {
            double seen = error / (kinks[load] * step);
            if (error <= 1) {
                factors[load] = Math.min(factors[load], Math.max(seen, 0.8 * factors[load]));
            } else if (anyUnknown ? factors[load] == 0 : factors[load] * kinks[load] == worst) {
                factors[load] = seen;
            }
        }
    }

    void commit() {
        System.arraycopy(factors, 0, accepted, 0, accepted.length);
    }

    @Override
    public void save(Archive archive) {
        archive.put(KEY, accepted);
    }

    @Override
    public void restore(Archive archive) {
        archive.fillIfSaved(KEY, accepted);
    }

    private double worstRate() {
        return IntStream.range(0, kinks.length)
                .mapToDouble(load -> factors[load] * kinks[load])
                .max()
                .orElse(0);
    }
}
