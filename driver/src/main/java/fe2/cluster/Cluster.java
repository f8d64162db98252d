package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.task.Batch;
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
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A run's connection to Spark, which is made when it is first needed. */
public final class Cluster implements AutoCloseable {
    private record Connection(JavaSparkContext context, Executors executors) {}

    private final String master;

    private final JobCosts costs = new JobCosts();
    private final Set<String> kernels = new TreeSet<>();
    private final List<Job> waiting = new ArrayList<>();
    private @Nullable Connection connection;
    private @Nullable StateFolder stateFolder;
    private volatile Consumer<String> notes;
    private long jobs;

    /** Prepares the connection. Without a master from the user or from spark-submit, Spark runs embedded. */
    public Cluster(Optional<String> master, Consumer<String> notes) {
        this.master = master.orElse(System.getProperty("spark.master", "local[*]"));
        this.notes = notes;
    }

    /**
     * Connects at once if the program was submitted. A cluster manager counts an application that never connects as
     * failed.
     */
    public Cluster connectIfSubmitted() {
        if (isSubmitted()) {
            context();
        }
        return this;
    }

    public void sendNotesTo(Consumer<String> receiver) {
        notes = receiver;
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
        return master;
    }

    /** Returns Spark's version, if it has been started. */
    public Optional<String> version() {
        return Optional.ofNullable(connection).map(open -> open.context.version());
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
        return oneEach(IntStream.range(0, items).boxed().toList())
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
        return connection().context;
    }

    int cores() {
        return connection().executors.cores();
    }

    JobCosts costs() {
        return costs;
    }

    /** Returns the folder, once all executors have shown that they can write there. */
    StateFolder stateFolder() {
        StateFolder folder = Objects.requireNonNull(stateFolder);
        folder.open(context());
        int cores = cores();
        folder.requireShared(context(), cores, connection().executors.names());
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
                notes.accept("note: RVEs are solved several times slower than they could be: the kernel is "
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

    /** Stops Spark, which also destroys the broadcasts. */
    @Override
    public void close() {
        if (connection != null && !connection.context.sc().isStopped()) {
            connection.executors.close();
            connection.context.close();
        }
        if (stateFolder != null) {
            stateFolder.close();
            stateFolder = null;
        }
    }

    private Connection connection() {
        if (connection == null) {
            try {
                JavaSparkContext context = new JavaSparkContext(SparkSettings.of(master));
                connection = new Connection(context, new Executors(context, note -> notes.accept(note)));
            } catch (Exception e) {
                throw new RunFailure("Spark cannot start on " + master + ": " + Location.reason(e), e);
            }
        }
        return connection;
    }
}
