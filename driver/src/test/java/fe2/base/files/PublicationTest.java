package fe2.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.state.RunFailure;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.output.ResultNames;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunOptions;
import fe2.simulation.Simulation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever fails while results are written, a resumed run ends with the same files. */
class PublicationTest {
    private static final String CASE = Cases.HEAT.replace("voronoi", "voronoi, dimension: 2") + """
     mesh: {box: {size: [1, 0.01], cells: [2, 1]}}
     boundaries: {left: {temperature: 20.1 degC}}
     time: {analysis: transient, end: 2 days, step: 1 day}
     output: {every: 1 day, probes: {A: [0.5, 0]}}
     """;
    private static final List<String> FILES =
            List.of("history.csv", "steps.csv", "fields.pvd", "fields-000001.vtu", "fields-000002.vtu");
    private static final Pattern WORKING_COPY = Pattern.compile("kept on this machine in ([^;]*);");

    private Path folder;
    private Path file;
    private Output whole;

    @BeforeEach
    void prepare(@TempDir Path temporary) {
        folder = temporary;
        whole = new Runs(folder).run(CASE);
        file = folder.resolve("case.yaml");
        System.setProperty(Folder.PATIENCE, "0");
    }

    @AfterEach
    void mend() {
        FlakyFileSystem.fault = FlakyFileSystem.NONE;
        System.clearProperty(Folder.PATIENCE);
    }

    /** If all operations fail from one on, nothing can be tidied up, as after a kill. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyOperationAtALocalPathMayFail(boolean forGood) throws IOException {
        int operations = runLocally(folder.resolve("counted"), number -> false);
        assertThat(operations).isGreaterThan(40);
        for (int failing = 0; failing < operations; failing++) {
            Path out = folder.resolve("failed-" + failing);
            runLocally(out, failsAt(failing, forGood));

            assertResumes(out.toString(), out);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyOperationAtAUriMayFail(boolean forGood) throws IOException {
        AtomicInteger operations = new AtomicInteger();
        FlakyFileSystem.fault = (operation, name) -> operations.incrementAndGet();
        run(FlakyFileSystem.uriOf(folder.resolve("counted")));
        assertThat(operations.get()).isGreaterThan(60);
        for (int failing = 0; failing < operations.get(); failing++) {
            Path out = folder.resolve("failed-" + failing);
            IntPredicate fails = failsAt(failing, forGood);
            AtomicInteger count = new AtomicInteger();
            FlakyFileSystem.fault = (operation, name) -> failIf(fails.test(count.getAndIncrement()));
            WORKING_COPY
                    .matcher(run(FlakyFileSystem.uriOf(out)).err())
                    .results()
                    .forEach(copy -> FileUtil.fullyDelete(new File(copy.group(1))));
            FlakyFileSystem.fault = FlakyFileSystem.NONE;
            out.resolve(Folder.LOCK).toFile().setLastModified(0);

            assertResumes(FlakyFileSystem.uriOf(out), out);
        }
    }

    @Test
    void aRunOutlastsAFaultThatEmptiesItsLease() {
        System.setProperty(Folder.PATIENCE, "30");
        Path out = folder.resolve("out");
        AtomicInteger renewals = new AtomicInteger();
        FlakyFileSystem.fault = (operation, name) -> failIf(operation.equals("write")
                && name.equals(Folder.LOCK)
                && Set.of(3, 4).contains(renewals.incrementAndGet()));

        Runs.Reply reply = run(FlakyFileSystem.uriOf(out));

        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(reply.err()).contains("this checkpoint is not published").doesNotContain("kept on this machine");
        assertThat(new Output(out).history()).isEqualTo(whole.history());
        assertThat(out.resolve("report.html")).exists();
        assertThat(out.resolve(Folder.LOCK)).doesNotExist();
    }

    @Test
    void aFolderThatAnotherRunHasTakenIsLeftAlone() throws IOException {
        Path out = folder.resolve("out");
        try (Folder first = Folder.lock(Location.of(FlakyFileSystem.uriOf(out)), ResultNames.ALL)) {
            Files.delete(out.resolve(Folder.LOCK));
            assertThat(run(FlakyFileSystem.uriOf(out)).code()).isZero();

            assertThatThrownBy(first::publish).hasMessageContaining(Folder.TAKEN_OVER);
        }
        assertThat(new Output(out).history()).isEqualTo(whole.history());
    }

    @Test
    void aWorkingCopyThatCannotBePublishedIsKeptAndNamed() {
        FlakyFileSystem.fault = (operation, name) -> failIf(name.startsWith("fields-000002"));

        Runs.Reply reply = run(FlakyFileSystem.uriOf(folder.resolve("out")));

        Output copy = new Output(Path.of(WORKING_COPY
                .matcher(reply.err())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)));
        assertThat(reply.code()).isEqualTo(1);
        assertThat(copy.history()).isEqualTo(whole.history());
        assertThat(copy.summary("status").getAsString()).isEqualTo("completed");
        FileUtil.fullyDelete(copy.folder().toFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "file://"})
    void aReportThatFailsCostsOnlyTheReport(String scheme) throws IOException {
        Path out = folder.resolve("out");
        Runs.fe2("run", file, "--out", out, "--set=time.end=1 day");
        Files.writeString(out.resolve("rve-1.vtu"), "not a picture");
        Files.delete(out.resolve(Folder.LOCK));

        Runs.Reply reply = run(scheme + out, "--resume");

        assertThat(reply.code()).as(reply.err()).isZero();
        assertThat(new Output(out).history()).isEqualTo(whole.history());
        assertThat(new Output(out).summary("status").getAsString()).isEqualTo("completed");
        assertThat(new Output(out).warnings()).singleElement().asString().contains("there is no report", "rve-1.vtu");
        assertThat(out.resolve("report.html")).doesNotExist();
    }

    @Test
    void aKubernetesDriverRefusesARelativeFolder() {
        System.setProperty("spark.kubernetes.submitInDriver", "true");
        try {
            assertThat(run("results/lost").err())
                    .contains("in cluster mode the results need a Hadoop URI or an absolute path");
        } finally {
            System.clearProperty("spark.kubernetes.submitInDriver");
        }
    }

    private Runs.Reply run(String out, String... more) {
        return Runs.fe2(Stream.concat(Stream.of("run", file, "--out", out, "--checkpoint-every=0"), Stream.of(more))
                .toArray());
    }

    /** Returns the number of operations. */
    private int runLocally(Path out, IntPredicate fails) throws IOException {
        AtomicInteger count = new AtomicInteger();
        RunOptions options = new RunOptions(
                RunOptions.RvePath.AUTO,
                RunOptions.Model.HOMOGENIZED,
                RunOptions.TABLE_TOLERANCE,
                true,
                Optional.empty(),
                false,
                0,
                List.of());
        try (Folder target = Folder.lock(Location.of(out.toString()), ResultNames.ALL)) {
            target.beforeEachOperation(() -> failIf(fails.test(count.getAndIncrement())));
            Simulation.run(
                    PreparedRun.prepare(() -> new CaseFile(file.toString(), List.of()), options),
                    target,
                    new Cluster(Optional.empty(), note -> {}),
                    note -> {});
        } catch (RunFailure failure) {
            assertThat(failure).hasMessageContaining("injected");
        }
        return count.get();
    }

    private void assertResumes(String name, Path out) {
        Runs.Reply reply = run(name, "--resume");

        assertThat(reply.code()).as(out + ": " + reply.err()).isZero();
        assertThat(reply.err()).as(name).doesNotContain("warning");
        FILES.forEach(
                result -> assertThat(new Output(out).text(result)).as(name).isEqualTo(whole.text(result)));
        assertThat(new Output(out).summary("status").getAsString()).isEqualTo("completed");
    }

    private static IntPredicate failsAt(int failing, boolean forGood) {
        return number -> forGood ? number >= failing : number == failing;
    }

    private static void failIf(boolean fails) throws IOException {
        if (fails) {
            throw new IOException("an injected fault");
        }
    }

    @Test
    void onlyALaterAttemptAtTheSameApplicationTakesALeaseOver(@TempDir Path results) throws IOException {
        HadoopLocation file = (HadoopLocation)
                Location.of(results.resolve(Folder.LOCK).toUri().toString());
        Lease first = new Lease(file, Optional.of(new Attempt("application_1_7", 1)));

        assertThatThrownBy(() -> new Lease(file, Optional.of(new Attempt("application_1_8", 2))))
                .isInstanceOf(Folder.Busy.class);
        Lease second = new Lease(file, Optional.of(new Attempt("application_1_7", 2)));

        assertThatThrownBy(first::renew).hasMessage(Folder.TAKEN_OVER);
        assertThat(first.release()).isFalse();
        assertThat(second.release()).isTrue();
    }
}
