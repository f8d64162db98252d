package fe2.solver.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the schemes make of pulses, stages and kinks. The bar stores 2e6 J/K and has a face of 1 m². */
class LoadsInTimeTest {
    private static final String BAR = Cases.HEAT + """
     mesh: {box: {size: [1, 1], cells: [10, 1]}}
     output: {snapshots: none, probes: {A: [0.5, 0.5], face: [0, 0]}}
     """;
    private static final String ALPHA = "step: 1 day, scheme: generalized-alpha";

    private Runs runs;
    private Path folder;

    @BeforeEach
    void prepare(@TempDir Path temporary) {
        folder = temporary;
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"step: auto", "step: 1 day", ALPHA})
    void aPulseBringsItsOwnHeatAndNoMore(String step) {
        Output output = run(
                "{inflow: {stages: [{value: 0}, {from: 2 days, value: 1000}, {from: 49 h, value: 0}]}}",
                "end: 60 days, " + step);

        assertThat(output.last("A.temperature")).isCloseTo(21.8, within(1e-6));
        assertThat(output.number("peak-temperature.time")).isEqualTo(49 * 3600);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{stages: [{value: 20 degC}, {from: 2 days, value: 80 degC}, {from: 49 h, value: 20 degC}]}",
                "{points: [[2 days, 20 degC], [48.5 h, 80 degC], [49 h, 20 degC]]}"
            })
    void generalizedAlphaCarriesNoPulseOfTheAmbientIntoALongStep(String ambient) {
        String film = "{transfer: 2, ambient: " + ambient + "}";
        double rise = run(film, "end: 10 days, step: auto, tolerance: 1e-6").last("A.temperature") - 20;

        assertThat(run(film, "end: 10 days, " + ALPHA).last("A.temperature") - 20)
                .isCloseTo(rise, withinPercentage(10));
    }

    @Test
    void aStepThatEndsOnAJumpButForRoundingDoesNotSeeIt() {
        Output output = run(
                "{stages: [{value: 20 degC}, {from: 0.3, value: 80 degC}]}",
                "end: 0.5, step: 0.5",
                "--set=output.every=0.1");

        assertThat(output.column("face.temperature")).containsExactly(20, 20, 20, 80, 80);
    }

    @Test
    void aCosineLimitsTheStepOnlyWhileItsStageHolds() {
        Output output = run(
                "{stages: [{value: {cosine: {min: 10 degC, max: 25 degC, period: 1 day}}},"
                        + " {from: 2 weeks, value: {cosine: {min: 0 degC, max: 20 degC, period: 1 year}}}]}",
                "end: 10 years");

        assertThat(Arrays.stream(output.column("time"))
                        .filter(time -> time <= 14 * 86_400)
                        .count())
                .isGreaterThanOrEqualTo(14 * 12);
        assertThat(output.number("steps")).isLessThan(450);
    }

    @Test
    void theWeirRejectsAtMostATenthOfItsSteps() {
        Path out = folder.resolve("weir");
        Runs.fe2("run", Runs.ROOT.resolve("examples/weir.yaml"), "--out", out);

        assertThat(new Output(out).number("steps")).isLessThan(220);
        assertThat(new Output(out).number("rejected-steps")).isLessThanOrEqualTo(new Output(out).number("steps") / 10);
    }

    /** The flow of Kirchhoff's transform is 5.696e-7 kg/s, which 480 cells miss by 1.2%. */
    @Test
    void aSteadyStateOutOfNewtonsReachIsFoundByContinuation() {
        Output output = runs.run(Cases.DRY_FRONT, "--set=mesh.box.cells=[480, 1]");

        assertThat(output.column("left.pressure-flow"))
                .containsExactly(new double[] {5.696e-7}, within(0.015 * 5.696e-7));
    }

    /** The sink falls again between 300 and 320 K, so the steady states fold back there as the load rises. */
    @Test
    void aSteadyStateBeyondAFoldIsFoundInPseudoTime() {
        Output output = runs.run("""
       mesh: {box: {size: [1, 1], cells: [1, 1]}}
       materials:
         concrete:
           law:
             let: {x: (T - 310) / 10}
             temperature: {conductivity: 1000, storage: 1e6 * T, source: 18 - x^3 + 3 * x}
           rve: RVE
       boundaries: {left: {temperature: {ambient: 340 K, transfer: 1e-3}}}
       time: {analysis: steady}
       output: {probes: {A: [0.5, 0.5]}}
       """.replace("RVE", Runs.RVE));

        assertThat(output.last("A.temperature")).isCloseTo(340 - 273.15, within(1e-6));
    }

    @Test
    void aLoadWithoutASteadyStateSaysHowFarItGot() {
        Runs.Reply reply = runs.attempt(
                Cases.DRY_FRONT, "--set=boundaries.right.pressure={inflow: 1e-3}", "--set=mesh.box.cells=[8, 1]");

        assertThat(reply.code()).isEqualTo(1);
        assertThat(reply.err()).containsPattern("no steady state is found: beyond 0\\.\\d+% of the change in the load");
    }

    private Output run(String condition, String time, String... options) {
        return runs.run(
                BAR + "boundaries: {left: {temperature: " + condition + "}}\ntime: {analysis: transient, " + time
                        + "}\n",
                options);
    }
}
