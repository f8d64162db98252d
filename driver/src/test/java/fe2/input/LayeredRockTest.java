package fe2.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayeredRockTest {
    private static final String ROCK = """
            mesh: {box: {size: [10, 4], cells: [5, 4]}}
            materials:
              rock: {law: darcy, parameters: {permeability: [1e-13, 1e-14], viscosity: 1e-3, density: 1000, capacity: 1e-7}}
            boundaries: {left: {pressure: 1e5}, right: {pressure: 0}}
            time: {analysis: steady}
            """;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    /** Water runs level where the gradient leans by k_xy / k_yy, and the rock then conducts det k / k_yy. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 30, -50, 90})
    void dippingLayersCarryTheFlowOfTheirTensor(double dip) {
        double sine = Math.sin(Math.toRadians(dip));
        double cosine = Math.cos(Math.toRadians(dip));
        double across = 1e-13 * sine * sine + 1e-14 * cosine * cosine;
        String held = "{pressure: {formula: 1e5 - 1e4 * x + " + 1e4 * 9e-14 * sine * cosine / across + " * y}}";
        Output output = runs.run(
                ROCK,
                "--set=materials.rock.dip=" + dip + " deg",
                "--set=boundaries={left: " + held + ", right: " + held + "}");
        assertThat(output.last("right.pressure-flow")).isCloseTo(4 * 1e10 * 1e-27 / across, withinPercentage(1e-8));
    }

    @Test
    void heatTakesAFormulaForEachAxisAndAnyAxisToTurnAbout() {
        String yaml = """
                mesh: {box: {size: [1, 1, 1], cells: [2, 1, 1]}}
                materials:
                  rock: {law: fourier, parameters: {conductivity: [2, 3, {formula: 4 + t}], density: 2000, specific-heat: 900}}
                boundaries: {left: {temperature: 11 degC}, right: {temperature: 10 degC}}
                time: {analysis: steady}
                """;
        assertThat(runs.run(yaml).last("right.temperature-flow")).isCloseTo(2, within(1e-9));
        assertThat(runs.run(yaml, "--set=materials.rock.dip=90").last("right.temperature-flow"))
                .isCloseTo(3, within(1e-9));
        assertThat(runs.run(yaml, "--set=materials.rock.dip=90", "--set=materials.rock.dip-about=y")
                        .last("right.temperature-flow"))
                .isCloseTo(5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "parameters.permeability=[1e-13, 1e-14, 1e-14] | needs 2 values, one for each axis of the mesh, but has 3",
                "parameters.permeability=[1e-13, 0] | must be above 0",
                "parameters.viscosity=[1e-3, 2e-3] | viscosity has no direction",
                "parameters.permeability={formula: 1e-13 * ex^2 + 1e-14 * ey^2} | give a list with one value for each axis",
                "rve={generator: voronoi, size: 30 mm, min-distance: 10 mm} | is for a material without an rve",
                "dip=400 | dip, in degrees, is 400",
                "dip-about=x | can only turn about z"
            })
    void whatHasNoAxesIsRefused(String change, String cause) {
        assertThat(runs.refusal(ROCK, "--set=materials.rock." + change)).contains(cause);
    }

    @Test
    void aDipNeedsLayersAndLayersNeedALinearFlux() {
        assertThat(runs.refusal(ROCK.replace("[1e-13, 1e-14]", "1e-13").replace("darcy,", "darcy, dip: 30,")))
                .contains("case.yaml:3", "needs a list");
        assertThat(runs.refusal(ROCK.replace("darcy", "forchheimer").replace("1e-7", "1e-7, beta: 1e9")))
                .contains("case.yaml:3", "linear in the gradient");
    }
}
