package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeepageTest {
    private static final String DAM = """
    mesh: {box: {size: [10, 10], cells: [16, 20]}}
    materials:
      fill: {law: richards, parameters: {permeability: 1e-12, viscosity: 1e-3, density: 1000, porosity: 0.2, alpha: 3000, m: 0.5}}
    boundaries:
      left: {pressure: {reservoir: {level: 10 m}}}
      right: {pressure: {reservoir: {level: 2 m}}}
    time: {analysis: steady}
    output: {probes: {A: [5, 2]}}
    """;

    /** The conductivity times the weight of the water, in kg/(m² s). */
    private static final double SPEED = 1e-6 * 9810;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1, 0.5, 0.6624", "16, 24, 4, 12.706", "10, 10, 2, 3.940", "1.62, 3.22, 0.84, 2.044"})
    void aRectangularDamTendsToPolubarinovaKochinaAndCharny(
            double length, double upstream, double downstream, double exit) {
        double charny = SPEED * (upstream * upstream - downstream * downstream) / (2 * length);
        double lastError = 0.05;
        for (int rows : new int[] {20, 40, 80}) {
            Output output = runs.run(
                    DAM.replace("level: 10 m", "level: " + upstream).replace("level: 2 m", "level: " + downstream),
                    "--set",
                    "mesh.box={size: [" + length + ", " + upstream + "], cells: [" + rows / 2 + ", " + rows + "]}",
                    "--set",
                    "materials.fill.parameters.alpha=" + 9810 * upstream / rows / 4,
                    "--set",
                    "output={snapshots: none, profiles: {face: {from: [" + length + ", 0], to: [" + length + ", "
                            + upstream + "], points: " + (rows + 1) + "}}}");
            long wet = Arrays.stream(output.column("profiles.csv", "pressure"))
                    .filter(pressure -> pressure > -1e-6)
                    .count();
            assertThat(upstream * (wet - 1) / rows).isCloseTo(exit, within(upstream / rows));
            double error = Math.abs(output.last("right.pressure-flow") / charny - 1);
            assertThat(error).isLessThan(0.7 * lastError);
            assertThat(output.number("balance-error.pressure")).isLessThan(1e-10);
            lastError = error;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"step: auto", "step: 20 days"})
    void aTransientDrainsFromTheDefaultStateToTheSteadyOne(String steps) {
        Output output = runs.run(DAM, "--set", "time={analysis: transient, end: 1 year, " + steps + "}");
        assertThat(output.last("right.pressure-flow"))
                .isCloseTo(runs.run(DAM).last("right.pressure-flow"), withinPercentage(0.1));
        assertThat(output.number("balance-error.pressure")).isLessThan(1e-8);
        assertThat(output.warnings()).isEmpty();
    }

    @Test
    void aDrawdownResumesToTheSameHistory() {
        String yaml = DAM.replace("level: 10 m", "level: {points: [[1 day, 10], [2 days, 4], [3 days, 8]]}")
                .replace("[16, 20]", "[8, 10]")
                .replace("analysis: steady", "analysis: transient, end: 4 days, tolerance: 1e-3");
        Path out = folder.resolve("stopped");
        runs.attempt(yaml, out, "--set", "time.end=2 days");
        runs.attempt(yaml, out, "--resume");
        Output whole = runs.run(yaml);
        assertThat(new Output(out).history()).isEqualTo(whole.history());
        assertThat(whole.at(2 * 86_400, "left.pressure-flow"))
                .as("water leaves the face that the reservoir has left")
                .isPositive();
    }

    @Test
    void aSeepageFaceLetsWaterOutButNeverIn() {
        Output rained = runs.run(
                DAM,
                "--set",
                "gravity=[0, -9.81]",
                "--set",
                "boundaries={top: {pressure: {inflow: 1e-3}}, bottom: {pressure: seepage}}");
        assertThat(rained.last("bottom.pressure-flow")).isCloseTo(1e-2, withinPercentage(1e-6));
        Output dry = runs.run(
                DAM, "--set", "boundaries={left: {pressure: {reservoir: {level: 1 m}}}, top: {pressure: seepage}}");
        assertThat(dry.last("top.pressure-flow")).isZero();
        assertThat(dry.last("A.pressure")).isCloseTo(-9810, within(1e-3));
        assertThat(dry.warnings()).isEmpty();
    }

    @Test
    void aColumnDrainsUntilItsSuctionCarriesTheRest() {
        Output output = runs.run(
                DAM,
                "--set",
                "gravity=[0, -9.81]",
                "--set",
                "mesh.box={size: [1, 1], cells: [1, 40]}",
                "--set",
                "boundaries={bottom: {pressure: seepage}}",
                "--set",
                "time={analysis: transient, end: 1 year}",
                "--set",
                "output.probes={A: [0, 1]}");
        assertThat(output.last("A.pressure")).isCloseTo(-9810, withinPercentage(0.1));
        assertThat(output.number("balance-error.pressure")).isLessThan(1e-8);
    }

    @Test
    void allPathsAndTheFullModelFindTheSameFreeSurface() {
        String yaml = DAM.replace(
                        "m: 0.5}}",
                        "m: 0.5}, rve: {generator: voronoi, dimension: 2, size: 1.5 m, min-distance: 0.3 m}}")
                .replace("alpha: 3000", "alpha: {lognormal: {mean: 5000, cov: 0.2}}")
                .replace("[16, 20]", "[8, 10]");
        double general = runs.run(yaml).last("right.pressure-flow");
        assertThat(runs.run(yaml, "--rve=tabulated").last("right.pressure-flow"))
                .isCloseTo(general, withinPercentage(1e-3));
        assertThat(runs.run(yaml, "--model=full").last("right.pressure-flow")).isCloseTo(general, withinPercentage(2));
    }

    @Test
    void aDrainInsideTheBodyLowersTheUpliftAndItsPressureStaysAtZero() {
        String yaml = Runs.read(Runs.ROOT.resolve("examples/dam-seepage.yaml"))
                .replace(
                        "dam-seepage.msh",
                        Runs.ROOT.resolve("examples/dam-seepage.msh").toString());
        Output drained = runs.run(
                yaml,
                "--set",
                "output.profiles={drain: {from: [6, 6], to: [6, 30], points: 25}}",
                "--set",
                "output.forces=");
        assertThat(Arrays.stream(drained.column("profiles.csv", "pressure"))
                        .max()
                        .orElseThrow())
                .isCloseTo(0, within(1e-3));
        assertThat(runs.run(yaml).last("base.pressure-force"))
                .isLessThan(0.7 * runs.run(yaml, "--set", "boundaries.drains=").last("base.pressure-force"));
    }

    @Test
    void dryFillIsWettedInStepsOfADay() {
        Output output = runs.run(
                DAM + "initial: {pressure: -1e5}",
                "--set=mesh.box.cells=[8, 10]",
                "--set=time={analysis: transient, end: 5 days, step: 1 day}");

        assertThat(output.number("rejected-steps")).isZero();
    }

    @Test
    void aFreeSurfaceIsFoundInFewIterations() {
        assertThat(runs.run(DAM).number("newton-iterations")).isLessThan(20);
    }

    @Test
    void aReservoirThatLeapsIsFollowedInFewIterations() {
        Output output = runs.run(
                DAM + "initial: {pressure: -2e4}",
                "--set=mesh.box.cells=[6, 6]",
                "--set=time={analysis: transient, end: 5 days}",
                "--set=boundaries.left.pressure.reservoir.level="
                        + "{stages: [{value: 2 m}, {from: 1 day, value: 10 m}, {from: 3 days, value: 3 m}]}");

        assertThat(output.number("newton-iterations")).isLessThan(1000);
    }

    @Test
    void aClayNeedsNoHigherFringe() {
        Output output = runs.run(
                DAM, "--set", "materials.fill.parameters.m=0.15", "--set", "materials.fill.parameters.alpha=2000");
        assertThat(output.last("right.pressure-flow")).isCloseTo(SPEED * 4.8, withinPercentage(1));
        assertThat(output.warnings()).isEmpty();
    }

    /** The pressure is that of a mesh with eight times as many rows. */
    @ParameterizedTest
    @CsvSource({"8, 2, 30 days, 6 h, 24720", "1, 8, 200 days, 12 h, 53260"})
    void controlledStepsTakeFewerIterationsThanTwiceThoseOfFixedOnes(
            double from, double to, String end, String step, double pressure) {
        String yaml =
                """
        mesh: {box: {size: [10, 10], cells: [10, 10]}}
        materials:
          fill:
            law: richards
            parameters: {permeability: 2.94495e-13, viscosity: 1e-3, density: 1000, m: 0.358974, alpha: 2725,
                      porosity: 0.43, residual-saturation: 0.181395}
        initial: {pressure: {formula: 9810 * (%s - y)}}
        boundaries: {left: {pressure: {reservoir: {level: {points: [[0, %s], [5 days, %s]]}}}}%s}
        time: {analysis: transient, end: %s}
        output: {snapshots: none, probes: {A: [5, 0]}}
        """.formatted(from, from, to, to > from ? ", right: {pressure: {reservoir: {level: 1}}}" : "", end);
        Output controlled = runs.run(yaml);
        Output fixed = runs.run(yaml, "--set=time.step=" + step);
        assertThat(controlled.number("newton-iterations")).isLessThan(2 * fixed.number("newton-iterations"));
        assertThat(controlled.last("A.pressure")).isCloseTo(pressure, withinPercentage(1));
    }

    /** Where no node fills, a hundredth of the tolerance gives ten times the steps, and so a hundredth of the error. */
    @Test
    void drainageHasSecondOrderInTime() {
        String yaml = DAM.replace("[16, 20]", "[1, 10]").replace("alpha: 3000", "alpha: 3e4")
                + "gravity: [0, -9.81]\ninitial: {pressure: -1e4}";
        DoubleUnaryOperator pressure = tolerance -> runs.run(
                        yaml,
                        "--set=boundaries={bottom: {pressure: {inflow: 0}}, top: {pressure: {ambient: -1e5, transfer: 1e-7}}}",
                        "--set=gravity=[0, 0]",
                        "--set=time={analysis: transient, end: 5 days, tolerance: " + tolerance + "}")
                .last("A.pressure");
        double exact = pressure.applyAsDouble(1e-8);
        assertThat(Math.abs(pressure.applyAsDouble(1e-6) - exact))
                .isLessThan(Math.abs(pressure.applyAsDouble(1e-4) - exact) / 30);
    }
}
