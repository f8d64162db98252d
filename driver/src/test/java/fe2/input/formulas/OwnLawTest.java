package fe2.input.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Runs;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnLawTest {
    private static final String STEADY = """
            mesh: {box: {size: [1, 1], cells: [100, 1]}}
            materials:
              concrete:
                law:
                  let: {curve: {table: [[0, 1], [2, 5]]}}
                  pressure: {conductivity: "FORMULA", storage: p}
                rve: {generator: voronoi, dimension: 2, size: 60 mm, min-distance: 10 mm}
            boundaries: {left: {pressure: 0}, right: {pressure: 1}}
            time: {analysis: steady}
            """;

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1e3", "0", "1e4", "5e5", "3e6"})
    void vanGenuchtenRestatedGivesTheBuiltInLaw(String pressure) {
        List<double[]> answers = Stream.of("kernel", "formula")
                .map(name -> Runs.fe2(
                        "rve",
                        Runs.ROOT.resolve("benchmark/cases/" + name + ".yaml"),
                        "--at=pressure=" + pressure,
                        "--gradient=pressure=1e6,-4e5,2e5"))
                .map(reply -> Pattern.compile("-?\\d\\.\\d+(E-?\\d+)?")
                        .matcher(reply.out())
                        .results()
                        .mapToDouble(match -> Double.parseDouble(match.group()))
                        .toArray())
                .toList();

        assertThat(answers.get(1)).hasSize(16);
        IntStream.range(0, 16)
                .forEach(i -> assertThat(answers.get(1)[i])
                        .isCloseTo(answers.get(0)[i], within(1e-7 * Math.abs(answers.get(0)[i]))));
    }

    /** The steady flow is the integral of the conductivity over the pressure. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * 3 - 4 / 8 / 2      | 6.75
            2^3^0 - -2^2               | 6
            1 + 3 * p**2               | 2
            exp(p)                     | 1.718281828
            1 / sqrt(1 + pressure)     | 0.828427125
            1 + log1p(p) + tanh(p)     | 1.820075192
            curve(p)                   | 2
            curve(p + 7)               | 5
            max(1, min(2, 3)) * abs(-2) | 4
            if(p + 1, 3, 5)            | 3
            if(1 + gradient^2, 2, 3)   | 2
            """)
    void aFormulaMeansWhatItSays(String formula, double integral) {
        assertThat(runs.run(STEADY.replace("FORMULA", formula)).last("left.pressure-flow"))
                .isCloseTo(integral, withinPercentage(1e-4));
    }

    @Test
    void everyPathTakesAFormula() {
        String yaml = STEADY.replace("FORMULA", "exp(k * p)")
                .replace("    rve:", "    parameters: {k: {uniform: {min: 0.9, max: 1.1}}}\n    rve:");
        double general = runs.run(yaml).last("left.pressure-flow");

        assertThat(general).isCloseTo(Math.E - 1, withinPercentage(1));
        assertThat(runs.run(yaml, "--rve=tabulated").last("left.pressure-flow"))
                .isCloseTo(general, withinPercentage(1e-4));
        assertThat(runs.run(yaml, "--model=full").last("left.pressure-flow")).isCloseTo(general, withinPercentage(1));
        assertThat(runs.refusal(yaml, "--rve=precomputed")).contains("through k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 +                 | 6: the formula for conductivity needs a number, a name or '(' at its end
            2 p                 | 6: the formula for conductivity needs an operator at character 3
            sqr(p)              | 6: unknown function 'sqr'; did you mean 'sqrt'?
            System.exit(1)      | 6: the formula for conductivity needs an operator at character 7
            min(p)              | 6: min takes 2 arguments, but has 1
            k * p               | needs the parameter 'k'
            curve               | 5: curve is a table, so it needs an argument
            """)
    void aMistakeIsNamed(String formula, String message) {
        assertThat(runs.refusal(STEADY.replace("FORMULA", formula))).contains(message);
    }

    @Test
    void aFormulaPastItsLimitsIsRefused() {
        assertThat(runs.refusal(STEADY.replace("FORMULA", "(".repeat(100_000))))
                .contains("more than 100 operations deep");
        String doubling = IntStream.range(1, 60)
                .mapToObj(i -> "a%d: a%d * a%<d".formatted(i, i - 1))
                .collect(Collectors.joining(", ", "a0: p, ", ", curve"));
        assertThat(runs.refusal(STEADY.replace("curve", doubling))).contains("20000 long");
    }
}
