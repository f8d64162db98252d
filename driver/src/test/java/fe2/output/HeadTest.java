package fe2.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Output;
import fe2.Runs;
import fe2.base.text.Quantity;
import fe2.input.CaseFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadTest {
    private static final String AQUIFER = """
            mesh: {box: {x: [0, 10, 20], y: [100, 110, 130]}}
            materials:
              rock: {law: darcy, parameters: {permeability: {formula: 'if(x - 10, 1e-14, near)'}, viscosity: 1e-3, density: 1000,
                capacity: 1e-6}}
            given: {near: 1e-14}
            boundaries:
              left: {pressure: {reservoir: {level: 140}}}
              right: {pressure: {reservoir: {level: 130}}}
            time: {analysis: steady, end: 3 days, step: 1 day}
            output: {probes: {well: [10, 110]}, profiles: {foot: {from: [0, 100], to: [20, 100], points: 3}}}
            """;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @Test
    void probesAndProfilesShowTheHeadInTheirLastColumns() {
        runs.write("well.csv", "time [days],P1\n1,135.1\n2,134.9\n3,135.1\n");
        Output output = runs.run(AQUIFER + "measurements: {well.head: {csv: well.csv}}");
        assertThat(output.history())
                .startsWith(
                        "time [s],well.pressure [Pa],left.pressure-flow [kg/s],right.pressure-flow [kg/s],well.head [m]");
        assertThat(output.last("well.head")).isCloseTo(135, within(1e-9));
        assertThat(output.column("profiles.csv", "head")).startsWith(new double[] {140, 135, 130}, within(1e-9));
        assertThat(output.summary("measurements")
                        .getAsJsonObject()
                        .getAsJsonObject("well.head")
                        .get("rms-error")
                        .getAsDouble())
                .isCloseTo(0.1, within(1e-9));
        assertThat(runs.run(AQUIFER + "gravity: [0, 0]").history()).doesNotContain("head");
    }

    /** A head of 138 m takes a rock that conducts four times as well before the well as behind it. */
    @Test
    void aFitFindsAPermeabilityFromLevels() {
        Path file = runs.write(
                "case.yaml", AQUIFER + "measurements: {well.head: {points: [[1 day, 138], [2 days, 13800 cm]]}}");
        Runs.Reply reply = Runs.fe2("fit", file, "--vary=given.near=1e-15:1e-12", "--out", folder.resolve("fit"));
        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(new CaseFile(folder.resolve("fit/fitted.yaml").toString(), List.of())
                        .tree()
                        .get("given")
                        .get("near")
                        .number(Quantity.NUMBER))
                .isCloseTo(4e-14, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "well.pressure | 135 | belongs under 'well.head'",
                "well.pressure | 135 m | belongs under 'well.head'",
                "well.pressure | 245 | the pressures of this case reach",
                "well.head | 245000 | a head is a level in m",
                "well.head | 245 kPa | needs a unit like m"
            })
    void aMeasurementThatDoesNotSuitItsColumnIsRefused(String column, String value, String cause) {
        assertThat(runs.refusal(AQUIFER + "measurements: {" + column + ": {points: [[1 day, " + value + "]]}}"))
                .contains("case.yaml:11", cause);
    }

    @Test
    void aSmallPressureWithItsUnitIsBelieved() {
        Output output = runs.run(AQUIFER + "measurements: {well.pressure: {points: [[1 day, 135 Pa]]}}");
        assertThat(output.text(ResultNames.MEASUREMENTS)).contains("well.pressure,135");
    }

    @Test
    void aDrySurfaceDoesNotTakeAllColours() {
        Output output = runs.run(
                AQUIFER.replace("level: 140", "level: 120").replace("level: 130", "level: 115"),
                "--set=boundaries.top={pressure: -1e7}",
                "--set=mesh.box={size: [20, 130], cells: [2, 26]}",
                "--set=materials.rock={law: richards, parameters: {permeability: 1e-14, viscosity: 1e-3, density: 1000,"
                        + " porosity: 0.2, alpha: 1e4, m: 0.5}}",
                "--set=boundaries.left.pressure.reservoir.above=sealed");
        assertThat(output.text("report.html")).contains(" or less").doesNotContain(">-1e7<");
    }
}
