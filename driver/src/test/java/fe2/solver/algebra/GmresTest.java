package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** GMRES alone, with the diagonal as its preconditioner, on a cube of 12³ nodes whose storage bounds its condition number by 13. */
class GmresTest {
    private final Equations matrix = SolverTest.diffusion(12, 1, 1, 1);
    private final double[] solution =
            new SplittableRandom(1).doubles(matrix.free().length).toArray();
    private final double[] side = SolverTest.sideFor(matrix, solution);
    private final Gmres gmres = new Gmres(matrix.numbering());

    /** Chebyshev's bound leaves (√13 - 1)/(√13 + 1) of the error in each iteration, so a digit takes about four. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8, 10, 12})
    void theErrorAndTheCostFollowTheTolerance(int digits) {
        double tolerance = Math.pow(10, -digits);
        double[] x = start();

        assertThat(solve(this::diagonal, x, tolerance, 10)).isTrue();
        // What it measures is the error times the preconditioned matrix, whose least eigenvalue is a seventh.
        assertThat(x).containsExactly(solution, within(7 * tolerance));
        assertThat(gmres.iterations()).isBetween(2L * digits, 4L * digits + 4);
    }

    @Test
    void anExactPreconditionerNeedsOneIterationAndItsCheck() {
        double[] x = start();

        assertThat(solve(
                        new SparseLu(
                                matrix,
                                SparseLu.orderOf(matrix.slopes().pattern()).orElseThrow())::solve,
                        x,
                        1e-12,
                        1))
                .isTrue();
        assertThat(x).containsExactly(solution, within(1e-12));
        assertThat(gmres.iterations()).isEqualTo(2);
    }

    @Test
    void itSaysWhenItHasRunOutOfRoundsOrOfNumbers() {
        assertThat(solve(this::diagonal, start(), 1e-12, 1)).isFalse();
        assertThat(solve((residual, error) -> Arrays.fill(error, Double.NaN), start(), 1e-3, 10))
                .isFalse();
    }

    private boolean solve(BiConsumer<double[], double[]> preconditioner, double[] x, double tolerance, int rounds) {
        gmres.reset(matrix.scales());
        return gmres.solve(matrix, preconditioner, side, x, size -> tolerance, rounds);
    }

    private double[] start() {
        return Parallel.setAll(new double[side.length], i -> matrix.free()[i] ? 0 : side[i]);
    }

    private void diagonal(double[] residual, double[] error) {
        Arrays.setAll(
                error, i -> matrix.free()[i] ? residual[i] / (matrix.slopes().diagonal(i) + 1) : 0);
    }
}
