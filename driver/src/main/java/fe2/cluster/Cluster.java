package fe2.cluster;

import fe2.base.files.Location;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.Outcome;
import fe2.task.Parcel;
import fe2.task.TaskResult;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Where a run's RVEs are solved: on Spark, which is connected when it is first needed, or in the run's own thread. */
public final class Cluster implements AutoCloseable {
    private final Connection connection;
    private final boolean ownsConnection;
    private final JobCosts costs = new JobCosts();
    private final Set<String> kernels = new TreeSet<>();
    private final List<Job> waiting = new ArrayList<>();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private @Nullable StateFolder stateFolder;
    private long jobs;

    private static final String IN_THIS_THREAD = "this task";

    /** Prepares the connection. Without a master from the user or from spark-submit, Spark runs embedded. */
    public Cluster(Optional<String> master, Consumer<String> notes) {
        this(
                new Connection(master.orElse(System.getProperty("spark.master", "local[*]")), Optional.empty(), notes),
                true);
    }

    private Cluster(Connection connection, boolean ownsConnection) {
        this.connection = connection;
        this.ownsConnection = ownsConnection;
    }

    /** Uses a context that someone else has started, and leaves it running. */
    public static Cluster on(SparkContext context) {
        return new Cluster(new Connection(context.master(), Optional.of(context), note -> {}), true);
    }

    /** Does without Spark, for a run that is itself a Spark task. */
    public static Cluster inThisThread() {
        return new Cluster(Optional.of(IN_THIS_THREAD), note -> {});
    }

    /** Returns a cluster with counts and state of its own, whose end leaves this one's connection open. */
    public Cluster forOneRun() {
        return new Cluster(connection, false);
    }

    /**
     * Connects at once if the program was submitted. A cluster manager counts an application that never connects as
     * failed.
     */
    public Cluster connectIfSubmitted() {
        if (isSubmitted() && usesSpark()) {
            context();
        }
        return this;
    }

    public void sendNotesTo(Consumer<String> receiver) {
        connection.sendNotesTo(receiver);
    }

    /** Says where RVE state is checkpointed, unless spark.checkpoint.dir says otherwise. */
    public void keepStateIn(String uri) {
        stateFolder = new StateFolder(uri);
    }

    /** Returns whether this JVM was started by spark-submit or by a cluster manager. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    public String master() {
        return connection.master;
    }

    /** Returns Spark's version, if it has been started. */
    public Optional<String> version() {
        return connection.version();
    }

    /** Returns the kernels that the executors have used. */
    public List<String> kernels() {
        return List.copyOf(kernels);
    }

    public long jobs() {
        return jobs;
    }

    /** Work on numbered items, which is sent to the executors with Java serialization. */
    public interface ItemWork extends Serializable {
        double[] run(int item);
    }

    /** Runs one task for each item, and returns the results in order. */
    public List<double[]> map(int items, ItemWork work) {
        jobs++;
        return oneEach(IntStream.range(0, items).boxed().toList())
                .map(work::run)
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
        return connection.context();
    }

    int cores() {
        return usesSpark() ? connection.executors().cores() : 1;
    }

    /** Sends the RVEs of a run to whoever solves them, once. */
    Host host(Catalogue catalogue) {
        if (!usesSpark()) {
            return (balancer, keys) -> new LocalJobs(catalogue, balancer.batches(), keys);
        }
        Broadcast<Catalogue> sent = context().broadcast(catalogue);
        whenClosed(sent::destroy);
        return (balancer, keys) -> keys.<Jobs>map(named -> new StatefulJobs(named, this, sent, balancer))
                .orElseGet(() -> new StatelessJobs(this, sent, balancer));
    }

    /** Makes jobs on the RVEs of a catalogue. Their batches have state if there are keys to save it under. */
    interface Host {
        Jobs jobs(Balancer balancer, Optional<StateKeys> keys);
    }

    /** Notes what must be dropped from a context that outlives this run. */
    void whenClosed(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    private boolean usesSpark() {
        return !connection.master.equals(IN_THIS_THREAD);
    }

    JobCosts costs() {
        return costs;
    }

    /** Returns the folder, once all executors have shown that they can write there. */
    StateFolder stateFolder() {
        StateFolder folder = Objects.requireNonNull(stateFolder);
        folder.open(context());
        int cores = cores();
        folder.requireShared(context(), cores, connection.executors().names());
        return folder;
    }

    void enqueue(Job job) {
        waiting.add(job);
    }

    void runWaiting() {
        List<Job> together = List.copyOf(waiting);
        waiting.clear();
        jobs++;
        long start = System.nanoTime();
        List<TaskResult> results = Job.runAll(context().sc(), together);
        DoubleSummaryStatistics work = results.stream()
                .mapToDouble(result ->
                        result.outcomes().stream().mapToDouble(Outcome::seconds).sum())
                .summaryStatistics();
        costs.learn(
                results.size(), 1e-9 * (System.nanoTime() - start) - Math.max(work.getMax(), work.getSum() / cores()));
        for (TaskResult result : results) {
            if (kernels.add(result.kernel()) && result.kernel().startsWith("plain")) {
                connection.note("note: RVEs are solved several times slower than they could be: the kernel is "
                        + result.kernel());
            }
        }
    }

    /** Packs a parcel for each task, with the batches from one bound up to the next. */
    static List<Parcel> parcels(List<? extends Batch> batches, int[] bounds) {
        return IntStream.range(0, bounds.length - 1)
                .mapToObj(task -> new Parcel(
                        task, batches.subList(bounds[task], bounds[task + 1]).toArray(Batch[]::new)))
                .toList();
    }

    /** Makes one partition of each item. */
    <T> JavaRDD<T> oneEach(List<T> items) {
        return context().parallelize(items, items.size());
    }

    /** Drops what the run has left on the executors and in their folder, and stops Spark if this cluster has started it. */
    @Override
    public void close() {
        try {
            if (!ownsConnection && !cleanUps.isEmpty() && !context().sc().isStopped()) {
                cleanUps.forEach(Runnable::run);
            }
            cleanUps.clear();
            if (stateFolder != null) {
                stateFolder.close();
                stateFolder = null;
            }
        } finally {
            if (ownsConnection) {
                connection.close();
            }
        }
    }
}
