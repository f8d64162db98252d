package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import fe2.output.ResultFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs through spark-submit on real YARN and HDFS. */
class YarnIT {
    /** Its RVEs have memory, whose lineage is cut several times. */
    private static final String CASE = Cases.SHORT_WALL_WITH_MEMORY;

    private static Hadoop cluster;
    private static Output undisturbed;
    private static Path folder;

    @BeforeAll
    static void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        cluster = Hadoop.start(Files.createDirectory(folder.resolve("hadoop")));
        undisturbed = new Runs(folder).run(CASE);
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.stop();
    }

    @EnabledIfSystemProperty(named = "fe2.long", matches = "true")
    @Test
    void inClientModeTasksFollowTheirStateThroughCheckpointsOnHdfs() throws Exception {
        Path events = Files.createDirectory(folder.resolve("events"));

        cluster.submit(
                        folder,
                        "--conf=spark.eventLog.enabled=true",
                        "--conf=spark.eventLog.dir=" + events.toUri(),
                        "--conf=spark.eventLog.compress=false",
                        "--conf=spark.eventLog.rolling.enabled=false",
                        "--",
                        "run",
                        "case.yaml",
                        "--out",
                        "hdfs:///results/client")
                .succeed();

        assertThat(cluster.results("/results/client").text("history.csv")).isEqualTo(undisturbed.history());
        assertThat(cluster.results("/results/client").names())
                .contains("report.html")
                .doesNotContain(".spark-state", ".fe2-lock");
        List<String> tasks = Runs.read(
                        events.resolve(Location.of(events.toString()).list().get(0)))
                .lines()
                .filter(event -> event.contains("SparkListenerTaskStart"))
                .toList();
        Map<String, String> executorOf = new HashMap<>();
        long moves = tasks.stream()
                .flatMap(task -> Pattern.compile("\"Partition ID\":(\\d+).*\"Executor ID\":\"(\\d+)")
                        .matcher(task)
                        .results())
                .filter(task -> !task.group(2).equals(executorOf.put(task.group(1), task.group(2))))
                .count();
        assertThat(tasks.size()).isGreaterThan(40);
        assertThat(moves).isBetween(1L, tasks.size() / 8L);
    }

    @Test
    void inClusterModeTheSecondAttemptGoesOnWhereAKilledDriverStopped() throws Exception {
        ResultFiles results = cluster.results("/results/cluster");
        Scripts.Running run = cluster.submit(
                folder,
                "--deploy-mode=cluster",
                "--files=case.yaml",
                "--conf=spark.yarn.jars=local:" + Runs.ROOT.resolve("driver/target/spark/jars/*"),
                "--",
                "run",
                "case.yaml",
                "--out",
                "hdfs:///results/cluster",
                "--checkpoint-every",
                "0");

        run.awaitUntil(() -> results.names().stream().anyMatch(name -> name.matches("checkpoint-0*[4-9]\\.fe2")));
        assertThat(cluster.driver().destroyForcibly()).isTrue();
        run.succeed();

        assertThat(results.text("history.csv")).isEqualTo(undisturbed.history());
        assertThat(results.summary().getAsJsonObject("repeat").get("attempt").getAsString())
                .endsWith("attempt 2");
        assertThat(results.summary().get("spark-jobs").getAsDouble()).isLessThan(undisturbed.number("spark-jobs") - 4);
    }
}
