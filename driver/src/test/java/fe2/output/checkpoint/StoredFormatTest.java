package fe2.output.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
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
        copy(name, folder);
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
        copy("second-order", folder);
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
        copy("layer", folder);
        Output fresh = new Output(folder.resolve("fresh"));
        Runs.Reply reply =
                Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=2 days", "--out", folder, "--resume");
        Runs.fe2("run", folder.resolve("case.yaml"), "--set=time.end=2 days", "--out", fresh.folder());
        assertThat(reply.err()).contains("step 4,", "100%");
        assertThat(new Output(folder).last("A.hydration")).isCloseTo(fresh.last("A.hydration"), withinPercentage(1));
    }

    private static void copy(String name, Path folder) throws IOException {
        Path stored = Path.of("src/test/resources/format-1", name);
        for (String file : Location.of(stored.toString()).list()) {
            Files.copy(stored.resolve(file), folder.resolve(file));
        }
    }
}
