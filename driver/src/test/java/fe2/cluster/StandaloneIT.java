package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import fe2.model.mesh.ElementType;
import fe2.output.ResultNames;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on a real cluster while parts of it are killed. With -Dfe2.long, the driver dies twenty times. */
class StandaloneIT {
    private static final int DRIVER_KILLS = Boolean.getBoolean("fe2.long") ? 20 : 2;

    @TempDir
    Path folder;

    private Standalone cluster;
    private Runs runs;

    @BeforeEach
    void start() throws Exception {
        cluster = Standalone.start(folder);
        runs = new Runs(folder);
    }

    @AfterEach
    void stop() throws Exception {
        cluster.stop();
    }

    static Stream<String> casesWithState() {
        Stream<String> memory = Stream.of(Cases.WALL_WITH_MEMORY
                .replace("step: auto", "step: 2 h")
                .replace("parameters: {", "parameters: {n: {uniform: {min: 2.5, max: 3.5}}, "));
        return Boolean.getBoolean("fe2.long")
                ? Stream.concat(memory, Stream.of(Cases.INERTIAL_PRISM.replace("step: 50 h", "step: 10 h")))
                : memory;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("casesWithState")
    void aLostExecutorAndALostWorkerChangeNothing(String yaml) throws Exception {
        Output undisturbed = runs.run(yaml);
        Path out = folder.resolve("disturbed");
        Scripts.Running run = cluster.submit("--", "run", "case.yaml", "--out", out);

        run.awaitRows(out, 8);
        assertThat(cluster.executor(1).destroyForcibly()).isTrue();
        run.awaitRows(out, 28);
        ProcessHandle executor = cluster.executor(2);
        assertThat(cluster.worker(2).destroyForcibly() && executor.destroyForcibly())
                .isTrue();
        assertThat(Scripts.rowsOf(out)).isLessThan(undisturbed.column("time").length);

        run.succeed();
        assertThat(new Output(out).history()).isEqualTo(undisturbed.history());
        assertThat(Runs.read(run.err())).contains("Lost executor");
    }

    /** The case's files are deleted once the sweep has begun, so the executors have only what was sent to them. */
    @EnabledIfSystemProperty(named = "fe2.long", matches = "true")
    @Test
    void aSweepGivesTheSameTableOnExecutorsOfWhichOneIsLost() throws Exception {
        Cases.writeSite(runs, ElementType.QUADRILATERAL4);
        Path file = runs.write("case.yaml", Cases.SITE);
        String sample = "--sample=pipes.coil.inlet=uniform:4:12degC";
        String undisturbed = Runs.fe2("sweep", file, sample, "--runs=24", "--out", folder.resolve("here"))
                .out();

        Scripts.Running sweep =
                cluster.submit("--", "sweep", file, sample, "--runs=24", "--out", folder.resolve("there"));
        sweep.awaitUntil(() -> Runs.read(sweep.err()).contains("2 of 24"));
        Files.delete(file);
        Files.delete(folder.resolve("site.msh"));
        assertThat(cluster.executor(1).destroyForcibly()).isTrue();

        assertThat(sweep.succeed()).isEqualTo(undisturbed.strip()).doesNotContain("failed");
        assertThat(Runs.read(sweep.err())).contains("Lost executor");
    }

    @Test
    void aKilledDriverResumesWithNothingLostOrRepeated() throws Exception {
        String yaml = Cases.WALL_WITH_MEMORY.replace("step: auto", "step: " + 8.0 / DRIVER_KILLS + " h")
                + "  snapshots: every-step\n  profiles: {across: {from: [0, 0], to: [0.2, 0], points: 5}}\n";
        Output undisturbed = runs.run(yaml);
        Path out = folder.resolve("killed");
        Object[] resume = {"--", "run", "case.yaml", "--out", out, "--resume", "--checkpoint-every", "0"};
        Random random = new Random(1);
        int duringCheckpoints = 0;
        for (int kill = 0; kill < DRIVER_KILLS; kill++) {
            Scripts.Running run = cluster.submit(resume);
            if (kill % 4 == 2) {
                // Anywhere in starting up and restoring.
                Thread.sleep(random.nextInt(12_000));
                run.kill();
                continue;
            }
            run.awaitRows(out, (int) Scripts.rowsOf(out) + 1 + random.nextInt(3));
            if (kill % 2 == 0) {
                Thread.sleep(random.nextInt(500));
                run.kill();
            } else {
                duringCheckpoints += killDuringCheckpoint(run, out) ? 1 : 0;
            }
        }
        System.out.println(DRIVER_KILLS + " kills, of which " + duringCheckpoints + " left a checkpoint half written");
        cluster.submit(resume).succeed();

        Output resumed = new Output(out);
        List<String> compared = resultsIn(undisturbed.folder());
        assertThat(compared)
                .contains("history.csv", "profiles.csv", "fields.pvd", "fields-000009.vtu")
                .isEqualTo(resultsIn(out));
        compared.forEach(name -> assertThat(resumed.text(name)).as(name).isEqualTo(undisturbed.text(name)));
    }

    @EnabledIfSystemProperty(named = "fe2.long", matches = "true")
    @Test
    void aDriverThatIsKilledBetweenTwoPoursResumesToTheSameHistory() throws Exception {
        Cases.writeSite(runs, ElementType.QUADRILATERAL4);
        String yaml = Cases.SITE.replace(
                "dam-concrete",
                "dam-concrete\n    parameters: {a-c1: {lognormal: {mean: 5.56e4, cov: 0.3}}, n: {uniform: {min: 2.5, max: 3.5}}}");
        Output undisturbed = runs.run(yaml);
        Path out = folder.resolve("killed");
        Object[] resume = {"--", "run", "case.yaml", "--out", out, "--resume", "--checkpoint-every", "0"};
        Scripts.Running run = cluster.submit(resume);
        run.awaitRows(out, 4);
        run.kill();
        assertThat(new Output(out).last("second.temperature")).isNaN();
        cluster.submit(resume).succeed();
        assertThat(new Output(out).history()).isEqualTo(undisturbed.history());
    }

    @Test
    void clusterModeTakesSubmittedFilesAndEndsWellWithNothingToDistribute() throws Exception {
        Output here = runs.run(Cases.WALL);
        Path out = folder.resolve("there");
        cluster.submit(
                        "--deploy-mode",
                        "cluster",
                        "--files",
                        "case.yaml",
                        "--",
                        "run",
                        "case.yaml",
                        "--out",
                        out.toUri())
                .succeed();

        assertThat(new Output(out).history()).isEqualTo(here.history());
        assertThat(new Output(out).number("spark-jobs")).isZero();
        assertThat(Runs.read(folder.resolve("cluster/master.log"))).contains("Registered app fe2");
        assertThat(Runs.read(folder.resolve("cluster/worker-1.log"))
                        + Runs.read(folder.resolve("cluster/worker-2.log")))
                .contains("exited successfully");
    }

    /** Returns whether the kill came in time to leave the file unfinished. */
    private static boolean killDuringCheckpoint(Scripts.Running run, Path out) throws InterruptedException {
        File next = out.resolve(ResultNames.checkpoint(Scripts.rowsOf(out) + 1) + ".partial")
                .toFile();
        Instant deadline = Instant.now().plusSeconds(2);
        while (!next.exists() && Instant.now().isBefore(deadline)) {
            Thread.onSpinWait();
        }
        run.kill();
        return next.exists();
    }

    private static List<String> resultsIn(Path results) throws IOException {
        return Location.of(results.toString()).list().stream()
                .filter(name -> name.matches(".*\\.(csv|pvd|vtu|partial)"))
                .toList();
    }

    /** No worker has the memory that is asked for. */
    @ParameterizedTest(name = "{index}")
    @ValueSource(booleans = {false, true})
    void aDriverThatWaitsForExecutorsEndsOnASignal(boolean withState) throws Exception {
        runs.write("case.yaml", withState ? Cases.WALL_WITH_MEMORY : Cases.PRISM);
        Scripts.Running run =
                cluster.submit("--executor-memory", "64g", "--", "run", "case.yaml", "--out", folder.resolve("out"));
        for (int glance = 0;
                glance < 600 && !Runs.read(folder.resolve("cluster/master.log")).contains("Registered app");
                glance++) {
            Thread.sleep(100);
        }
        Thread.sleep(3000);

        run.process().destroy();

        assertThat(run.process().waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(Runs.read(run.err())).contains("fe2: stopped").doesNotContain("\tat ");
    }
}
