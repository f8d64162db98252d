package fe2.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TimedSolveTest {
    private static final double[] EXACT = {4, 1, 0, 1, 3, 2, 0, 2, 5, -1, 0, 0, 0, -2, 0, 0, 0, -3};
    private static final TimedSolve SOLVE =
            new TimedSolve(JsonParser.parseString("""
     {"at": {"pressure": 5e5}, "gradient": [1, 2, 3], "flux": [-6, -13, -19],
      "conductivity": [[4, 1, 0], [1, 3, 2], [0, 2, 5]], "sensitivity": {"pressure": [1, 4, 9]}}
     """).getAsJsonObject());

    @Test
    void everyEntryOfTheTensorAndItsSlopeCanFailTheBenchmark() {
        assertThat(SOLVE.requireSameAs(line(EXACT))).isZero();
        for (int entry = 0; entry < EXACT.length; entry++) {
            double[] wrong = EXACT.clone();
            // Against entries of about 10, these just exceed the limits of 1e-8 for the tensor and 1e-6 for its slope.
            wrong[entry] += entry < EXACT.length / 2 ? 1e-7 : 1e-5;
            assertThatThrownBy(() -> SOLVE.requireSameAs(line(EXACT) + line(wrong)))
                    .hasMessageContaining("differs from the baseline");
        }
        assertThatThrownBy(() -> SOLVE.requireSameAs("2800.0")).hasMessageContaining("no tensor");
    }

    @Test
    void aNonlinearSolveMustHaveItsFluxToEightDigitsAndItsSlopesToFour() {
        double[] exact = {4, 1, 0, 1, 3, 2, 0, 2, 5, -6, -13, -19, 1, 4, 9};
        for (int entry = 0; entry < exact.length; entry++) {
            double limit = entry >= 9 && entry < 12 ? 1e-8 : 1e-4;
            double[] near = exact.clone();
            double[] wrong = exact.clone();
            near[entry] += 4 * limit;
            wrong[entry] += 20 * limit;
            assertThat(SOLVE.requireSameAs(newtons(near))).isPositive();
            assertThatThrownBy(() -> SOLVE.requireSameAs(newtons(wrong)))
                    .hasMessageContaining("differs from the baseline");
        }
    }

    private static String newtons(double[] numbers) {
        return line(numbers).replace("tensor and slope", "tangent, flux and sensitivity");
    }

    private static String line(double[] numbers) {
        return Arrays.stream(numbers)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ", "tensor and slope: ", "\n"));
    }
}
