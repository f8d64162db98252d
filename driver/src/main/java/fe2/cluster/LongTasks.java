package fe2.cluster;

import fe2.base.state.RunFailure;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Function2;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Long pieces of work that are one Spark task each, and whose results the driver takes as they arrive. Spark gives the task of a lost
 * executor to another. What all tasks need is broadcast once.
 *
 * @param <T> what one task is told
 * @param <R> what it answers
 */
public final class LongTasks<T extends Serializable, R extends Serializable> {
    private static final long GLANCE_MILLISECONDS = 20;

    /** The work, with all that it needs. */
    public interface Work<T, R> extends Serializable {
        R run(T task, BooleanSupplier isCancelled);
    }

    private final Cluster cluster;
    private final Broadcast<byte[]> work;

    public LongTasks(Cluster cluster, Work<T, R> work) {
        this.cluster = cluster;
        this.work = cluster.context().broadcast(SerializationUtils.serialize(work));
    }

    /** Hands each result with its number to a receiver in this thread, and returns false if it was told to stop before the last. */
    public boolean run(List<T> tasks, BiConsumer<Integer, R> receiver, BooleanSupplier stop) {
        if (tasks.isEmpty()) {
            return true;
        }
        cluster.cores();
        Broadcast<byte[]> shared = work;
        JavaRDD<byte[]> results = cluster.oneEach(
                        tasks.stream().map(SerializationUtils::serialize).toList())
                .map(task -> perform(shared.value(), task));
        BlockingQueue<Map.Entry<Integer, byte[]>> arrived = new LinkedBlockingQueue<>();
        SparkContext spark = cluster.context().sc();
        String group = "fe2-" + UUID.randomUUID();
        // Spark's own way to start a job without waiting takes a Seq, which is another type with each version of Scala.
        CompletableFuture<Void> job = CompletableFuture.runAsync(
                () -> {
                    spark.setJobGroup(group, "runs", false);
                    spark.runJob(
                            results.rdd(),
                            new First(),
                            (Function2<Object, byte[], BoxedUnit>) (number, result) -> {
                                arrived.add(Map.entry((Integer) number, result));
                                return BoxedUnit.UNIT;
                            },
                            ClassTag$.MODULE$.<byte[]>apply(byte[].class));
                },
                submission -> new Thread(submission, group).start());
        try {
            for (int left = tasks.size(); left > 0; ) {
                Optional<Map.Entry<Integer, byte[]>> next = next(arrived, job);
                if (next.isPresent()) {
                    receiver.accept(
                            next.get().getKey(),
                            SerializationUtils.<R>deserialize(next.get().getValue()));
                    left--;
                } else if (stop.getAsBoolean()) {
                    return false;
                }
            }
            return true;
        } finally {
            // A job that has not been submitted yet cannot be cancelled.
            while (!job.isDone() && !spark.isStopped()) {
                spark.cancelJobGroup(group);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GLANCE_MILLISECONDS));
            }
        }
    }

    /** Waits a moment for a result. The job's failure is thrown once all that came before it has been taken. */
    private static <E> Optional<E> next(BlockingQueue<E> arrived, CompletableFuture<Void> job) {
        try {
            boolean hasEnded = job.isDone();
            E next = arrived.poll(GLANCE_MILLISECONDS, TimeUnit.MILLISECONDS);
            if (next == null && hasEnded && job.isCompletedExceptionally()) {
                Throwable failure = job.handle((none, thrown) -> Objects.requireNonNullElse(thrown.getCause(), thrown))
                        .join();
                throw new RunFailure(
                        "Spark gave up: "
                                + String.valueOf(failure.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""),
                        failure);
            }
            return Optional.ofNullable(next);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("the wait for Spark was interrupted", e);
        }
    }

    /** Everything travels as bytes, so that no serializer of Spark's needs to know our classes. */
    private static <T, R extends Serializable> byte[] perform(byte[] work, byte[] task) {
        Work<T, R> own = SerializationUtils.deserialize(work);
        return SerializationUtils.serialize(
                own.run(SerializationUtils.<T>deserialize(task), TaskContext.get()::isInterrupted));
    }

    private static final class First extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]>
            implements Serializable {
        @Override
        public byte[] apply(scala.collection.Iterator<byte[]> partition) {
            return partition.next();
        }
    }
}
