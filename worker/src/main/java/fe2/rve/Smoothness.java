package fe2.rve;

import fe2.formula.Evaluator;
import fe2.simd.Arena;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Judges from the law alone how many Chebyshev nodes the correctors need along an axis of a box. A factor that all
 * conduits share does not move them. If one conduit changes by a ratio r against the others, they move at most like r /
 * (1 + r), so the Chebyshev series of that stands in for theirs. This is only a plan: every solve is checked by its own
 * residual.
 */
final class Smoothness {
    /** The nodes at which the law is sampled. A series that is still large at its end does not resolve the law. */
    static final int SAMPLES = 16;

    static final int UNRESOLVED = SAMPLES - 1;

    private static final double NEGLIGIBLE = 3e-8;
    private static final double LEAST_SHARE = 1e-3;
    private static final int MOST_CONDUITS = 4096;
    private static final double[][] COSINES = IntStream.range(0, SAMPLES)
            .mapToObj(degree -> IntStream.range(0, SAMPLES)
                    .mapToDouble(i -> 2.0 / SAMPLES * StrictMath.cos(Math.PI * degree * (i + 0.5) / SAMPLES))
                    .toArray())
            .toArray(double[][]::new);

    private final Evaluator law;
    private final double[] memory;
    private final int stride;
    private final int fields;

    /**
     * For each sample, the conductance of each conduit that is looked at, and then what stands in for the correctors.
     */
    private final double[][] samples;

    Smoothness(RveProblem problem) {
        Arena arena = new Arena();
        int conduits = problem.network.conduits();
        law = new Evaluator(problem.law, Kernel.preferred(), conduits, 1, arena);
        memory = arena.allocate();
        fields = problem.fields;
        stride = 1 + conduits / MOST_CONDUITS;
        samples = new double[SAMPLES][(conduits + stride - 1) / stride];
    }

    /**
     * Returns the nodes for an axis, along both of two opposite edges of a box. It is zero where the law has no
     * positive value.
     */
    int nodes(StateBox box, int axis) {
        if (box.octaves(axis) == 0) {
            return 1;
        }
        boolean alone = IntStream.range(0, box.axes()).allMatch(other -> other == axis || box.octaves(other) == 0);
        int first = nodes(box, axis, 1);
        int second = alone || first == 0 ? first : nodes(box, axis, -1);
        return second == 0 ? 0 : Math.max(first, second);
    }

    private int nodes(StateBox box, int axis, double positionOfOthers) {
        double negligible = NEGLIGIBLE;
        for (int i = 0; i < SAMPLES; i++) {
            for (int other = 0; other < box.axes(); other++) {
                law.share(other, 0, box.valueAt(other, other == axis ? StateBox.node(i, SAMPLES) : positionOfOthers));
            }
            law.run(memory);
            for (int c = 0; c < samples[i].length; c++) {
                samples[i][c] = memory[law.output(RveProblem.CONDUCTANCE) + c * stride];
            }
            for (int field = 0; field < fields; field++) {
                negligible = Math.min(negligible, 4 * NEGLIGIBLE * carryingShare(field, samples[i]));
            }
        }
        double[] middle = samples[SAMPLES / 2].clone();
        for (double[] sample : samples) {
            if (!compare(sample, middle)) {
                return 0;
            }
        }
        int degree = SAMPLES - 1;
        while (degree > 0 && largestCoefficient(degree) <= negligible) {
            degree--;
        }
        return Math.min(UNRESOLVED, degree + 1);
    }

    /**
     * Returns the share of the conduits that carry the slope to a field: 1 if all have the same relative slope.
     * A slope that a few of them carry needs more accurate correctors for its proof.
     */
    private double carryingShare(int field, double[] conductances) {
        double sum = 0;
        double squares = 0;
        for (int c = 0; c < conductances.length; c++) {
            double relative = memory[law.output(RveProblem.CONDUCTANCE + 1 + field) + c * stride] / conductances[c];
            sum += relative;
            squares += relative * relative;
        }
        double share = sum * sum / (conductances.length * squares);
        return Double.isFinite(share) ? Math.max(LEAST_SHARE, share) : 1;
    }

    /** Turns conductances into r / (1 + r), and returns whether all are positive. */
    private static boolean compare(double[] sample, double[] middle) {
        double mean = 0;
        for (int c = 0; c < sample.length; c++) {
            sample[c] = sample[c] > Double.MIN_NORMAL ? sample[c] / middle[c] : Double.NaN;
            mean += sample[c] / sample.length;
        }
        for (int c = 0; c < sample.length; c++) {
            sample[c] /= mean + sample[c];
        }
        return Double.isFinite(mean);
    }

    private double largestCoefficient(int degree) {
        double[] coefficients = new double[samples[0].length];
        for (int i = 0; i < SAMPLES; i++) {
            double cosine = COSINES[degree][i];
            double[] sample = samples[i];
            for (int c = 0; c < coefficients.length; c++) {
                coefficients[c] += cosine * sample[c];
            }
        }
        return Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
    }
}
