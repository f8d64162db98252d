package fe2.solver.stepping;

import fe2.base.state.StepFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

    /**
     * For pores that fill and drain: so many iterations without progress start a spell of Picard's, whose steps are
     * shortened.
     */
    private static final int MOST_LIMITED_ITERATIONS = 300;

    private static final int MOST_STALLED = 6;
    private static final int SHORTEST_SPELL = 4;
    private static final int MOST_SPELLS = 4;
    private static final double PICARD_SHARE = 0.5;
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

        Function<double[], Root> solver = start -> system.saturation()
                .map(pores -> iterate(stage, pores, start, accuracy))
                .orElseGet(() -> iterate(equations, start, accuracy));
        system.guessConditions(guess);
        Root root = solver.apply(guess);
        for (int switches = 1; system.reviseConditions(root.correction, accuracy); switches++) {
            if (switches == MOST_SWITCHES) {
                throw new StepFailure("the wet part of a seepage face does not settle");
            }
            root = solver.apply(root.corrected());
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

    /**
     * Where pores fill and drain, the old matrix is no measure at the new point, and one dry node would hold up a line
     * search for all. So each node limits its own step. Where the steps stop shrinking, the solution has usually folded
     * back at a steep front, and Picard's method, in ever longer spells, walks on to the next one.
     */
    private Root iterate(Stage stage, Saturation pores, double[] guess, double accuracy) {
        corrections.clear();
        double[] unknowns = guess;
        double smallest = Double.POSITIVE_INFINITY;
        int spells = 0;
        // A spell counts up from below zero.
        for (int stalled = 0; ; ) {
            double[] residual = system.residual(unknowns, stage);
            pores.lag(stalled < 0);
            system.factorize();
            iterations++;
            double[] step = correction(residual);
            double size = system.norm(step);
            corrections.add(size);

            if (size <= accuracy && stalled >= 0) {
                return new Root(unknowns, step);
            }
            unknowns = pores.moved(unknowns, Sums.times(stalled < 0 ? PICARD_SHARE : 1, step), stage);
            boolean lagged = stalled < 0;
            stalled = !lagged && size < smallest ? 0 : stalled + 1;
            smallest = lagged ? Double.POSITIVE_INFINITY : Math.min(smallest, 0.95 * size);
            if (stalled == MOST_STALLED) {
                stalled = -(SHORTEST_SPELL << spells++);
            }
            if (!Double.isFinite(size) || spells > MOST_SPELLS || corrections.size() == MOST_LIMITED_ITERATIONS) {
                throw new StepFailure("Newton's method does not converge; the largest correction is to "
                        + system.placeOfLargest(step));
            }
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
        Optional<StepFailure> failure = Optional.empty();
        for (double share = 1; share >= SHORTEST_SHARE; share /= 2.5) {
            double[] moved = Sums.plus(unknowns, share, step);
            try {
                double[] residual = equations.apply(moved);
                double[] remainder = correction(residual);
                if (system.norm(remainder) <= (1 - share / 10) * size) {
                    return new Trial(moved, residual, remainder, share);
                }
            } catch (StepFailure e) {
                failure = Optional.of(e);
            }
        }
        throw failure.orElseGet(() -> new StepFailure(
                "the line search finds no better state; the largest correction is to " + system.placeOfLargest(step)));
    }

    private double[] correction(double[] residual) {
        return system.solve(Sums.times(-1, residual), LINEAR_ACCURACY * tolerance);
    }
}
