package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.task.Batch;
import fe2.task.TaskResult;
import fe2.task.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A run's connection to Spark, which is made when it is first needed. */
public final class Cluster implements AutoCloseable {
    private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
    private static final long PATIENCE_SECONDS = 20;

    private final SparkConf settings = new SparkConf();
    private final Consumer<String> notes;
    private final StateFolder stateFolder;
    private final Set<String> kernels = new TreeSet<>();
    private final List<Job> waiting = new ArrayList<>();
    private final Timer watch = new Timer("fe2-executors", true);
    private @Nullable JavaSparkContext context;
    private long jobs;

    /**
     * Prepares the connection. Without a master from the user or from spark-submit, Spark runs embedded.
     *
     * @param stateUri where RVE state is checkpointed, unless spark.checkpoint.dir says otherwise
     */
    public Cluster(Optional<String> master, String stateUri, Consumer<String> notes) {
        this.notes = notes;
        boolean submitted = isSubmitted();
        settings.setMaster(master.orElse(settings.get("spark.master", "local[*]")));
        defaults().forEach((key, value) -> settings.setIfMissing((String) key, (String) value));
        settings.setIfMissing("spark.app.name", "fe2");
        settings.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.kryo.registrationRequired", "true");
        settings.registerKryoClasses(Tasks.kryoClasses());
        String options = "spark.executor.extraJavaOptions";
        settings.set(options, (VECTOR_MODULE + " " + settings.get(options, "")).strip());
        if (submitted) {
            // An installation logs some twenty lines for each of a run's thousands of jobs.
            settings.setIfMissing(
                    "spark.log.level",
                    System.getenv().getOrDefault("FE2_LOG", "error").toUpperCase(Locale.ROOT));
            settings.setIfMissing("spark.executor.syncLogLevel.enabled", "true");
        } else {
            settings.setIfMissing("spark.ui.enabled", "false");

            if (!isEmbedded()) {
                // Spark's own jarOfClass leaves a space in the path encoded, but drops the scheme that says so.
                settings.setIfMissing(
                        "spark.jars",
                        Tasks.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString());
            }
            if (master().startsWith("local")) {
                settings.setIfMissing("spark.driver.host", "127.0.0.1");
            }
        }
        stateFolder = new StateFolder(settings.getOption("spark.checkpoint.dir").isDefined(), stateUri);
        if (submitted) {
            // A cluster manager counts an application that never connects as failed.
            context();
        }
    }

    /** Returns whether this JVM was started by spark-submit or by a cluster manager. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    public String master() {
        return settings.get("spark.master");
    }

    /** Returns Spark's version, if it has been started. */
    public Optional<String> version() {
        return Optional.ofNullable(context).map(JavaSparkContext::version);
    }

    /** Returns the kernels that the executors have used. */
    public List<String> kernels() {
        return List.copyOf(kernels);
    }

    public long jobs() {
        return jobs;
    }

    /** Work on numbered items, which is sent to the executors with Java serialization. */
    public interface Chore extends Serializable {
        double[] run(int item);
    }

    /** Runs one task for each item, and returns the results in order. */
    public List<double[]> map(int items, Chore chore) {
        jobs++;
        return context()
                .parallelize(IntStream.range(0, items).boxed().toList(), items)
                .map(chore::run)
                .collect();
    }

    /** Lets the executors load classes from a jar. */
    public void addJar(String location) {
        context().addJar(new Path(Location.of(location).uri()).toUri().toString());
    }

    /** Returns whether a failure came from Spark, whose checked exception Scala does not declare. */
    public static boolean isFromSpark(Throwable failure) {
        return failure instanceof SparkException;
    }

    JavaSparkContext context() {
        if (context == null) {
            try {
                context = new JavaSparkContext(settings);
            } catch (Exception e) {
                throw new RunFailure("Spark cannot start on " + master() + ": " + Location.reason(e), e);
            }
            watchExecutors(context);
        }
        return context;
    }

    int cores() {
        return context().defaultParallelism();
    }

    StateFolder stateFolder() {
        stateFolder.open(context());
        return stateFolder;
    }

    void enqueue(Job job) {
        waiting.add(job);
    }

    void runWaiting() {
        List<Job> together = List.copyOf(waiting);
        waiting.clear();
        jobs++;
        for (TaskResult result : Job.runAll(context().sc(), together)) {
            if (kernels.add(result.kernel()) && result.kernel().startsWith("plain")) {
                notes.accept("note: RVEs are solved several times slower than they could be: the kernel is "
                        + result.kernel());
            }
        }
    }

    /** Makes one partition for each task, with the batches from one bound up to the next. */
    JavaRDD<Batch[]> parcels(List<? extends Batch> batches, int[] bounds) {
        List<Batch[]> parcels = IntStream.range(1, bounds.length)
                .mapToObj(
                        task -> batches.subList(bounds[task - 1], bounds[task]).toArray(Batch[]::new))
                .toList();
        return context().parallelize(parcels, parcels.size());
    }

    /** Stops Spark, which also destroys the broadcasts. */
    @Override
    public void close() {
        watch.cancel();
        if (context != null) {
            context.close();
            stateFolder.close();
        }
    }

    private boolean isEmbedded() {
        return master().matches("local(\\[.*)?");
    }

    /** Spark waits for executors for ever, and would do so in silence. */
    private void watchExecutors(JavaSparkContext spark) {
        long period = TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS);
        watch.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        if (!isEmbedded()
                                && spark.statusTracker().getActiveJobIds().length > 0
                                && spark.sc().statusTracker().getExecutorInfos().length <= 1) {
                            notes.accept("note: waiting for executors from " + master()
                                    + "; has it a free worker with the memory and cores asked for?");
                        }
                    }
                },
                period,
                period);
    }

    private static Properties defaults() {
        Properties defaults = new Properties();
        try (InputStream in = Objects.requireNonNull(Cluster.class.getResourceAsStream("/fe2/spark-defaults.conf"))) {
            defaults.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return defaults;
    }
}
