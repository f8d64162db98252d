package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Multigrid alone, as a plain iteration without GMRES, on the Laplacian of a brick that is held on one face. */
class MultigridTest {
    /**
     * The cycles for a digit must not grow with the mesh, nor with how much better it conducts along one axis or in one half.
     * The sweeps keep six digits of the matrix, so a contrast beyond those is left to GMRES.
     */
    @ParameterizedTest
    @CsvSource({"12, 1, 1", "32, 1, 1", "24, 1000, 1", "24, 0.001, 1", "24, 1, 1000"})
    void theErrorFallsByTheSameFactorInEveryCycle(int edge, double anisotropy, double contrast) {
        Equations matrix = laplacian(edge, anisotropy, contrast);
        FieldBlock block =
                FieldBlock.of(matrix, 0, matrix.slopes().pattern().ordering().order());
        Multigrid multigrid = new Multigrid("test");
        multigrid.update(block);
        SplittableRandom random = new SplittableRandom(1);
        double[] error = IntStream.range(0, matrix.free().length)
                .mapToDouble(i -> matrix.free()[i] ? random.nextDouble() : 0)
                .toArray();

        int cycles = 0;
        for (int digits = 2; digits <= 12; digits += 2) {
            for (; matrix.numbering().largest(error, 0) > Math.pow(10, -digits) && cycles < 100; cycles++) {
                cycle(matrix, block, multigrid, error);
            }
            assertThat(cycles).as("cycles for %d digits", digits).isLessThanOrEqualTo(1 + 3 * digits);
        }
    }

    /** The right-hand side is zero, so the iterate is its own error. */
    private static void cycle(Equations matrix, FieldBlock block, Multigrid multigrid, double[] error) {
        double[] product = new double[error.length];
        double[] side = new double[error.length];
        double[] part = new double[error.length];
        matrix.multiply(error, product);
        block.gather(product, error, side);
        multigrid.solve(side, part);
        block.scatter(part, product);
        Arrays.setAll(error, i -> error[i] - product[i]);
    }

    private static Equations laplacian(int edge, double anisotropy, double contrast) {
        NodePattern pattern = SolverTest.diffusion(edge, 1, 0, 1).slopes().pattern();
        Equations matrix = new Equations(
                new FieldMatrix(pattern),
                new double[pattern.nodes()],
                new boolean[pattern.nodes()],
                new double[] {1},
                List.of());
        for (int node = 0; node < pattern.nodes(); node++) {
            matrix.free()[node] = node >= edge * edge;
            for (int at = pattern.start(node) + 1; at < pattern.start(node + 1); at++) {
                int other = pattern.column(at);
                double weight = (Math.abs(other - node) == 1 ? anisotropy : 1)
                        * (Math.min(node, other) >= pattern.nodes() / 2 ? contrast : 1);
                matrix.slopes().add(node, other, -weight);
                matrix.slopes().add(node, node, weight);
            }
        }
        return matrix;
    }
}
