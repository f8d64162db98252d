package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs 20,000 jobs with state on a standalone cluster, and prints the heaps after a full collection, the disk use and
 * the time per job as they go. It takes several minutes, so only scripts/fe2-endurance runs it.
 */
class Soak {
    private static final int JOBS = Integer.getInteger("fe2.jobs", 20_000);
    private static final int SAMPLES = 10;
    /** Each step of the case takes about four jobs. */
    private static final int STEPS = JOBS / 4;

    private record Sample(long steps, double driverMib, double executorMib, double diskMib, double millisPerJob) {}

    @Test
    void memoryAndDiskStayFlat(@TempDir Path folder) throws Exception {
        String yaml = Cases.WALL_WITH_MEMORY
                .replace("points: [[1 day, 1], [2 days, 0.5]]", "cosine: {min: 0.6, max: 1, period: 1000 h}")
                .replace("end: 4 days, step: auto", "end: " + 5 * (STEPS + 1000) + " h, step: 5 h");
        new Runs(folder).write("case.yaml", yaml);
        Path out = folder.resolve("out");
        Standalone cluster = Standalone.start(folder);
        List<Sample> samples = new ArrayList<>();
        try {
            Scripts.Running run = cluster.submit("--", "run", "case.yaml", "--out", out, "--checkpoint-every", "1 min");
            for (int sample = 1; sample <= SAMPLES; sample++) {
                long before = Scripts.rowsOf(out);
                long start = System.nanoTime();
                while (Scripts.rowsOf(out) < STEPS * sample / SAMPLES
                        && run.process().isAlive()) {
                    Thread.sleep(500);
                }
                double millis = (System.nanoTime() - start) / 4e6 / (Scripts.rowsOf(out) - before);
                samples.add(new Sample(
                        Scripts.rowsOf(out),
                        liveHeap(folder, run.process().pid()),
                        liveHeap(folder, cluster.executor(1).pid()),
                        disk(folder.resolve("cluster")) + disk(out.resolve(".spark-state")),
                        millis));
                System.out.println(samples.get(sample - 1));
            }
            run.succeed();
        } finally {
            cluster.stop();
        }
        assertThat(new Output(out).number("spark-jobs")).isGreaterThanOrEqualTo(JOBS);
        assertFlat(samples, Sample::driverMib);
        assertFlat(samples, Sample::executorMib);
        assertFlat(samples, Sample::diskMib);
    }

    private static void assertFlat(List<Sample> samples, ToDoubleFunction<Sample> measure) {
        double early = samples.subList(1, 4).stream().mapToDouble(measure).min().orElseThrow();
        assertThat(samples.subList(SAMPLES - 3, SAMPLES).stream()
                        .mapToDouble(measure)
                        .min()
                        .orElseThrow())
                .isLessThan(1.15 * early + 2);
    }

    /** Spark drops what a job left behind after one collection has found it unused, so it takes a second. */
    private static double liveHeap(Path folder, long pid) throws Exception {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Scripts.start(folder, Map.of(), jcmd, pid, "GC.run").succeed();
        Thread.sleep(3000);
        Matcher total = Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(Scripts.start(folder, Map.of(), jcmd, pid, "GC.class_histogram")
                        .succeed());
        assertThat(total.find()).isTrue();
        return Double.parseDouble(total.group(1)) / (1 << 20);
    }

    private static double disk(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        return children == null
                ? (double) path.toFile().length() / (1 << 20)
                : Stream.of(children).mapToDouble(child -> disk(child.toPath())).sum();
    }
}
