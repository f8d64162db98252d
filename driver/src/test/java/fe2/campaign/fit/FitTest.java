package fe2.campaign.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.campaign.Pages;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static final String KEY = "materials.concrete.parameters.";

    /** A slab that is heated from inside, and cooled by a film. */
    private static final String SLAB = Cases.UNIFORM.replace("density: 2000", "density: 2000, source: 300") + """
        mesh: {box: {size: [0.5, 0.1], cells: [10, 1]}}
        boundaries: {left: {temperature: {ambient: 5 degC, transfer: 12}}}
        time: {analysis: transient, end: 3 days}
        output: {probes: {face: [0, 0], core: [0.5, 0]}}
        """;

    private static final String MEASURED = """
        measurements:
          face.temperature: {csv: {file: data.csv, column: face}}
          core.temperature: {csv: {file: data.csv, column: core}}
        """;
    private static final String TRANSFER = "boundaries.left.temperature.transfer";

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void knownValuesAreFoundWithinThreeDeviations(long seed) {
        measure(0.2, seed);
        JsonObject fit = fit(KEY + "conductivity=0.2:8", KEY + "source=0:1 kW/m3", TRANSFER + "=2:15")
                .json();

        Map.of(KEY + "conductivity", 2.0, KEY + "source", 0.3, TRANSFER, 12.0).forEach((key, truth) -> {
            assertThat(number(fit, key, "value")).isCloseTo(truth, within(3 * number(fit, key, "deviation")));
            assertThat(number(fit, key, "deviation")).isBetween(1e-4 * truth, 0.03 * truth);
        });
        assertThat(fit.get("warnings").getAsJsonArray()).isEmpty();
    }

    /** In a sealed body, the temperature is the initial one plus a known slope times the source, so the fit is a linear regression. */
    @Test
    void deviationsAndCorrelationsAreThoseOfALinearRegression() {
        SimpleRegression line = new SimpleRegression();
        Random random = new Random(1);
        StringBuilder data = new StringBuilder("time [h],face [degC],core [degC]\n");
        for (int hour = 1; hour <= 40; hour++) {
            double[] pair = {20 + 0.54 * hour + random.nextGaussian(), 20 + 0.54 * hour + random.nextGaussian()};
            data.append(hour + "," + pair[0] + "," + pair[1] + "\n");
            line.addData(hour * 3600 / 2e6, pair[0]);
            line.addData(hour * 3600 / 2e6, pair[1]);
        }
        runs.write("data.csv", data.toString());
        JsonObject fit = fit("initial.temperature=0:50degC", KEY + "source=0:1000", "--set=boundaries=")
                .json();

        assertThat(number(fit, KEY + "source", "value")).isCloseTo(line.getSlope(), withinPercentage(1e-3));
        assertThat(number(fit, KEY + "source", "deviation")).isCloseTo(line.getSlopeStdErr(), withinPercentage(0.1));
        assertThat(number(fit, "initial.temperature", "deviation"))
                .isCloseTo(line.getInterceptStdErr(), withinPercentage(0.1));
        assertThat(fit.getAsJsonObject("correlations")
                        .getAsJsonObject("initial.temperature")
                        .get(KEY + "source")
                        .getAsDouble())
                .isCloseTo(-20.5 / Math.sqrt(41 * 81 / 6.0), within(1e-3));
    }

    @Test
    void whatTheDataCannotTellAndWhatEndsOnABoundIsWarnedOf() {
        measure(0.05, 1);

        assertThat(fit(KEY + "density=1500:3000", KEY + "specific-heat=600:1400")
                        .err())
                .contains("cannot tell " + KEY + "density and " + KEY + "specific-heat apart");
        JsonObject bounded = fit(KEY + "conductivity=0.5:1.5", TRANSFER + "=2:50", "--overwrite")
                .json();
        assertThat(number(bounded, KEY + "conductivity", "value")).isEqualTo(1.5);
        assertThat(bounded.get("warnings").toString())
                .contains("conductivity has ended on its upper bound", "follow a pattern")
                .doesNotContain("transfer has ended");
    }

    /** The core warms by at most 0.54 K in an hour, so 72 readings with a noise of 0.2 K fix its clock to no better than 0.04 h. */
    @Test
    void aRowThatLeavesTheRunDoesNotFeignCertainty() {
        measure(0.2, 1);
        String key = "measurements.core.temperature.csv.shift";
        JsonObject fit = fit(key + "=-1h:3h", "--set=" + key + "=0 h").json();

        assertThat(number(fit, key, "deviation")).isBetween(0.04, 1.0);
        assertThat(number(fit, key, "value")).isCloseTo(0, within(3 * number(fit, key, "deviation")));
    }

    /** The measured slab is one half of this one, so its film is on both faces. */
    @Test
    void aStarFitsOneValueForAllFacesAndAnAliasThatIsLeftBehindIsWarnedOf() {
        measure(0.05, 1);
        Path whole = runs.write(
                "whole.yaml",
                (SLAB + MEASURED)
                        .replace("[0.5, 0.1], cells: [10, 1]", "[1, 0.1], cells: [20, 1]")
                        .replace(
                                "left: {temperature: {ambient: 5 degC, transfer: 12}}",
                                "left: &air {temperature: {ambient: 5 degC, transfer: 4}}, right: *air"));
        String key = TRANSFER.replace("left", "*");

        Runs.Reply both = Runs.fe2("fit", whole, "--vary", key + "=2:30", "--out", folder.resolve("both"));
        Runs.Reply one = Runs.fe2("fit", whole, "--vary", TRANSFER + "=2:30", "--out", folder.resolve("one"));

        assertThat(number(both.json(), key, "value")).isCloseTo(12, within(3 * number(both.json(), key, "deviation")));
        assertThat(both.err()).doesNotContain("alias");
        assertThat(one.err())
                .contains("warning: an alias repeats this value at boundaries.right.temperature.transfer,");
    }

    @Test
    void theFittedCasesRunFromTheirFolderAndMeetTheirMeasurements() {
        measure(0.1, 1);
        Path second = runs.write("short.yaml", (SLAB + MEASURED).replace("3 days", "1 day"));
        JsonObject fit = fit(KEY + "conductivity=0.2:8", "" + second).json();

        Output output = new Output(folder.resolve("again"));
        assertThat(Runs.fe2("run", folder.resolve("fit/fitted-2.yaml"), "--out", output.folder())
                        .code())
                .isZero();
        assertThat(output.summary("measurements").toString()).contains("\"points\":24");
        assertThat(output.summary("repeat.case.materials.concrete.parameters.conductivity")
                        .getAsDouble())
                .isCloseTo(number(fit, KEY + "conductivity", "value"), within(1e-8));
        assertThat(Pages.keep(folder.resolve("fit"), "fit"))
                .contains("short.yaml against its measurements", "at the start");
        assertThat(fit(KEY + "conductivity=0.2:8").err()).contains("holds earlier results");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        materials.concrete.parameters.conductivty=1:2 | did you mean 'conductivity'
        materials.concrete.parameters.conductivity=2:1 | the low end must be below
        materials.concrete.parameters.conductivity=2 | KEY=LOW:HIGH
        initial.temperature=1 m:9 K | units of different kinds
        mesh.box.cells.0=2:30 | must be a whole number
        """)
    void badBoundsAreRefusedBeforeAnyWork(String bounds, String message) {
        measure(0.1, 1);
        Runs.Reply reply = fit(bounds);

        assertThat(reply.code()).isEqualTo(2);
        assertThat(reply.err()).contains(message);
        assertThat(folder.resolve("fit")).doesNotExist();
    }

    /** The measurements come from a run with far tighter steps than the fit's. */
    private void measure(double noise, long seed) {
        Output truth =
                runs.run(SLAB, "--set=time.tolerance=1e-7", "--set=output.every=1 h", "--set=output.snapshots=none");
        Random random = new Random(seed);
        runs.write(
                "data.csv",
                IntStream.rangeClosed(1, 72)
                        .mapToObj(hour -> hour + ","
                                + (truth.at(3600.0 * hour, "face.temperature") + noise * random.nextGaussian()) + ","
                                + (truth.at(3600.0 * hour, "core.temperature") + noise * random.nextGaussian()))
                        .collect(Collectors.joining("\n", "time [h],face [degC],core [degC]\n", "")));
    }

    /** The case starts far from the truth. */
    private Runs.Reply fit(String... arguments) {
        Path file = runs.write(
                "case.yaml",
                SLAB.replace("conductivity: 2", "conductivity: " + (arguments[0].contains("conductivity") ? 0.6 : 2))
                        + MEASURED);
        return Runs.fe2(Stream.concat(
                        Stream.of("fit", file, "--out", folder.resolve("fit")),
                        Stream.of(arguments)
                                .map(word -> word.contains("=") && !word.startsWith("--") ? "--vary=" + word : word))
                .toArray());
    }

    private static double number(JsonObject fit, String key, String name) {
        return fit.getAsJsonObject("parameters").getAsJsonObject(key).get(name).getAsDouble();
    }
}
