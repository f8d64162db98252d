package fe2.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Watches the executors of a context. Spark would start jobs before they have arrived, and wait for them for ever in
 * silence.
 */
final class Executors implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration GLANCE = Duration.ofMillis(100);

    /** All executors are taken to be there once none has joined for so long. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private final JavaSparkContext spark;
    private final Timer watch = new Timer("fe2-executors", true);
    private volatile boolean awaited;
    private boolean arrived;

    Executors(JavaSparkContext spark, Consumer<String> notes) {
        this.spark = spark;
        // Spark itself waits for as many as were asked for, but a standalone cluster is only asked with
        // spark.cores.max.
        arrived = spark.isLocal()
                || spark.getConf().contains("spark.cores.max")
                || !spark.master().matches("spark:.*|local-cluster.*");
        watch.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        if (!spark.isLocal()
                                && (awaited || spark.statusTracker().getActiveJobIds().length > 0)
                                && names().isEmpty()) {
                            notes.accept("note: waiting for executors from " + spark.master()
                                    + "; has it a free worker with the memory and cores asked for?");
                        }
                    }
                },
                PATIENCE.toMillis(),
                PATIENCE.toMillis());
        watch.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        // A run only looks for a signal between two jobs, and without executors no job ever ends.
                        if (!spark.isLocal()
                                && ShutdownHookManager.get().isShutdownInProgress()
                                && !spark.sc().isStopped()
                                && names().isEmpty()) {
                            spark.cancelAllJobs();
                        }
                    }
                },
                GLANCE.toMillis(),
                GLANCE.toMillis());
    }

    /** Returns the cores of all executors. The first call waits for them, unless the JVM is told to end. */
    int cores() {
        awaited = !arrived;
        int seen = 0;
        for (Instant since = Instant.now(); !arrived; LockSupport.parkNanos(GLANCE.toNanos())) {
            int now = names().size();
            since = now == seen ? since : Instant.now();
            seen = now;
            arrived = (seen > 0 && Instant.now().isAfter(since.plus(QUIET)))
                    || spark.sc().isStopped()
                    || ShutdownHookManager.get().isShutdownInProgress();
        }
        awaited = false;
        return spark.defaultParallelism();
    }

    /** Returns the address of each executor that has a process of its own. */
    Set<String> names() {
        int driver = spark.env().blockManager().blockManagerId().port();
        String host = spark.env().blockManager().blockManagerId().host();
        return Stream.of(spark.sc().statusTracker().getExecutorInfos())
                .filter(info -> info.port() != driver || !info.host().equals(host))
                .map(info -> info.host() + ":" + info.port())
                .collect(Collectors.toSet());
    }

    @Override
    public void close() {
        watch.cancel();
    }
}
