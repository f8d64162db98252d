package fe2.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowLoopsTest {
    private static final int LENGTH = 3 * RowLoops.WIDTH;

    @Property(seed = "1", tries = 40)
    void bothKernelsMultiplyAsTheDefinitionSays(
            @ForAll @IntRange(min = 1, max = 11) int rows,
            @ForAll @IntRange(min = 1, max = 9) int columns,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] matrix = Stream.generate(() -> random.doubles(columns).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            double[] m = random.doubles((long) (columns + rows) * LENGTH).toArray();
            RowLoops.of(kernel).multiply(matrix, m, 0, columns * LENGTH, LENGTH);
            for (int at = 0; at < rows * LENGTH; at++) {
                int own = at;
                double sum = IntStream.range(0, columns)
                        .mapToDouble(k -> matrix[own / LENGTH][k] * m[k * LENGTH + own % LENGTH])
                        .sum();
                assertThat(m[columns * LENGTH + at]).isCloseTo(sum, within(1e-14));
            }
        }
    }

    @Property(seed = "1", tries = 20)
    void theInverseUndoesATransform(@ForAll long seed) {
        for (Kernel kernel : List.of(Kernel.PLAIN, Kernel.preferred())) {
            RowLoops loops = RowLoops.of(kernel);
            double[] m =
                    new SplittableRandom(seed).doubles(30L * LENGTH, 0.1, 1).toArray();
            int[] matrix = rows(0, 9);
            IntStream.range(0, LENGTH)
                    .forEach(i -> IntStream.of(0, 4, 8).forEach(diagonal -> m[matrix[diagonal] + i] -= 3));
            int factor = 27 * LENGTH;
            loops.invert(m, matrix, factor, rows(9, 9), 28 * LENGTH, LENGTH);
            loops.transform(m, matrix, rows(18, 3), factor, rows(21, 3), LENGTH);
            loops.transform(m, rows(9, 9), rows(21, 3), factor, rows(24, 3), LENGTH);
            for (int i = 0; i < LENGTH; i++) {
                int own = i;
                IntToDoubleFunction a = entry -> m[matrix[entry] + own];
                double determinant = IntStream.range(0, 3)
                        .mapToDouble(j -> a.applyAsDouble(j)
                                * (a.applyAsDouble(3 + (j + 1) % 3) * a.applyAsDouble(6 + (j + 2) % 3)
                                        - a.applyAsDouble(3 + (j + 2) % 3) * a.applyAsDouble(6 + (j + 1) % 3)))
                        .sum();
                assertThat(m[28 * LENGTH + i]).isCloseTo(-determinant * m[factor + i], within(1e-13));
                for (int axis = 0; axis < 3; axis++) {
                    assertThat(m[(24 + axis) * LENGTH + i])
                            .isCloseTo(m[(18 + axis) * LENGTH + i] * m[factor + i] * m[factor + i], within(1e-14));
                }
            }
        }
    }

    private static int[] rows(int first, int count) {
        return IntStream.range(first, first + count).map(row -> row * LENGTH).toArray();
    }
}
