package fe2.output.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Output;
import fe2.Runs;
import fe2.base.files.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that a release has stored must open in every later one. The folders here are never written again. */
class StoredFormatTest {
    @ParameterizedTest
    @CsvSource({"memory, tabulated", "inertia, auto"})
    void formatOneResumesAndHasAReport(String name, String path, @TempDir Path folder) throws IOException {
        copy("format-1/" + name, folder);
        String before = new Output(folder).history();
        assertThat(Runs.fe2("report", folder).code()).isZero();

        Runs.Reply reply = Runs.fe2(
                "run",
                folder.resolve("case.yaml"),
                "--rve=" + path,
                "--set=time.end=2 days",
                "--out",
                folder,
                "--resume");
        Output fresh = new Output(folder.resolve("fresh"));
        Runs.fe2("run", folder.resolve("case.yaml"), "--rve=" + path, "--set=time.end=2 days", "--out", fresh.folder());

        assertThat(reply.err()).contains("step 4,", "100%").doesNotContain("checkpoint");
        assertThat(new Output(folder).history()).startsWith(before);
        String column = name.equals("memory") ? "A.hydration" : "A.pressure";
        assertThat(new Output(folder).last(column)).isCloseTo(fresh.last(column), withinPercentage(1e-6));
    }

    /** That release kept second-order elements whole, so its nodes had other volumes and its RVEs other places. */
    @Test
    void aSecondOrderMeshOfFormatOneGoesOnInBalance(@TempDir Path folder) throws IOException {
        copy("format-1/second-order", folder);
        String before = new Output(folder).history();
        Output fresh = new Output(folder.resolve("fresh"));

        Runs.Reply reply =
                Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=5 days", "--out", folder, "--resume");
        Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=5 days", "--out", fresh.folder());

        assertThat(reply.err()).contains("step 4,", "100%");
        assertThat(new Output(folder).history()).startsWith(before);
        assertThat(new Output(folder).number("balance-error.pressure")).isLessThan(1e-9);
        assertThat(new Output(folder).last("A.pressure")).isCloseTo(fresh.last("A.pressure"), withinPercentage(2));
    }

    /** That release gave a layer no control volumes of its own, so its checkpoints have no ages for them. */
    @Test
    void aLayerWithMemoryOfFormatOneGoesOn(@TempDir Path folder) throws IOException {
        copy("format-1/layer", folder);
        Output fresh = new Output(folder.resolve("fresh"));
        Runs.Reply reply =
                Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=2 days", "--out", folder, "--resume");
        Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=2 days", "--out", fresh.folder());
        assertThat(reply.err()).contains("step 4,", "100%");
        assertThat(new Output(folder).last("A.hydration")).isCloseTo(fresh.last("A.hydration"), withinPercentage(1));
    }

    /**
     * The expected values are those with which that release itself went on. Seepage is discretized otherwise now, so its value is
     * that of a fresh run.
     */
    @ParameterizedTest
    @CsvSource({
        "lifts-with-pipes, B.temperature, 33.1497, 0.05",
        "seepage, A.pressure, 15768.2, 10",
        "warm-starts, A.pressure, 932599, 400",
        "interpolation, A.pressure, 460786.420, 0.001",
        "loads-in-time, A.temperature, 27.835, 0.002"
    })
    void aRunOfTheSecondReleaseGoesOn(String name, String column, double expected, double slack, @TempDir Path folder)
            throws IOException {
        copy("release-64e7af2/" + name, folder);
        Output output = new Output(folder);
        String before = output.history();

        assertThat(Runs.fe2("report", folder).code()).isZero();
        Runs.Reply reply =
                Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=3 days", "--out", folder, "--resume");

        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(output.history()).startsWith(before);
        assertThat(output.last(column)).isCloseTo(expected, within(slack));
        assertThat(output.summary("balance-error").getAsJsonObject().asMap().values())
                .allMatch(error -> error.getAsDouble() < 1e-6);
        assertThat(output.warnings()).noneMatch(warning -> warning.contains("the bound"));
    }

    @Test
    void aHalfFinishedSweepOfTheSecondReleaseKeepsItsRuns(@TempDir Path folder) throws IOException {
        copy("release-64e7af2/sweep", folder);

        Runs.Reply reply = Runs.fe2(
                "sweep",
                folder.resolve("case.yaml"),
                "--vary",
                "initial.temperature=10degC,15degC,20degC,25degC",
                "--out",
                folder,
                "--resume");

        assertThat(reply.err()).contains("2 of 4 runs are kept from before");
        assertThat(new Output(folder).column("sweep.csv", "A.temperature")).containsExactly(11, 16, 21, 26);
    }

    private static void copy(String name, Path folder) throws IOException {
        Path stored = Path.of("src/test/resources", name);
        for (String file : Location.of(stored.toString()).list()) {
            Files.copy(stored.resolve(file), folder.resolve(file));
        }
    }
}
