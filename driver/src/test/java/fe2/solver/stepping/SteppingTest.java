package fe2.solver.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.state.PhaseClock;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.model.Case;
import fe2.model.values.Moment;
import fe2.simulation.Paths;
import fe2.simulation.RunOptions;
import fe2.solver.balance.BalanceSystem;
import fe2.solver.fem.HomogenizedModel;
import fe2.solver.response.RveCounts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A square with a film all round, whose four nodes obey dT/dt = (ambient - T)/τ with τ = 1,000 s. */
class SteppingTest {
    private static final String LUMP = Cases.HEAT + """
            mesh: {box: {size: [1, 1], cells: [1, 1]}}
            initial: {temperature: 10 degC}
            boundaries:
              left: &film {temperature: {ambient: {cosine: {min: -10 degC, max: 10 degC, period: 20000}}, transfer: 500}}
              right: *film
              top: *film
              bottom: *film
            time: {analysis: transient, end: 3000}
            output: {probes: {A: [0.5, 0.5]}}
            """;

    private Runs runs;
    private Path folder;

    @BeforeEach
    void prepare(@TempDir Path temporary) {
        folder = temporary;
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "time.scheme=backward-euler, time.step, 1",
        "time.scheme=generalized-alpha, time.step, 2",
        "time.tolerance=0.1, time.max-step, 2"
    })
    void schemesHaveTheirOrder(String scheme, String step, int order) {
        double coarse = error(runs.run(LUMP, "--set", scheme, "--set", step + "=20"));
        double fine = error(runs.run(LUMP, "--set", scheme, "--set", step + "=10"));
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.1));
    }

    @Test
    void theErrorAndTheCostFollowTheTolerance() {
        Output loose = runs.run(LUMP, "--set", "time.tolerance=1e-5");
        Output tight = runs.run(LUMP, "--set", "time.tolerance=1e-8");
        assertThat(error(loose)).isLessThan(100 * 1e-5 * loose.number("steps"));
        assertThat(error(loose) / error(tight)).isBetween(50.0, 200.0);
        assertThat(tight.number("steps") / loose.number("steps")).isBetween(5.0, 12.0);
    }

    @Test
    void aStiffComponentDiesOutAndTheStepsGrow() {
        Output output = runs.run(LUMP.replace("{cosine: {min: -10 degC, max: 10 degC, period: 20000}}", "0 degC")
                .replace("end: 3000", "end: 100 years"));
        assertThat(output.last("A.temperature")).isCloseTo(0, within(1e-9));
        assertThat(output.number("steps")).isLessThan(50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.8})
    void generalizedAlphaDampsTheFastestModesByItsSpectralRadius(double radius) {
        double[] t = runs.run(
                        LUMP.replace("{cosine: {min: -10 degC, max: 10 degC, period: 20000}}", "0 degC"),
                        "--set",
                        "time={analysis: transient, end: 20e9, step: 1e9, scheme: generalized-alpha,"
                                + " spectral-radius: " + radius + "}")
                .column("A.temperature");
        assertThat(Math.pow(Math.abs(t[19] / 10), 1.0 / 20)).isCloseTo(radius, within(radius == 0 ? 0.25 : 0.12));
    }

    @Test
    void stepsLandOnLoadChangesAndOutputTimesAfterYearsAndRegainTheirSize() {
        String stages = "{stages: [{value: 0 degC}, {from: 30 years, value: 20 degC}, {from: 40 years,"
                + " ramp: 1 h, value: 5 degC}]}";
        Output output = runs.run(
                LUMP.replace("{cosine: {min: -10 degC, max: 10 degC, period: 20000}}", stages),
                "--set",
                "time.end=50 years",
                "--set",
                "output.times=[12345.678 days]");
        double year = 31_557_600;
        assertThat(output.at(30 * year, "A.temperature")).isCloseTo(0, within(1e-6));
        assertThat(output.at(1_066_666_579.2, "A.temperature")).isCloseTo(20, within(1e-6));
        assertThat(output.at(40 * year + 3600, "A.temperature"))
                .isCloseTo(5 + 15 / 3.6 * (1 - Math.exp(-3.6)), within(0.1));
        assertThat(output.number("steps")).isLessThan(130);
    }

    @Test
    void aFixedStepKeepsItsGridAroundOtherLandings() {
        Output output = runs.run(
                LUMP, "--set", "time={analysis: transient, end: 0.55, step: 0.1}", "--set", "output.times=[0.25, 0.3]");
        assertThat(output.column("time"))
                .containsExactly(new double[] {0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.55}, within(1e-15))
                .contains(0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"van-genuchten", "forchheimer"})
    void newtonConvergesQuadraticallyOnTheGeneralPath(String law) {
        Path file = runs.write("case.yaml", law.equals("forchheimer") ? Cases.INERTIAL_PRISM : Cases.PRISM);
        Case model = new CaseFile(
                        file.toString(),
                        List.of(
                                "time={analysis: steady}",
                                "boundaries={left: {pressure: 2e5}, right: {pressure: 1e6}}",
                                "initial.pressure=5e5"))
                .read();
        RunOptions options = new RunOptions(
                RunOptions.RvePath.AUTO,
                RunOptions.Model.HOMOGENIZED,
                1e-6,
                true,
                Optional.of("local[1]"),
                false,
                1e9,
                List.of());
        try (Cluster cluster = new Cluster(options.master(), note -> {})) {
            cluster.keepStateIn(folder.resolve("state").toUri().toString());
            PhaseClock clock = new PhaseClock();
            BalanceSystem system = new BalanceSystem(
                    model,
                    new HomogenizedModel(model, new Paths(options, cluster, new RveCounts()), clock),
                    clock,
                    () -> {});
            Newton newton = new Newton(system, 1e-13, 1e-13);
            TimeLevel start = system.initialLevel();
            newton.solve(Stage.steady(Moment.before(1), start.amounts()), start.unknowns());
            List<Double> steps =
                    newton.corrections().stream().filter(step -> step < 0.05).toList();
            assertThat(steps).hasSizeGreaterThanOrEqualTo(2);
            IntStream.range(1, steps.size())
                    .forEach(i -> assertThat(steps.get(i)).isLessThan(10 * Math.pow(steps.get(i - 1), 2)));
        }
    }

    @Test
    void aHardStepIsCutAndStillEndsOnTime() {
        Output output = runs.run(
                Cases.WALL,
                "--set",
                "time={analysis: transient, end: 28 days, step: 28 days}",
                "--set",
                "output.times=",
                "--set",
                "boundaries={right: {humidity: 0.05, temperature: -40 degC}}");
        assertThat(output.last("time")).isEqualTo(28 * 86_400);
        assertThat(output.number("balance-error.humidity")).isLessThan(1e-9);
        assertThat(output.last("A.hydration")).isBetween(0.0, 0.695);
    }

    @Test
    void aFailingRveShortensTheStepAndThenNamesItsPlaceAndState() {
        Path out = folder.resolve("failed");
        Runs.Reply reply = runs.attempt(
                Cases.PRISM,
                out,
                "--rve",
                "precomputed",
                "--set",
                "materials.concrete.parameters.alpha=1e6",
                "--set",
                "boundaries.right.pressure={points: [[100 h, 1e5], [200 h, 1e200]]}");
        assertThat(reply.code()).isEqualTo(1);
        assertThat(reply.err())
                .containsPattern("at 360000.* s, even a step of 0\\.\\d+ s fails: the RVE at \\(.*\\) m has no"
                        + " solution for pressure .* Pa")
                .doesNotContain("\tat ");
        assertThat(new Output(out).summary("status").getAsString()).isEqualTo("failed");
        assertThat(new Output(out).last("time")).isEqualTo(360_000);
        assertThat(out.resolve("checkpoint-0000000002.fe2"))
                .as("a checkpoint from which to rescue the run")
                .exists();
    }

    @Test
    void aTemperatureBelowAbsoluteZeroEndsWithADiagnosis() {
        Runs.Reply reply = runs.attempt(LUMP, "--set", "boundaries={left: {temperature: {inflow: -1e6}}}");

        assertThat(reply.code()).isEqualTo(1);
        assertThat(reply.err()).containsPattern("the temperature at \\(0, .*\\) m becomes -273.15.*out of its range");
    }

    private static double error(Output output) {
        double omega = 2 * Math.PI / 20;
        DoubleUnaryOperator periodic =
                s -> -10 * (Math.cos(omega * s) + omega * Math.sin(omega * s)) / (1 + omega * omega);
        return Math.abs(output.last("A.temperature")
                - periodic.applyAsDouble(3)
                - (10 - periodic.applyAsDouble(0)) * Math.exp(-3));
    }
}
