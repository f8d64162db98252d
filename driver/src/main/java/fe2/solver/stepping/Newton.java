package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Newton's method with Deuflhard's line search, which measures progress by the correction that the old matrix gives
 * at the new point. That measure is in the unknowns, each on the scale of its field, so no field hides another.
 *
 * <p>The last, tiny correction is applied without another evaluation; the rates follow it to first order.
 */
public final class Newton {
    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_SWITCHES = 60;
    private static final double SHORTEST_SHARE = 1e-3;
    private static final double GUESS_TOLERANCE = 1e-6;
    /** How much finer than the tolerance an iterative linear solver works. */
    private static final double LINEAR_ACCURACY = 1e-2;

    /** The unknowns that solve a stage, and the rates there. */
    public record Solution(double[] unknowns, double[] rates) {}

    /** The last point of linearization, and the correction that is left. */
    private record Root(double[] point, double[] correction) {
        double[] corrected() {
            return Sums.plus(point, 1, correction);
        }
    }

    private record Trial(double[] unknowns, double[] residual, double[] remainder, double share) {}

    private final TransientSystem system;
    private final double tolerance;
    private final List<Double> corrections = new ArrayList<>();
    private long iterations;

    public Newton(TransientSystem system, double tolerance) {
        this.system = system;
        this.tolerance = tolerance;
    }

    /** Solves a stage from a guess, or throws a {@link StepFailure}. */
    public Solution solve(Stage stage, double[] guess) {
        Root root = settle(stage, guess, tolerance);
        double[] solution = root.corrected();
        system.prescribe(solution, stage.time());
        return new Solution(solution, system.rates(root.correction));
    }

    /** Returns the unknowns that solve a stage, to an accuracy that is enough for a guess. */
    double[] approach(Stage stage, double[] guess) {
        return settle(stage, guess, GUESS_TOLERANCE).corrected();
    }

    /** Returns the unknowns at which a stage has a given residual, to an accuracy that is enough for a guess. */
    double[] approach(Stage stage, double[] guess, double[] residual) {
        return iterate(unknowns -> Sums.plus(system.residual(unknowns, stage), -1, residual), guess, GUESS_TOLERANCE)
                .corrected();
    }

    /** Solves with the conditions as they stand, and again for as long as the solution switches some. */
    private Root settle(Stage stage, double[] guess, double accuracy) {
        UnaryOperator<double[]> equations = unknowns -> system.residual(unknowns, stage);
        Root root = iterate(equations, guess, accuracy);
        for (int switches = 1; system.reviseConditions(root.correction, accuracy); switches++) {
            if (switches == MOST_SWITCHES) {
                throw new StepFailure("the wet part of a seepage face does not settle");
            }
            root = iterate(equations, root.corrected(), accuracy);
        }
        return root;
    }

    private Root iterate(UnaryOperator<double[]> equations, double[] guess, double accuracy) {
        corrections.clear();
        double[] unknowns = guess;
        double[] residual = equations.apply(unknowns);
        for (int iteration = 1; ; iteration++) {
            system.factorize();
            iterations++;
            double[] step = correction(residual);
            double size = system.norm(step);
            corrections.add(size);
            if (size <= accuracy) {
                return new Root(unknowns, step);
            }
            if (!Double.isFinite(size)) {
                throw new StepFailure("the matrix of the Newton iteration is singular");
            }
            if (iteration == MOST_ITERATIONS) {
                throw new StepFailure("Newton's method does not converge; the largest correction is to "
                        + system.placeOfLargest(step));
            }
            Trial trial = searchLine(equations, unknowns, step, size);
            double left = system.norm(trial.remainder);
            // Each correction with the old matrix shrinks by about twice the factor that the first one did.
            if (trial.share == 1
                    && left * Math.min(1, 2 * left / size) <= accuracy
                    && left <= Math.sqrt(accuracy) / 10) {
                return new Root(trial.unknowns, trial.remainder);
            }
            unknowns = trial.unknowns;
            residual = trial.residual;
        }
    }

    /** Returns the matrices that were factorized so far. */
    public long iterations() {
        return iterations;
    }

    /** Returns the size of each Newton step of the last solve. */
    public List<Double> corrections() {
        return List.copyOf(corrections);
    }

    private Trial searchLine(UnaryOperator<double[]> equations, double[] unknowns, double[] step, double size) {
        StepFailure failure = new StepFailure(
                "the line search finds no better state; the largest correction is to " + system.placeOfLargest(step));
        for (double share = 1; share >= SHORTEST_SHARE; share /= 2.5) {
            double[] moved = Sums.plus(unknowns, share, step);
            try {
                double[] residual = equations.apply(moved);
                double[] remainder = correction(residual);
                if (system.norm(remainder) <= (1 - share / 10) * size) {
                    return new Trial(moved, residual, remainder, share);
                }
            } catch (StepFailure e) {
                failure = e;
            }
        }
        throw failure;
    }

    private double[] correction(double[] residual) {
        return system.solve(Sums.times(-1, residual), LINEAR_ACCURACY * tolerance);
    }
}
