package fe2.solver.algebra;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A smaller copy of a diffusion problem, on which the error that sweeps leave is found. It has the still coarser levels
 * below it.
 */
final class CoarseLevel {
    private static final int COARSEST = 60;

    private final SparseRows interpolation;
    private final SparseRows restriction;
    private final BiConsumer<double[], double[]> solver;
    private final double[] fineResidual;
    private final double[] rightHandSide;
    private final double[] solution;

    private CoarseLevel(Rows fine, Coarsening coarsening) {
        interpolation = Interpolation.of(fine, coarsening);
        restriction = interpolation.transposed(coarsening.kept());
        fineResidual = new double[fine.count()];
        rightHandSide = new double[coarsening.kept()];
        solution = new double[coarsening.kept()];
        if (coarsening.kept() <= COARSEST) {
            BandSolver direct = new BandSolver();
            direct.factorize(project(fine));
            solver = direct::solve;
        } else {
            GaussSeidel sweeps = new GaussSeidel(project(fine));
            Optional<CoarseLevel> coarser = below(sweeps);
            solver = (side, x) -> cycle(sweeps, coarser, side, x);
        }
    }

    /** Returns the level below a matrix. There is none if the sweeps need no help, or if it would hardly be smaller. */
    static Optional<CoarseLevel> below(Rows matrix) {
        Coarsening coarsening = new Coarsening(matrix);
        return coarsening.kept() == 0 || coarsening.kept() > 0.9 * matrix.count()
                ? Optional.empty()
                : Optional.of(new CoarseLevel(matrix, coarsening));
    }

    /** Approximates a solution by one V-cycle: a sweep, the correction from below, and a sweep back. */
    static void cycle(GaussSeidel sweeps, Optional<CoarseLevel> coarser, double[] rightHandSide, double[] x) {
        sweeps.forward(rightHandSide, x);
        coarser.ifPresent(level -> level.correct(sweeps, x));
        sweeps.backward(rightHandSide, x);
    }

    private void correct(GaussSeidel fine, double[] x) {
        fine.residual(x, fineResidual);
        Arrays.fill(rightHandSide, 0);
        restriction.addProduct(fineResidual, rightHandSide);
        solver.accept(rightHandSide, solution);
        interpolation.addProduct(solution, x);
    }

    /** Returns the restriction times a matrix times the interpolation. */
    private SparseRows project(Rows fine) {
        return SparseRows.of(restriction.count(), () -> {
            Row equation = new Row();
            Row restricted = new Row();
            return (number, coarse) -> {
                restricted.clear();
                for (int at = restriction.start()[number]; at < restriction.start()[number + 1]; at++) {
                    fine.read(restriction.column()[at], equation);
                    for (int k = 0; k < equation.size; k++) {
                        restricted.add(equation.column[k], restriction.value()[at] * equation.value[k]);
                    }
                }
                coarse.add(number, 0);
                for (int k = 0; k < restricted.size; k++) {
                    interpolation.addTo(coarse, restricted.value[k], restricted.column[k]);
                }
            };
        });
    }
}
