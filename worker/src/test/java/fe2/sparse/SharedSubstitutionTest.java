package fe2.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.simd.Kernel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SharedSubstitutionTest {
    /** The graphs range from a chain, whose panels are single columns, to one that is nearly complete. */
    @Property(seed = "1", tries = 40)
    void aSharedFactorSolvesEverySideOfEveryLane(
            @ForAll @IntRange(min = 1, max = 70) int size, @ForAll @IntRange(max = 6) int links, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] from =
                IntStream.range(0, (1 + links) * size).map(edge -> edge % size).toArray();
        int[] to = IntStream.range(0, from.length)
                .map(edge -> edge < size ? (edge + 1) % size : random.nextInt(size))
                .toArray();
        FactorPattern pattern = new FactorPattern(Graph.of(size, from, to));
        double[][] matrix = new double[size][size];
        for (int edge = 0; edge < from.length; edge++) {
            double conductance = random.nextDouble(0.1, 1);
            matrix[from[edge]][from[edge]] += 1.1 * conductance;
            matrix[to[edge]][to[edge]] += conductance;
            matrix[from[edge]][to[edge]] -= conductance;
            matrix[to[edge]][from[edge]] -= conductance;
        }
        double[] factor = new double[pattern.entries()];
        for (int ij = 0; ij < size * size; ij++) {
            if (matrix[ij / size][ij % size] != 0) {
                factor[pattern.entry(ij / size, ij % size)] = matrix[ij / size][ij % size];
            }
        }
        Cholesky.of(Kernel.PLAIN, pattern).factorize(factor, 0);

        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            SharedSubstitution substitution = SharedSubstitution.of(kernel, pattern);
            int row = Cholesky.SIDES * kernel.lanes();
            double[] loads = random.doubles(2L * size * row).toArray();
            double[] solved = loads.clone();
            substitution.solve(substitution.share(factor, 0, 1), solved, 0, size * row);
            for (int number = 0; number < row + kernel.lanes(); number++) {
                int first = number < row ? number : (size - 1) * row + number;
                for (int i = 0; i < size; i++) {
                    double[] entries = matrix[i];
                    assertThat(IntStream.range(0, size)
                                    .mapToDouble(j -> entries[j] * solved[first + j * row])
                                    .sum())
                            .isCloseTo(loads[first + i * row], within(1e-11));
                }
            }
        }
    }
}
