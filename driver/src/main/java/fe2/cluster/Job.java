package fe2.cluster;

import fe2.task.Outcome;
import fe2.task.TaskResult;
import fe2.task.Tasks;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import scala.reflect.ClassTag$;

/**
 * Work for the executors that has been asked for, and waits until an answer is needed. All work that is waiting by then
 * runs as one Spark job, so fluxes and memories, of any number of materials, cost one round trip.
 */
final class Job implements Supplier<Outcome[]> {
    private final Cluster cluster;
    private final JavaRDD<Object> rdd;
    private final Tasks.Partition task;
    private final Outcome[] outcomes;
    private final Consumer<Outcome[]> afterwards;
    private boolean done;

    /** Takes what is to happen on the driver once the outcomes, by the numbers of their batches, are there. */
    @SuppressWarnings("unchecked") // The task knows what its own partitions hold.
    Job(Cluster cluster, JavaRDD<?> rdd, Tasks.Partition task, int batches, Consumer<Outcome[]> afterwards) {
        this.cluster = cluster;
        this.rdd = (JavaRDD<Object>) rdd;
        this.task = task;
        this.afterwards = afterwards;
        outcomes = new Outcome[batches];
        cluster.enqueue(this);
    }

    @Override
    public Outcome[] get() {
        if (!done) {
            cluster.runWaiting();
        }
        return outcomes;
    }

    /** Runs some jobs as one, and returns the result of each task. */
    static List<TaskResult> runAll(SparkContext spark, List<Job> jobs) {
        JavaRDD<Object> all =
                jobs.stream().map(job -> job.rdd).reduce(JavaRDD::union).orElseThrow();
        List<Job> ownerOf = jobs.stream()
                .flatMap(job -> Collections.nCopies(job.rdd.getNumPartitions(), job).stream())
                .toList();
        Tasks.ByPartition task =
                new Tasks.ByPartition(ownerOf.stream().map(job -> job.task).toList());
        TaskResult[] results = (TaskResult[]) spark.runJob(all.rdd(), task, ClassTag$.MODULE$.apply(TaskResult.class));
        for (int partition = 0; partition < results.length; partition++) {
            Outcome[] own = ownerOf.get(partition).outcomes;
            results[partition].outcomes().forEach(outcome -> own[outcome.id()] = outcome);
        }
        for (Job job : jobs) {
            job.done = true;
            job.afterwards.accept(job.outcomes);
        }
        return List.of(results);
    }
}
