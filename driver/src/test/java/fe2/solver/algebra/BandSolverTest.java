package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BandSolverTest {
    /** A strong diagonal needs no pivoting, and a weak one does. */
    @Property(seed = "1", tries = 300)
    void aSolutionGivesItsRightHandSide(
            @ForAll @IntRange(min = 1, max = 40) int size,
            @ForAll @IntRange(max = 12) int width,
            @ForAll boolean strong,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = Math.max(0, i - width); j < Math.min(size, i + width + 1); j++) {
                matrix[i][j] = random.nextDouble(-1, 1) + (strong && i == j ? 30 : 0);
            }
        }
        BandSolver solver = new BandSolver();
        solver.factorize(rowsOf(matrix));
        double[] side = random.doubles(size).toArray();
        double[] x = new double[size];
        solver.solve(side, x);
        double largest = Arrays.stream(x).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < size; i++) {
            double[] row = matrix[i];
            assertThat(IntStream.range(0, size).mapToDouble(j -> row[j] * x[j]).sum())
                    .isCloseTo(side[i], within(1e-12 * largest));
        }
    }

    private static Rows rowsOf(double[][] matrix) {
        return new Rows() {
            @Override
            public int count() {
                return matrix.length;
            }

            @Override
            public void read(int number, Row into) {
                into.clear();
                IntStream.range(0, matrix.length)
                        .filter(j -> matrix[number][j] != 0)
                        .forEach(j -> into.append(j, matrix[number][j]));
            }
        };
    }
}
