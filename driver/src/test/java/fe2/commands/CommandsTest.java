package fe2.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("fe2.input.Examples#names")
    void everyExampleStartsFromInitAndRuns(String example) {
        String file = Runs.fe2("init", example, folder).out().strip();
        JsonObject estimate = Runs.fe2("check", file).json();
        Path out = folder.resolve("out");
        Runs.Reply reply = Runs.fe2("run", file, "--set=time={analysis: transient, end: 2 h, step: 1 h}", "--out", out);

        assertThat(estimate.get("warnings").getAsJsonArray()).isEmpty();
        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(new Output(out).number("unknowns"))
                .isEqualTo(estimate.get("unknowns").getAsDouble());
        assertThat(new Output(out).summary("paths")).isEqualTo(estimate.get("paths"));
        assertThat(Runs.fe2("init", example, folder).err()).contains("is already there");
    }

    /** The examples on the general path take tables here, which give the same result in less time. */
    @ParameterizedTest
    @MethodSource("fe2.input.Examples#names")
    void everyExampleRunsWithoutAWarning(String example) {
        List<Object> command = new ArrayList<>(
                List.of("run", Runs.ROOT.resolve("examples/" + example + ".yaml"), "--rve=tabulated", "--out", folder));
        if (example.startsWith("large-dam")) {
            command.add("--set=time.end=10 years");
        } else if (example.equals("gravity-dam")) {
            command.add("--set=time.end=150 days");
            command.add("--set=output.times=[30 days, 85 days]");
        } else if (example.equals("cracked-dam")) {
            command.set(2, "--set=time.end=2 months");
        }

        assertThat(Runs.fe2(command.toArray()).err()).contains("100%").doesNotContain("warning");
    }

    @Test
    void checkWarnsOfWhatWouldSpoilAResult() {
        Runs runs = new Runs(folder);
        runs.write("air.csv", "time [days],temperature [degC]\n0,10\n1,12\n");
        Path file = runs.write("case.yaml", Cases.WALL);
        String fine = "--set=mesh.box.cells=[128, 1]";
        String small = "--set=materials.concrete.rve={generator: voronoi, size: 3 mm, min-distance: 1 mm}";

        assertThat(Runs.fe2("check", file, fine, small).err()).isEmpty();
        assertThat(Runs.fe2("check", file, "--set=mesh.box.cells=[2, 1]").err())
                .contains("case.yaml:11: warning: the mesh is too coarse at 'right'");
        assertThat(Runs.fe2(
                                "check",
                                file,
                                fine,
                                "--set=materials.concrete.rve={generator: voronoi, size: 150 mm, min-distance: 50 mm}")
                        .err())
                .contains("case.yaml:4: warning: the RVE of 150 mm is larger");
        assertThat(Runs.fe2("check", file, fine, small, "--set=boundaries.left.temperature={csv: air.csv}")
                        .err())
                .contains("air.csv:3: warning: the series ends 3 days before");
    }

    @Test
    void checkJudgesACaseByTheMethodThatItWillGet() {
        Path file = new Runs(folder).write("case.yaml", Cases.WALL);
        String oneVariable = "--set=materials.concrete.parameters.n={lognormal: {mean: 3, cov: 0.1}}";
        String second = "--set=materials.concrete.parameters.e-ad={lognormal: {mean: 2700, cov: 0.2}}";
        String rve = "--set=materials.concrete.rve={generator: voronoi, size: 50 mm, min-distance: 10 mm, seed: 1}";
        List<JsonObject> checks = List.of(
                Runs.fe2("check", file, rve, oneVariable).json(),
                Runs.fe2("check", file, rve, oneVariable, second).json(),
                Runs.fe2("check", file, rve, oneVariable, second, "--cold-starts")
                        .json());

        assertThat(checks)
                .extracting(check -> check.getAsJsonObject("rve-methods")
                        .getAsJsonObject("concrete")
                        .get("humidity")
                        .getAsString())
                .containsExactly("interpolated", "anchored", "factorized");
        assertThat(checks)
                .extracting(check -> check.get("core-seconds-per-iteration").getAsDouble())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    /** The values are those of Newton's method with an exact line search, in another program. */
    @Test
    void aFluxWithAThresholdIsSolved() {
        Path file = new Runs(folder).write("case.yaml", """
materials:
  concrete:
    law:
      pressure: {conductivity: 'k * (leak + max(1 - threshold / max(abs(gradient), 1), 0))', storage: 1e-5 * p}
    parameters: {k: {lognormal: {mean: 5e-12, cov: 0.2}}, threshold: 1e6, leak: 1e-4}
    rve: {generator: voronoi, size: 50 mm, min-distance: 10 mm, seed: 1}
""");
        Runs.Reply reply = Runs.fe2("rve", file, "--gradient", "pressure=1e6,0,0");

        assertThat(reply.out()).contains("-5.0422212", "2.455", "1.6901");
        assertThat(Runs.fe2(
                                "rve",
                                file,
                                "--gradient",
                                "pressure=1e6,0,0",
                                "--set=materials.concrete.parameters.leak=1e-6")
                        .code())
                .isZero();
    }

    @Test
    void checkSuggestsAClusterForALargeCaseOnly() {
        Path file = new Runs(folder).write("case.yaml", Cases.INERTIAL_PRISM);
        JsonObject large = Runs.fe2(
                        "check", file, "--set=mesh.box.cells=[500, 200]", "--set=materials.concrete.rve.dimension=3")
                .json();

        assertThat(Runs.fe2("check", file).json().get("advice").getAsString()).contains("one machine");
        assertThat(large.get("rve-solves-per-iteration").getAsInt()).isEqualTo(400_000);
        assertThat(large.get("spark-submit").getAsString())
                .matches("--driver-memory \\d+m .* --total-executor-cores \\d{2,}");
        assertThat(large.getAsJsonObject("spark-submit-by-master")
                        .get("kubernetes")
                        .getAsString())
                .contains("spark.executor.instances=")
                .doesNotContain("--total");
        assertThat(Runs.fe2("check", file, "--master=yarn")
                        .json()
                        .get("spark-submit")
                        .getAsString())
                .contains("--num-executors")
                .doesNotContain("--total");
    }

    @Test
    void helpAndCompletionKnowEveryCommand() {
        for (String command :
                List.of("init", "check", "run", "report", "rve", "bench", "study", "verify", "schema", "completion")) {
            assertThat(Runs.fe2(command, "--help").out())
                    .startsWith("Usage: fe2 " + command)
                    .contains("Example");
            assertThat(Runs.fe2("completion").out()).contains("_picocli_fe2_" + command);
            Pattern.compile("--[a-z][a-z-]+")
                    .matcher(Runs.fe2(command, "--help").out())
                    .results()
                    .forEach(option -> assertThat(Runs.read(Runs.ROOT.resolve("docs/commands.md")))
                            .contains(option.group()));
        }
    }

    @Test
    void benchCanTimeAFactorizationInEverySolve() {
        assertThat(Runs.fe2(
                                "bench",
                                Runs.ROOT.resolve("benchmark/cases/kernel.yaml"),
                                "--at=pressure=1e4:1e6",
                                "--threads=1",
                                "--seconds=0.1",
                                "--factorize")
                        .out())
                .contains("\"factorizations-per-solve\": 1");
    }
}
