package fe2.output.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.model.mesh.ElementType;
import fe2.output.ResultNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String WALL =
            Cases.WALL + "  every: 12 h\n  profiles: {across: {from: [0, 0], to: [0.2, 0], points: 3}}\n";

    @TempDir
    Path folder;

    private Runs runs;
    private Path out;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"time.step=auto", "time={analysis: transient, end: 4 days, step: 3 h, scheme: generalized-alpha}"
            })
    void aRunGoesOnToALaterEndAsIfItHadNeverStopped(String time) {
        Output whole = runs.run(WALL, "--set", time);
        assertThat(runs.attempt(WALL, out, "--set", time, "--set", "time.end=1 day")
                        .code())
                .isZero();
        assertThat(runs.attempt(WALL, out, "--set", time, "--resume").code()).isZero();
        for (String name : List.of("history.csv", "steps.csv", "profiles.csv", "fields.pvd", "fields-000008.vtu")) {
            assertThat(new Output(out).text(name)).isEqualTo(whole.text(name));
        }
        assertThat(new Output(out).number("newton-iterations")).isEqualTo(whole.number("newton-iterations"));
    }

    @Test
    void anchorsResumeOnAnotherNumberOfCores() {
        Output whole = runs.run(Cases.INERTIAL_PRISM);
        runs.attempt(Cases.INERTIAL_PRISM, out, "--set", "time.end=200 h", "--master", "local[3]");
        assertThat(runs.attempt(Cases.INERTIAL_PRISM, out, "--resume", "--master", "local[1]")
                        .code())
                .isZero();
        assertThat(new Output(out).history()).isEqualTo(whole.history());
        assertThat(new Output(out).number("rve-factorizations")).isEqualTo(whole.number("rve-factorizations"));
    }

    @Test
    void aDamagedCheckpointFallsBackToTheOneBefore() throws IOException {
        runs.attempt(WALL, out, "--checkpoint-every", "0");
        String history = new Output(out).history();
        List<Path> checkpoints = checkpoints();
        assertThat(checkpoints).hasSize(2);
        damage(checkpoints.get(1));
        Runs.Reply reply = runs.attempt(WALL, out, "--resume");
        assertThat(reply.err())
                .contains(checkpoints.get(1).getFileName() + ": warning")
                .contains("checksum");
        assertThat(new Output(out).history()).isEqualTo(history);

        for (Path checkpoint : checkpoints()) {
            damage(checkpoint);
        }
        assertThat(runs.attempt(WALL, out, "--resume").err()).contains("no usable checkpoint");
        assertThat(new Output(out).history()).isEqualTo(history);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "step: auto; tolerance: 1e-5, max-step: 1 h",
                "step: 6 h, scheme: generalized-alpha; max-step: 1 h",
                "step: auto; step: 1 h",
                "step: 6 h; step: 1 h"
            })
    void aResumedRunMayChooseItsStepsAnew(String before, String after) {
        runs.attempt(WALL, out, "--set", "time={analysis: transient, end: 3 days, " + before + "}");
        String history = new Output(out).history();

        Runs.Reply reply =
                runs.attempt(WALL, out, "--resume", "--set", "time={analysis: transient, end: 4 days, " + after + "}");

        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(new Output(out).history()).startsWith(history);
        assertThat(Arrays.stream(new Output(out).column("steps.csv", "step"))
                        .skip(history.lines().count() - 1)
                        .max()
                        .orElseThrow())
                .isEqualTo(3600);
        assertThat(new Output(out).number("balance-error.humidity")).isLessThan(1e-6);
    }

    @Test
    void aChangedCaseIsRefusedByName() {
        runs.write("ring.msh", RingMesh.of(ElementType.TRIANGLE3, 2));
        String yaml = Cases.HEAT + "mesh: {file: ring.msh}\ntime: {analysis: transient, end: 10}\n";
        runs.attempt(yaml, out);
        Runs.Reply changed = runs.attempt(yaml.replace("conductivity: 2", "conductivity: 3"), out, "--resume");
        assertThat(changed.code()).isEqualTo(2);
        assertThat(changed.err())
                .contains("case.yaml:4: ", "materials.concrete.parameters.conductivity was '2' and is now '3'");
        assertThat(runs.attempt(yaml, out, "--resume", "--set", "time.end=5").err())
                .contains("after the end");
        runs.write("ring.msh", RingMesh.of(ElementType.TRIANGLE3, 3));
        assertThat(runs.attempt(yaml, out, "--resume").err()).contains("the content of ring.msh");
    }

    @Test
    void earlierResultsAreOnlyReplacedOnRequestAndOtherFilesNever() throws IOException {
        runs.attempt(WALL, out);
        String history = new Output(out).history();
        Files.writeString(out.resolve("notes.txt"), "mine");
        Runs.Reply again = runs.attempt(WALL, out, "--set", "time.end=1 h");
        assertThat(again.code()).isEqualTo(2);
        assertThat(again.err()).contains("--overwrite");
        assertThat(new Output(out).history()).isEqualTo(history);

        assertThat(runs.attempt(WALL, out, "--set", "time.end=1 h", "--overwrite")
                        .code())
                .isZero();
        assertThat(new Output(out).last("time")).isEqualTo(3600);
        assertThat(out.resolve("fields-000003.vtu")).doesNotExist();
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "file://"})
    void twoRunsCannotShareAFolder(String scheme) throws IOException {
        try (Folder first = Folder.lock(Location.of(scheme + out), ResultNames.ALL)) {
            Runs.Reply second =
                    Runs.fe2("run", runs.write("case.yaml", WALL), "--out", first.location(), "--overwrite");
            assertThat(second.code()).isEqualTo(2);
            assertThat(second.err()).contains("another run is writing");
        }
    }

    @Test
    void theCaseAndTheResultsMayBeHadoopUris() {
        runs.write("ring.msh", RingMesh.of(ElementType.TRIANGLE3, 2));
        String yaml = Cases.HEAT + "mesh: {file: ring.msh}\nboundaries: {inner: {temperature: 0 degC}}\ntime:"
                + " {analysis: transient, end: 10 h, step: 1 h}\n";
        Output local = runs.run(yaml);
        String file = "file://" + folder.resolve("case.yaml");
        assertThat(Runs.fe2("run", file, "--out", "file://" + out, "--set", "time.end=4 h")
                        .code())
                .isZero();
        assertThat(Runs.fe2("run", file, "--out", "file://" + out, "--resume").code())
                .isZero();
        assertThat(new Output(out).history()).isEqualTo(local.history());
        assertThat(out)
                .isDirectoryNotContaining("glob:**/checkpoint-0000000000.fe2")
                .isDirectoryContaining("glob:**/checkpoint-0000000010.fe2");
    }

    @Test
    void aFullDiskIsNamedAndLeavesTheLastCheckpointWhole() throws IOException {
        String[] fixed = {"--set", "time.step=12 h"};
        Output whole = runs.run(WALL, fixed);
        runs.attempt(WALL, out, fixed[0], fixed[1], "--set", "time.end=1 day");
        Files.createSymbolicLink(out.resolve(ResultNames.checkpoint(8) + ".partial"), Path.of("/dev/full"));
        Runs.Reply reply = runs.attempt(WALL, out, fixed[0], fixed[1], "--resume");
        assertThat(reply.code()).isEqualTo(1);
        assertThat(reply.err()).contains("cannot write", "checkpoint-0000000008.fe2", "the disk is full");
        assertThat(runs.attempt(WALL, out, fixed[0], fixed[1], "--resume").err())
                .doesNotContain("passed over")
                .contains("step 2,");
        assertThat(new Output(out).history()).isEqualTo(whole.history());
    }

    private List<Path> checkpoints() throws IOException {
        return Location.of(out.toString()).list().stream()
                .filter(ResultNames::isCheckpoint)
                .map(out::resolve)
                .toList();
    }

    private static void damage(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }
}
