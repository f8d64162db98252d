package fe2.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.model.Column;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementsTest {
    /** A sealed body that warms by 1 K an hour. */
    private static final String WARMING = Cases.UNIFORM.replace("density: 2000", "density: 1800, source: 500") + """
        mesh: {box: {size: [1, 1], cells: [1, 1]}}
        time: {analysis: transient, start: 2024-01-01, end: 10 h}
        output: {probes: {=core: [0.5, 0.5]}}
        """;

    @TempDir
    Path folder;

    @Test
    void theSummaryHasTheErrorsAndTheReportThePoints() {
        Runs runs = new Runs(folder);
        runs.write("core.csv", """
            Time,T (°F)
            2023-12-31 23:00,68
            2024-01-01 00:00,68
            2024-01-01 05:00,82.4
            2024-01-01 10:00,78.8
            2024-01-01 11:00,90
            """);
        Output output = runs.run(WARMING + "measurements: {=core.temperature: {csv: core.csv}}");

        JsonObject figures = output.summary("measurements").getAsJsonObject().getAsJsonObject("=core.temperature");
        assertThat(Stream.of(
                                "points",
                                "points-outside",
                                "rms-error",
                                "mean-error",
                                "largest-error",
                                "time-of-largest-error")
                        .mapToDouble(key -> figures.get(key).getAsDouble())
                        .toArray())
                .containsExactly(new double[] {3, 2, Math.sqrt(25.0 / 3), 1.0 / 3, 4, 36_000}, within(1e-3));
        assertThat(output.text(ResultNames.MEASUREMENTS)).contains("18000.0,'=core.temperature,28.0,25.0");
        assertThat(output.text("report.html")).contains("<h2>Measurements", "off by 2.89 K", ">measured<");
    }

    @Test
    void measurementsMayBeAddedToAFinishedRun() {
        Runs runs = new Runs(folder);
        Output output = runs.run(WARMING.replace("=core", "core"));
        runs.write("core.csv", "time [h],T [degC]\n1,21\n2,24\n");

        assertThat(runs.attempt(
                                WARMING.replace("=core", "core"),
                                output.folder(),
                                "--resume",
                                "--set=measurements.core.temperature.csv=core.csv")
                        .code())
                .isZero();
        assertThat(output.text("summary.json")).containsPattern("\"largest-error\": (2\\.0|1\\.9999)");
    }

    @Test
    void anUnknownColumnIsRefusedByLine() {
        assertThat(new Runs(folder).refusal(WARMING + "measurements: {=core.temperatur: {points: [[0, 1 K]]}}"))
                .contains("case.yaml:8:", "did you mean '=core.temperature'");
    }

    @Test
    void betweenRowsASmoothCurveHasThirdOrderAndAJumpNoOvershoot() {
        IntToDoubleFunction error = rows -> {
            double[] times = IntStream.rangeClosed(1, rows)
                    .mapToDouble(i -> 2 + Math.pow((double) i / rows, 1.5))
                    .toArray();
            double[] when =
                    IntStream.range(0, 500).mapToDouble(i -> 2.1 + i / 600.0).toArray();
            double[] found = history(times, Arrays.stream(times).map(Math::exp).toArray())
                    .at("a", when);
            return IntStream.range(0, when.length)
                    .mapToDouble(i -> Math.abs(found[i] - Math.exp(when[i])))
                    .max()
                    .orElseThrow();
        };

        assertThat(error.applyAsDouble(10) / error.applyAsDouble(20)).isGreaterThan(6);
        assertThat(history(new double[] {10, 20, 30, 30.01, 40, 50}, new double[] {1, 1, 1, 9, 9, 9})
                        .at("a", new double[] {25, 35, 5, 51}))
                .containsExactly(1, 9, Double.NaN, Double.NaN);
    }

    private static History history(double[] times, double[] values) {
        return new History(times, List.of(new Column("a", "1")), new double[][] {values});
    }
}
