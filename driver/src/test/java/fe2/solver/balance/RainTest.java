package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RainTest {
    /** Its soil is Gardner's, and lets 9.81e-3 kg/(m² s) sink when it is full. */
    private static final String COLUMN = """
            mesh: {box: {size: [1, 1], cells: [1, 50]}}
            gravity: [0, -9.81]
            materials:
              soil: {law: {pressure: {conductivity: '1e-6 * exp(min(p, 0) / 5000)', storage: '300 * exp(min(p, 0) / 5000)'}}}
            boundaries: {bottom: {pressure: 0}, top: {pressure: {rain: 0, suction-limit: 20 kPa}}}
            time: {analysis: steady}
            output: {probes: {surface: [0.5, 1]}}
            """;

    private static final String LOAM = """
            mesh: {box: {size: [1, 0.5], cells: [1, 20]}}
            gravity: [0, -9.81]
            materials:
              soil: {law: richards, parameters: {permeability: 3e-13, viscosity: 1e-3, density: 1000, m: 0.375, alpha: 2800, porosity: 0.4}}
            initial: {pressure: -30 kPa}
            boundaries:
              top:
                pressure:
                  rain: {points: [[0, 0], [1 h, 50 mm/h], [2 h, -0.5 mm/h], [2 days, -0.5 mm/h], [3 days, 1 mm/h]]}
                  suction-limit: 50 kPa
            time: {analysis: transient, end: 3 days}
            output: {every: 1 h, snapshots: none, probes: {surface: [0.5, 0.5]}}
            """;

    private static final double FULL = 9.81e-3;
    private static final double STILL = Math.exp(-9810 / 5000.0);

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3e-3, -5e-4})
    void aFluxThatTheSoilCanTakePassesWhole(double rain) {
        Output output = runs.run(COLUMN, "--set=boundaries.top.pressure.rain=" + rain);
        assertThat(output.last("top.pressure-flow")).isCloseTo(-rain, withinPercentage(1e-7));
        assertThat(output.last("surface.pressure"))
                .isCloseTo(5000 * Math.log(STILL + (1 - STILL) * rain / FULL), within(1.0));
    }

    @Test
    void heavyRainRunsOffAndStrongEvaporationStopsAtItsLimit() {
        Output wet = runs.run(COLUMN, "--set=boundaries.top.pressure.rain=100 mm/h");
        assertThat(wet.last("surface.pressure")).isZero();
        assertThat(wet.last("top.pressure-flow")).isCloseTo(-FULL, withinPercentage(1e-6));
        Output dry = runs.run(COLUMN, "--set=boundaries.top.pressure.rain=-100 mm/h");
        assertThat(dry.last("surface.pressure")).isEqualTo(-20_000);
        assertThat(dry.last("top.pressure-flow"))
                .isCloseTo(FULL * (STILL - Math.exp(-4)) / (1 - STILL), withinPercentage(0.05));
    }

    @Test
    void soilThatIsDrierThanTheLimitNeitherEvaporatesNorDrawsWaterIn() {
        Output output = runs.run(COLUMN, "--set=boundaries.top.pressure={rain: -1 mm/h, suction-limit: 5 kPa}");
        assertThat(output.last("top.pressure-flow")).isZero();
        assertThat(output.last("surface.pressure")).isCloseTo(-9810, within(1e-3));
    }

    @Test
    void waterAlsoSeepsOutAndRockWithoutPoresTakesRainToo() {
        String rock =
                "--set=materials.soil={law: darcy, parameters: {permeability: 1e-12, viscosity: 1e-3, density: 1000, capacity: 0}}";
        Output spring = runs.run(
                COLUMN, rock, "--set=boundaries.bottom.pressure=19620", "--set=boundaries.top.pressure.rain=1 mm/h");
        assertThat(spring.last("top.pressure-flow")).isCloseTo(FULL, withinPercentage(1e-6));
        Output dried = runs.run(COLUMN, rock, "--set=boundaries.top.pressure.rain=-1");
        assertThat(dried.last("top.pressure-flow")).isCloseTo(1e-6 * (20_000 - 9810), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "30 min"})
    void theSurfaceStaysBetweenItsLimitsAndTheWaterBalances(String step) {
        Output output = runs.run(LOAM, "--set=time.step=" + step);
        DoubleSummaryStatistics surface =
                Arrays.stream(output.column("surface.pressure")).summaryStatistics();
        assertThat(surface.getMax()).isZero();
        assertThat(surface.getMin()).isCloseTo(-50_000, within(0.01));
        assertThat(output.at(3600, "top.pressure-flow")).as("some runs off").isBetween(-0.9 * 50 / 3600, 0.0);
        assertThat(output.at(3 * 3600, "top.pressure-flow")).isCloseTo(0.5 / 3600, withinPercentage(1e-6));
        assertThat(output.at(2 * 86_400, "top.pressure-flow")).isBetween(0.0, 0.4 / 3600);
        assertThat(output.number("balance-error.pressure")).isLessThan(1e-9);
    }

    /** What the sealed column holds tells its final level. */
    @Test
    void aShowerBetweenTwoStepsSoaksInWhole() {
        Output output = runs.run(
                COLUMN + "initial: {pressure: {formula: -9810 * (1 + y)}}",
                "--set=boundaries.bottom=",
                "--set=boundaries.top.pressure.rain={formula: 1e-3 * exp(-((t - 40000) / 2000)^2)}",
                "--set=time={analysis: transient, end: 60 days, step: 1 day}");
        double held = 300 * STILL * (1 - STILL) * 5000 / 9810;
        assertThat(output.last("surface.pressure"))
                .isCloseTo(-19_620 + 5000 * Math.log(1 + 2 * Math.sqrt(Math.PI) / held), within(1.0));
    }

    @Test
    void theFullModelTakesTheSameRain() {
        String yaml = LOAM.replace(
                        "porosity: 0.4}",
                        "porosity: 0.4}, rve: {generator: voronoi, dimension: 2, size: 0.1 m, min-distance: 0.02 m}")
                .replace("size: [1, 0.5]", "size: [0.2, 0.5]")
                .replace("[0.5, 0.5]", "[0.1, 0.5]")
                .replace("end: 3 days", "end: 90 min");
        assertThat(runs.run(yaml, "--model=full").last("top.pressure-flow"))
                .isCloseTo(runs.run(yaml).last("top.pressure-flow"), withinPercentage(10));
    }

    @Test
    void aPlainInflowThatTheSoilCannotFollowIsNamed() {
        assertThat(runs.run(LOAM, "--set=boundaries.top.pressure={inflow: 50 mm/h}", "--set=time.end=1 h")
                        .warnings())
                .anyMatch(
                        warning -> warning.contains("the inflow of 'top' is forced in") && warning.contains("'rain'"));
        Runs.Reply reply = runs.attempt(LOAM, "--set=boundaries.top.pressure={inflow: -1e-4}");
        assertThat(reply.code()).isOne();
        assertThat(reply.err())
                .contains("fails: the inflow of 'top' draws more water than the soil can bring up", "'rain'");
        assertThat(runs.run(LOAM, "--set=boundaries.top.pressure={inflow: 1 mm/h}", "--set=time.end=1 h")
                        .warnings())
                .noneMatch(warning -> warning.contains("inflow"));
    }

    /** What ran off in the last step must not be taken from a surface on which it has stopped raining. */
    @Test
    void aCloudburstMayEndWithinAStep() {
        Output output =
                runs.run(LOAM, "--set=boundaries.top.pressure.rain={points: [[0, 0.4], [1 day, 0.4], [2 days, -3]]}");
        assertThat(Arrays.stream(output.column("surface.pressure")).min().orElseThrow())
                .isCloseTo(-50_000, within(0.01));
    }

    /** The node at the top drops from 7 kPa to zero in no time, and must then be free to dry. */
    @Test
    void aLevelMayLeaveRockToEvaporation() {
        Output output = runs.run(
                COLUMN,
                "--set=materials.soil={law: darcy, parameters: {permeability: 3e-18, viscosity: 1e-3, density: 1000, capacity: 1e-6}}",
                "--set=mesh.box.cells=[1, 2]",
                "--set=boundaries.bottom=",
                "--set=boundaries.top.pressure={level: {formula: 2 - t / 123456}, below: 7000, above: {rain: -3e-7, suction-limit: 7000}}",
                "--set=time={analysis: transient, end: 2 days, tolerance: 1e-6}");
        assertThat(output.last("surface.pressure")).isEqualTo(-7000);
        assertThat(Arrays.stream(output.column("top.pressure-flow")).max().orElseThrow())
                .isLessThan(1e-6);
    }

    @Test
    void aRecordOfTotalsNeedsItsRate() {
        String record = "--set=boundaries.top.pressure.rain={csv: {file: rain.csv%s}}";
        runs.write("rain.csv", "time [days],Rain [mm]\n0,8.64\n1,8.64\n");
        assertThat(runs.refusal(COLUMN, record.formatted(""))).contains("rain.csv:1", "or mm/h");
        assertThat(runs.run(COLUMN, record.formatted(", unit: mm/day")).last("top.pressure-flow"))
                .isCloseTo(-1e-4, withinPercentage(1e-6));
        runs.write("rain.csv", "time [days],Rain\n0,8.64\n1,8.64\n");
        assertThat(runs.run(COLUMN, record.formatted("")).warnings())
                .anyMatch(warning -> warning.contains("which no weather has"));
    }

    @Test
    void badRainIsRefused() {
        assertThat(runs.refusal(COLUMN.replace("20 kPa", "-20 kPa")))
                .contains("case.yaml:5", "suction-limit is -20 kPa");
        assertThat(runs.refusal(COLUMN.replace("rain: 0", "rain: 5 mm")))
                .contains("case.yaml:5", "rain needs a unit like kg/(m2 s) or mm/h");
        assertThat(runs.refusal(COLUMN.replace("rain: 0, ", ""))).contains("case.yaml:5", "rain");
    }
}
