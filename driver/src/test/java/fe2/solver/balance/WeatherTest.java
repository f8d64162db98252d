package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Films, covers, sun, radiation, and the waterline. */
class WeatherTest {
    /** A wall that is held on its left, and conducts 2 W/K to its right. */
    private static final String WALL = Cases.UNIFORM + """
    mesh: {box: {size: [1, 1], cells: [2, 1]}}
    boundaries: {left: {temperature: 30 degC}}
    time: {analysis: steady, end: 2 days, step: 1 day}
    output: {probes: {face: [1, 0]}}
    """;

    private static final double DAY = 86_400;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @Test
    void aCoverLiesInSeriesAndShadesTheFaceUntilItIsStripped() {
        Output output =
                wall("{ambient: 10 degC, transfer: {formula: 6 + 2 * t / 86400}, cover: {resistance: 0.375, until: 1"
                        + " day}, sun: {irradiance: 400, absorptivity: 0.5}}");
        assertThat(output.at(DAY, "right.temperature-flow")).isCloseTo(20 / (0.5 + 0.375 + 0.125), within(1e-8));
        assertThat(output.last("face.temperature")).isCloseTo((2 * 30 + 10 * 10 + 200) / 12.0, within(1e-8));
    }

    @Test
    void radiationBalancesAndHasItsExactSlope() {
        Output output = wall("{ambient: 10 degC, transfer: 0, emissivity: 0.9, sky: 900 K}");
        double face = output.last("face.temperature") + 273.15;
        assertThat(0.9 * 5.670374419e-8 * (Math.pow(900, 4) - Math.pow(face, 4)))
                .isCloseTo(2 * (face - 303.15), withinPercentage(1e-6));
        assertThat(output.number("newton-iterations")).isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(t - 40000, if(40100 - t, 1000, 0), 0); 1e5",
                "1000 * exp(-((t - 50000) / 100)^2); 177245.385",
                "max(0, 100 * sin(2 * pi * t / 86400)); 5500394.833",
                "gust * y; 864000"
            })
    void aFormulaInTimeIsTakenInExactly(String formula, double joules) {
        Output output = runs.run(Cases.UNIFORM + """
      mesh: {box: {size: [0.1, 1], cells: [1, 1]}}
      given: {gust: {points: [[0, 0], [2 days, 20]]}}
      boundaries: {right: {temperature: {inflow: {formula: "FORMULA * if(172800 - t, 1, 0)"}}}}
      time: {analysis: transient, end: 400 days}
      output: {probes: {A: [0, 0]}}
      """.replace("FORMULA", formula));
        assertThat(output.last("A.temperature") - 20).isCloseTo(joules / 2e5, withinPercentage(1e-3));
    }

    @Test
    void theWetShareOfAFaceFollowsTheLevelBetweenTheNodes() {
        Output output =
                wall("{level: {points: [[1 day, 0.2], [2 days, 0.9]]}, below: {inflow: 10}, above: {inflow: 1}}");
        assertThat(output.column("right.temperature-flow")).containsExactly(new double[] {-2.8, -9.1}, within(1e-9));
    }

    @Test
    void aNodeIsHeldOnlyWhileItIsWet() {
        Output output = wall("{level: {points: [[1 day, 2], [2 days, -1]]}, below: {formula: 280 + depth}}");
        assertThat(output.column("face.temperature")).containsExactly(new double[] {282 - 273.15, 30}, within(1e-8));
    }

    @Test
    void bofangsReservoirHasItsPublishedValue() {
        Output output = runs.run(
                WALL,
                "--set",
                "time={analysis: steady, end: 6.5 months}",
                "--set",
                "boundaries.right.temperature={level: 2 m, below: {bofang: {surface: 10 degC, bottom: 5 degC,"
                        + " amplitude: 3 K, height: 20 m, warmest: 0.5 months}}}");
        // Kratos's dam application expects 6.840 °C with 0.52323 in place of π/6, which moves the cosine by 0.003 K.
        double shift = 3 * Math.exp(-0.036) * (Math.cos(Math.PI / 6 * 4.9468) - Math.cos(0.52323 * 4.9468));
        assertThat(output.last("face.temperature")).isCloseTo(6.840 + shift, within(5e-4));
    }

    @Test
    void theFullModelTakesTheWeatherToo() {
        Output output = runs.run(
                WALL,
                "--model",
                "full",
                "--set",
                "materials.concrete.rve={generator: voronoi, dimension: 2, size: 0.3, min-distance: 0.05}",
                "--set",
                "boundaries.right.temperature={level: -1, above: {ambient: 10 degC, transfer: 10, sun:"
                        + " {irradiance: {formula: 400 + 0 * y}, absorptivity: 1}}}");
        assertThat(output.last("left.temperature-flow")).isCloseTo((50 - 30) / 0.6, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "{formula: 20 + x}; a temperature in a formula is in kelvin",
                "{formula: 280 + wnd}; unknown name 'wnd'",
                "{formula: 280 + depth}; unknown name 'depth'",
                "{ambient: 10 degC, transfer: {formula: -x}}; the formula gives -1.0",
                "{ambient: 10 degC, transfer: 5, sky: 0 degC}; needs an emissivity",
                "{ambient: 10 degC, transfer: 5, cover: {resistance: 1, until: 1 day, for: 1 day}}; exclude each other",
                "{bofang: {surface: 10 degC}}; belongs under 'below'",
                "{level: 3}; needs a condition"
            })
    void aConditionThatCannotBeIsRefused(String condition, String message) {
        assertThat(runs.refusal(WALL.replace("30 degC}}", "30 degC}, right: {temperature: " + condition + "}}")))
                .contains("case.yaml:6: ", message);
    }

    private Output wall(String condition) {
        return runs.run(WALL, "--set", "boundaries.right.temperature=" + condition);
    }
}
