package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.output.Vtu;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiftsTest {
    /** Three lifts in a sealed column, on nothing. */
    private static final String COLUMN = Cases.UNIFORM + """
    mesh: {box: {size: [0.1, 0.3], cells: [1, 12]}}
    construction:
      pours:
        - regions: [body]
          at: 1 day
          lift-height: 0.1 m
          every: 1 day
          initial: {temperature: {points: [[1 day, 10 degC], [2 days, 16 degC], [3 days, 40 degC]]}}
    time: {analysis: transient, end: 10 days}
    output: {times: [1.5 days], probes: {low: [0, 0.05], high: [0, 0.25]}}
    """;

    private static final double DAY = 86_400;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"step: auto", "step: 2 h", "step: 30 min, scheme: generalized-alpha"})
    void everyLiftBringsItsOwnHeat(String steps) {
        Output output = runs.run(COLUMN, "--set", "time={analysis: transient, end: 10 days, " + steps + "}");
        assertThat(output.at(DAY, "low.temperature")).isNaN();
        assertThat(output.at(2 * DAY, "low.temperature")).isCloseTo(10, within(1e-9));
        assertThat(output.at(3 * DAY, "low.temperature")).isCloseTo(13, within(1e-2));
        assertThat(output.at(3 * DAY, "high.temperature")).isNaN();
        assertThat(output.last("high.temperature")).isCloseTo(22, within(1e-4));
        assertThat(Arrays.stream(output.column("steps.csv", "balance-error.temperature"))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-7);
        assertThat(Stream.of(0, 1, 2)
                        .map(number -> output.snapshot(number).cells().size()))
                .containsExactly(0, 4, 12);
    }

    @Test
    void aFaceIsExposedUntilItIsCovered() {
        Output output = runs.run(COLUMN, "--set", "construction.exposed={temperature: {inflow: 10}}");
        // Two faces of 0.1 m² take in 10 W/m² for a day each, and 0.03 m³ store 2e6 J/(m³ K).
        assertThat(output.last("high.temperature")).isCloseTo(22 + 2 * DAY / 6e4, within(1e-4));
        assertThat(output.at(2 * DAY, "exposed.temperature-flow")).isCloseTo(-1, within(1e-9));
        assertThat(output.last("exposed.temperature-flow")).isZero();
    }

    @Test
    void aBoundaryActsOnAFaceOnceItsElementIsThere() {
        Output output = runs.run(COLUMN, "--set", "boundaries.left={temperature: {inflow: 10}}");
        assertThat(DoubleStream.of(1, 2, 3, 10)
                        .map(day -> output.at(day * DAY, "left.temperature-flow"))
                        .toArray())
                .containsExactly(new double[] {0, -1, -2, -3}, within(1e-9));
    }

    @Test
    void eachLiftCuresFromItsOwnPourAndShowsThatAtTheJoint() {
        Output output = runs.run(
                COLUMN,
                "--set",
                "materials.concrete={law: htc, preset: dam-concrete, parameters: {q-c: 0, a: 0}}",
                "--set",
                "construction.pours.0.initial.temperature=20 degC",
                "--set",
                "output.times=[3.25 days, 8 days]");
        assertThat(output.last("high.equivalent-age")).isCloseTo(7 * DAY, withinPercentage(1e-6));
        assertThat(output.last("low.equivalent-age")).isCloseTo(9 * DAY, withinPercentage(1e-6));
        assertThat(output.last("high.hydration")).isCloseTo(output.at(8 * DAY, "low.hydration"), within(1e-9));
        Vtu picture = output.snapshot(1);
        double[] ages = picture.pointData().get("equivalent-age");
        assertThat(IntStream.range(0, ages.length)
                        .filter(node -> Math.abs(picture.position()[3 * node + 1] - 0.2) < 1e-9)
                        .mapToDouble(node -> ages[node] / DAY)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.25, 0.25, 1.25, 1.25}, within(1e-6));
        assertThat(output.number("balance-error.humidity")).isLessThan(1e-6);
    }

    @Test
    void theEquivalentAgeFollowsArrhenius() {
        Output output = runs.run(
                COLUMN,
                "--set",
                "materials.concrete={law: htc, preset: dam-concrete, parameters: {q-c: 0, a: 0}}",
                "--set",
                "construction.pours.0.initial.temperature=30 degC");
        assertThat(output.last("low.equivalent-age"))
                .isCloseTo(9 * DAY * Math.exp(5490 * (1 / 293.15 - 1 / 303.15)), withinPercentage(1e-6));
    }

    @Test
    void theSummaryHasTheExtremesOfEachLift() {
        Output output = runs.run(COLUMN, "--set", "boundaries.top={temperature: 0 degC}");
        JsonObject last = output.summary("lifts").getAsJsonArray().get(2).getAsJsonObject();
        assertThat(last.get("poured").getAsDouble()).isEqualTo(3 * DAY);
        assertThat(last.getAsJsonObject("peak-temperature").get("value").getAsDouble())
                .isCloseTo(40, within(1e-3));
        assertThat(last.getAsJsonObject("core-to-surface").get("value").getAsDouble())
                .isCloseTo(40, within(1e-3));
        assertThat(output.summary("lifts")
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .has("core-to-surface"))
                .isFalse();
        assertThat(output.text("report.html")).contains("body 3, poured after 3 days");
    }

    @Test
    void absentElementsCostNoRveSolve() {
        String[] general = {
            "--rve",
            "general",
            "--set",
            "materials.concrete.rve=" + Runs.RVE,
            "--set",
            "time={analysis: transient, end: 1 day, step: 12 h}"
        };
        Output output = runs.run(COLUMN.replace("at: 1 day", "at: 0"), general);
        assertThat(output.number("rve-solves") / output.number("spark-jobs")).isEqualTo(4 * 4);
        assertThat(output.warnings()).anyMatch(warning -> warning.contains("the run ends before the pour of 'body 2'"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "regions: [body]; regions: [bodi]; case.yaml:8: unknown region 'bodi'",
                "regions: [body]; regions: [body, body]; case.yaml:8: the region 'body' is poured twice",
                "lift-height: 0.1 m; lift-height: 1 m; case.yaml:10: a lift of 1 m splits no elements",
                "lift-height: 0.1 m; lift-height: 1 cm; case.yaml:10: lift 1, from 0 m to 0.01 m, has no elements",
                "analysis: transient; analysis: steady; needs a transient analysis"
            })
    void aPourThatCannotBeIsRefused(String good, String bad, String message) {
        assertThat(runs.refusal(COLUMN.replace(good, bad))).contains(message);
    }

    @Test
    void aMeshThatDoesNotSuitTheLiftsGetsAWarning() {
        assertThat(runs.run(COLUMN, "--set", "mesh.box.cells=[1, 5]").warnings())
                .anyMatch(warning -> warning.contains("the joint at 0.1 m runs through elements"))
                .anyMatch(warning -> warning.contains("too coarse for lifts of 0.1 m"));
    }

    @Test
    void theFullModelRefusesConstructionByName() {
        assertThat(runs.refusal(COLUMN, "--model", "full", "--set", "materials.concrete.rve=" + Runs.RVE))
                .contains("--model full", "construction");
    }
}
