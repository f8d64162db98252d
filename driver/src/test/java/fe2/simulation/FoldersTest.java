package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command replaces what another command or another case has written. */
class FoldersTest {
    private static final String BLOCK = Cases.UNIFORM + """
        mesh: {box: {size: [1, 1], cells: [1, 1]}}
        time: {analysis: transient, end: 1 h, step: 1 h}
        output: {probes: {NAME: [0, 0]}}
        """;

    /** The default folders lie in the working folder, so the cases get a name that nothing else there has. */
    private final String stem = "folders-" + UUID.randomUUID();

    @TempDir
    Path folder;

    @AfterEach
    void tidy() {
        Stream.of("", "-2", "-3", "-converge", "-converge-2")
                .forEach(end ->
                        FileUtil.fullyDelete(Path.of("results", stem + end).toFile()));
        Path.of("results").toFile().delete();
    }

    @ParameterizedTest
    @ValueSource(strings = {"STEM-2.yaml", "other/STEM.yaml", "STEM.yml"})
    void overwritingTakesOnlyAFolderOfTheSameCase(String name) throws IOException {
        Path first = write(stem + ".yaml", "first");
        Path second = write(name.replace("STEM", stem), "second");

        assertThat(Stream.of(
                                List.of(first),
                                List.of(second),
                                List.of(first, "--overwrite"),
                                List.of(first, "--resume"),
                                List.of(second, "--overwrite"),
                                List.of(first))
                        .map(arguments -> Runs.fe2(Stream.concat(Stream.of("run"), arguments.stream())
                                        .toArray())
                                .out()
                                .strip()
                                .replace("results/" + stem, "")))
                .containsExactly("", "-2", "", "", "-2", "-3");
        assertThat(new Output(Path.of("results", stem + "-2")).history()).contains("second.temperature");
    }

    @Test
    void soDoesAStudyAndAResumeOfAnotherCaseIsRefused() throws IOException {
        Path first = write(stem + ".yaml", "first");
        Path second = write("other/" + stem + ".yaml", "second");
        Runs.fe2("converge", first);
        Runs.fe2("converge", second, "--overwrite");
        Runs.fe2("run", first);

        assertThat(Runs.read(Path.of("results", stem + "-converge", "converge.json")))
                .contains("first.temperature");
        assertThat(Runs.fe2("run", second, "--resume").err()).contains("the results of another case file");
    }

    @ParameterizedTest
    @CsvSource({"converge, run", "converge, sweep", "run, sweep", "sweep, run"})
    void resumingLeavesTheReportOfAnotherCommand(String earlier, String later) throws IOException {
        Path file = write("case.yaml", "A");
        Function<String, List<Object>> command = verb -> new ArrayList<>(
                verb.equals("sweep")
                        ? List.of(verb, file, "--vary=time.end=1 h,2 h", "--out", folder.resolve("out"))
                        : List.of(verb, file, "--out", folder.resolve("out")));
        Runs.fe2(command.apply(earlier).toArray());
        String report = Runs.read(folder.resolve("out/report.html"));

        Runs.Reply reply = Runs.fe2(Stream.concat(command.apply(later).stream(), Stream.of("--resume"))
                .toArray());

        assertThat(reply.code()).isEqualTo(2);
        assertThat(reply.err()).contains("the report.html of another command");
        assertThat(Runs.read(folder.resolve("out/report.html"))).isEqualTo(report);
    }

    private Path write(String name, String probe) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return new Runs(folder).write(name, BLOCK.replace("NAME", probe));
    }
}
