package fe2.solver.stepping;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Solves the equations of a stage. The last, tiny correction is applied without another evaluation; the rates follow it
 * to first order.
 */
public final class Newton implements Resumable {
    private static final int MOST_SWITCHES = 60;
    private static final double GUESS_TOLERANCE = 1e-6;

    /** The unknowns that solve a stage, the rates there, and the evaluation from which both come. */
    public record Solution(double[] unknowns, double[] rates, Evaluation last) {
        TimeLevel level(Stage stage) {
            return new TimeLevel(
                    stage.moment().time(), unknowns, Linear.plus(stage.known(), stage.weight(), rates), rates);
        }
    }

    private final TransientSystem system;
    private final double tolerance;
    private final double unconfirmed;
    private final Corrections corrections;
    private final Curvature curvature = new Curvature();

    /** Takes the error at which an iteration ends, and the one that may be risked in order to save an evaluation. */
    public Newton(TransientSystem system, double tolerance, double unconfirmed) {
        this.system = system;
        this.tolerance = tolerance;
        this.unconfirmed = unconfirmed;
        corrections = new Corrections(system.scales(), tolerance);
    }

    /** Solves a stage from a guess, or throws a {@link StepFailure}. */
    public Solution solve(Stage stage, double[] guess) {
        Root root = settle(stage, guess, tolerance, false);
        Solution solution = solution(root);
        // The steady flow out of an open region may be driven by differences below the last digit of its values.
        return stage.stores() || root.last().addsUp(solution.rates()) ? solution : solution(corrections.polished(root));
    }

    /**
     * Does the same for a stage inside a step, of which only the rates are kept. Its storage need not be exact for the
     * balance to close.
     */
    Solution solveInner(Stage stage, double[] guess) {
        return solution(settle(stage, guess, tolerance, true));
    }

    /** Returns the unknowns that solve a stage, to an accuracy that is enough for a guess. */
    double[] approach(Stage stage, double[] guess) {
        return settle(stage, guess, GUESS_TOLERANCE, false).corrected();
    }

    /** Returns the unknowns at which a stage has a given residual, to an accuracy that is enough for a guess. */
    double[] approach(Stage stage, double[] guess, double[] residual) {
        return damped(stage, own -> Linear.plus(own, -1, residual), GUESS_TOLERANCE)
                .solve(guess, false)
                .corrected();
    }

    /** Returns the matrices that were factorized so far. */
    public long iterations() {
        return corrections.factorizations();
    }

    /** Returns the size of each Newton step of the last solve. */
    public List<Double> corrections() {
        return List.copyOf(corrections.sizes());
    }

    /** Notes the end of an accepted step. */
    void commit() {
        curvature.commit();
    }

    @Override
    public void save(Archive archive) {
        curvature.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        curvature.restore(archive);
    }

    /** Solves with the conditions as they stand, and again for as long as the solution switches some. */
    private Root settle(Stage stage, double[] guess, double accuracy, boolean inner) {
        Optional<Saturation> pores = system.saturation();
        if (pores.isPresent()) {
            return new PoreIteration(system, pores.get(), corrections).solve(stage, guess, accuracy);
        }
        system.guessConditions(guess);
        DampedIteration iteration = damped(stage, UnaryOperator.identity(), accuracy);
        Root root = iteration.solve(guess, inner);
        for (int switches = 1;
                root.last().switchConditions(root.correction(), root.corrected(), accuracy);
                switches++) {
            if (switches == MOST_SWITCHES) {
                throw new StepFailure("the wet part of a seepage face does not settle");
            }
            root = iteration.solve(root.corrected(), inner);
        }
        return root;
    }

    private static Solution solution(Root root) {
        return new Solution(root.corrected(), root.last().rates(root.correction()), root.last());
    }

    private DampedIteration damped(Stage stage, UnaryOperator<double[]> aim, double accuracy) {
        return new DampedIteration(system, corrections, curvature, stage, aim, accuracy, unconfirmed);
    }
}
