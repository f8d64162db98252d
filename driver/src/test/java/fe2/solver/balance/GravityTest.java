package fe2.solver.balance;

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
import org.junit.jupiter.params.provider.ValueSource;

class GravityTest {
    /** Still water 10 m deep at one face of a block. */
    private static final String BLOCK = """
    mesh: {box: {size: [2, 10], cells: [2, 10]}}
    materials:
      concrete:
        law: darcy
        parameters: {permeability: {lognormal: {mean: 1e-15, cov: 0.5}}, viscosity: 1e-3, density: 1000, capacity: 1e-7}
        rve: {generator: voronoi, dimension: 2, size: 1 m, min-distance: 0.2 m}
    boundaries: {left: {pressure: {reservoir: {level: 10 m}}}}
    time: {analysis: steady}
    output: {probes: {base: [2, 0], middle: [1, 5]}, forces: [bottom, right]}
    """;

    private static final String LAW = "materials.concrete.law=";

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rve=precomputed",
                "--rve=general",
                "--model=full",
                "--set=materials.concrete={law: {pressure: {conductivity: 1e-9 * exp(p / 1e5), storage: p}}}"
            })
    void stillWaterIsHydrostaticAndDoesNotFlow(String option) {
        Output output = runs.run(BLOCK, option, "--set=boundaries.left.pressure.reservoir.above=sealed");
        // The full model's probes and forces come from a fit to the nodes around them.
        double accuracy = option.contains("full") ? 0.01 : 1e-6;
        assertThat(output.last("middle.pressure")).isCloseTo(49_050, withinPercentage(accuracy));
        assertThat(output.last("left.pressure-flow")).isCloseTo(0, within(1e-15));
        assertThat(output.last("bottom.pressure-force")).isCloseTo(2 * 98_100, withinPercentage(accuracy));
        assertThat(output.last("right.pressure-force")).isCloseTo(10 * 49_050, withinPercentage(accuracy));
        assertThat(output.warnings()).isEmpty();
        assertThat(output.snapshot(0).pointData().get("head")).containsOnly(new double[] {10}, within(1e-6));
    }

    @Test
    void waterThatJustCoversTheCrestWetsIt() {
        assertThat(runs.run(BLOCK, "--set", "boundaries.top={pressure: {reservoir: {level: 10 m}}}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void waterFallsThroughAColumnAtTheRateOfItsLaw() {
        Output output = runs.run(
                BLOCK,
                "--set",
                "gravity=[0, -9.81]",
                "--set",
                "boundaries={top: {pressure: 0}, bottom: {pressure: 0}}",
                "--set",
                LAW + "forchheimer",
                "--set",
                "materials.concrete.parameters={permeability: 1e-9, viscosity: 1e-3, density: 1000, capacity: 0, beta: 1e6}");
        // 9810 = 1000 j + 1000 j²; conduits at an angle to the flow feel less inertia than a continuum.
        double continuum = 2 * (Math.sqrt(1 + 4 * 9.81) - 1) / 2;
        assertThat(output.last("bottom.pressure-flow")).isBetween(continuum, 1.15 * continuum);
        assertThat(output.last("middle.pressure")).isCloseTo(0, within(1000.0));
    }

    @Test
    void theTangentsUnderGravityAndAGivenFieldConvergeQuadratically() {
        Output output = runs.run(
                BLOCK,
                "--set",
                "boundaries.right={pressure: 0}",
                "--set",
                LAW
                        + "{pressure: {conductivity: 1e-9 * (1 + y * ex^2) * exp(p / 1e5) / (1 + abs(gradient) / 1e5)^0.5, storage: p}}",
                "--set",
                "materials.concrete.parameters=");
        assertThat(output.number("newton-iterations")).isLessThanOrEqualTo(6);
        assertThat(output.number("balance-error.pressure")).isLessThan(1e-10);
    }

    @Test
    void aTransientSettlesWithoutLeavingTheBoundsOfItsHead() {
        Output output =
                runs.run(BLOCK, "--set", "time={analysis: transient, end: 1 day}", "--set", "mesh.box.cells=[16, 10]");
        assertThat(output.last("base.pressure")).isCloseTo(98_100, within(10.0));
        assertThat(output.warnings()).noneMatch(warning -> warning.contains("bound") || warning.contains("balance"));
    }

    @Test
    void statedGravityTellsAReservoirWhichWayIsUpAndZeroTurnsItOff() {
        Output sideways = runs.run(BLOCK, "--set", "gravity=[-5, 0]");
        assertThat(sideways.last("base.pressure")).isCloseTo(5000 * 8, within(1e-3));
        assertThat(runs.run(BLOCK, "--set", "gravity=[0, 0]").last("middle.pressure"))
                .isCloseTo(49_050, withinPercentage(3));
        assertThat(runs.run(BLOCK, "--set", "gravity=[0, 0]").last("base.pressure"))
                .isLessThan(90_000);
    }

    @Test
    void suctionHoldsNothingDownAndTheReportShowsTheFreeSurface() {
        Output output = runs.run(BLOCK, "--set", "boundaries.left.pressure.reservoir={level: 4 m, above: sealed}");
        assertThat(output.last("middle.pressure")).isCloseTo(-9810, within(1e-3));
        assertThat(output.last("right.pressure-force")).isCloseTo(9810 * 4 * 4 / 2.0, withinPercentage(1e-4));
        assertThat(output.text("report.html"))
                .contains(
                        "Force of the water on right<td>78.48 kN",
                        "along bottom: Pressure",
                        "Head [m] and free surface")
                .containsPattern("<path d=\"M\\d+ 198L");
    }

    @Test
    void whatDoesNotGoWithGravityIsNamed() {
        assertThat(runs.run(
                                BLOCK,
                                "--set",
                                LAW + "van-genuchten",
                                "--set",
                                "materials.concrete.parameters.m=0.5",
                                "--set",
                                "materials.concrete.parameters.alpha=1e6")
                        .warnings())
                .anyMatch(warning -> warning.contains("suction") && warning.contains("richards"));
        assertThat(runs.run(BLOCK, "--set", "materials.concrete.parameters.density=1025")
                        .warnings())
                .anyMatch(warning -> warning.contains("even still water would flow"));
        assertThat(runs.refusal(
                        BLOCK, "--set", "materials.concrete.parameters.density={normal: {mean: 1000, cov: 0.01}}"))
                .contains("case.yaml:3: ", "needs one density");
        assertThat(runs.refusal(BLOCK, "--set", "boundaries.right.pressure=seapage"))
                .contains("did you mean 'seepage'");
        assertThat(runs.refusal(BLOCK, "--set", "output.forces=[basis]")).contains("unknown boundary 'basis'");
    }
}
