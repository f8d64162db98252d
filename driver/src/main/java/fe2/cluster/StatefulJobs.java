package fe2.cluster;

import fe2.base.state.Archive;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.Outcome;
import fe2.task.Parcel;
import fe2.task.Resident;
import fe2.task.Tasks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Jobs whose batches have state on the executors.
 *
 * <p>Each version of the state is an immutable, persisted RDD, so Spark rebuilds what a lost executor held by running
 * the same batches again. Every few versions the lineage is cut with a reliable checkpoint. That is also when
 * batches move between partitions, if their measured costs or the number of cores call for it.
 */
final class StatefulJobs implements Jobs {
    /** Every task carries a record of all versions since the last cut. */
    private static final int LONGEST_LINEAGE = 12;
    /** Batches move when that saves this share of a job's time. */
    private static final double WORTH_MOVING = 0.15;

    /** With so many batches, carrying those of earlier versions costs more than a broadcast does. */
    private static final int WORTH_SHELVING = 100;

    /** A checkpoint fetches the state in about so many jobs. */
    private static final int FETCHES = 8;

    /**
     * A version of the state.
     *
     * @param bounds the first batch of each partition
     * @param base the checkpoint from which the lineage starts, if any
     */
    private record Version(JavaRDD<Resident> rdd, int[] bounds, int lineage, Optional<String> base) {}

    private final StateKeys keys;

    private final Cluster cluster;
    private final Broadcast<Catalogue> catalogue;
    private final Balancer balancer;
    private final StateFolder folder;
    private Version committed;
    private Version trial;

    StatefulJobs(StateKeys keys, Cluster cluster, Broadcast<Catalogue> catalogue, Balancer balancer) {
        this.keys = keys;
        this.cluster = cluster;
        this.catalogue = catalogue;
        this.balancer = balancer;
        folder = cluster.stateFolder();
        int[] bounds = balancer.plan(cluster.cores());
        List<Resident[]> empty = residents(bounds, id -> Batch.NO_STATE);
        committed = new Version(
                cluster.oneEach(empty).flatMap(part -> List.of(part).iterator()), bounds, 0, Optional.empty());
        trial = committed;
        cluster.whenClosed(() -> Stream.of(trial, committed).forEach(version -> {
            version.rdd.unpersist(false);
            version.base.ifPresent(folder::delete);
        }));
    }

    @Override
    public Supplier<Outcome[]> submit(List<? extends Batch> batches, boolean advances) {
        boolean cuts = advances && trial.lineage >= LONGEST_LINEAGE;
        int[] better = cuts ? balancer.plan(cluster.cores()) : trial.bounds;
        boolean moves = cuts
                && balancer.duration(better, cluster.cores())
                        < (1 - WORTH_MOVING) * balancer.duration(trial.bounds, cluster.cores());
        int[] bounds = moves ? better : trial.bounds;
        if (cuts) { // Executors may have joined since the last cut.
            cluster.stateFolder();
        }
        JavaRDD<Resident> source =
                moves ? moved(trial.rdd, bounds) : trial.lineage == 0 ? inMemory(trial.rdd) : trial.rdd;
        List<Parcel> parcels = Cluster.parcels(batches, bounds);
        Tasks.Advance advance = new Tasks.Advance(catalogue);
        JavaRDD<Resident> next = source.zipPartitions(cluster.oneEach(parcels), advance);
        if (advances) {
            retain(next, cuts);
        }
        return new Job(cluster, next, new Tasks.Report(), batches.size(), outcomes -> {
            if (advances) {
                adopt(next, bounds, cuts);
            }
            if (advances && !cuts && batches.size() >= WORTH_SHELVING) {
                advance.shelve(parcels, cluster.context());
            }
            if (moves) {
                source.rdd().cleanShuffleDependencies(false);
            }
            balancer.learn(outcomes);
        });
    }

    @Override
    public void commit() {
        Version old = committed;
        committed = trial;
        release(old);
    }

    @Override
    public void rollBack() {
        replaceTrial(committed);
    }

    @Override
    public void save(Archive archive) {
        if (committed.lineage == 0 && committed.base.isEmpty()) {
            IntStream.range(0, balancer.batches()).forEach(batch -> keys.put(archive, batch, Batch.NO_STATE));
            return;
        }
        // A few partitions at a time, since Spark holds a second copy of all that a job brings.
        int partitions = committed.bounds.length - 1;
        int together = Math.max(1, partitions / FETCHES);
        for (int first = 0; first < partitions; first += together) {
            Stream.of(committed.rdd.collectPartitions(IntStream.range(first, Math.min(partitions, first + together))
                            .toArray()))
                    .flatMap(List::stream)
                    .forEach(resident -> keys.put(archive, resident.id(), resident.state()));
        }
    }

    /** Each partition's state travels as a broadcast of its own, which only its executor fetches. */
    @Override
    public void restore(Archive archive) {
        int[] bounds = committed.bounds;
        List<Broadcast<Resident[]>> parts = residents(bounds, id -> keys.get(archive, id)).stream()
                .map(cluster.context()::broadcast)
                .toList();
        List<Integer> numbers = IntStream.range(0, parts.size()).boxed().toList();
        JavaRDD<Resident> restored = cluster.oneEach(numbers)
                .flatMap(number -> List.of(parts.get(number).value()).iterator());
        retain(restored, true);
        new Job(cluster, restored, new Tasks.Report(), balancer.batches(), outcomes -> adopt(restored, bounds, true))
                .get();
        commit();
        // The RDD's function still names them, so the driver's copies go with it, at the next cut.
        parts.forEach(Broadcast::unpersist);
    }

    /** Has the job that makes a version persist it, and checkpoint it if the lineage is to be cut. */
    private void retain(JavaRDD<Resident> next, boolean cuts) {
        next.persist(StorageLevel.MEMORY_AND_DISK());
        if (cuts) {
            folder.checkpoint(next);
        }
    }

    /** Makes a version that a job has materialized the trial one, and only then drops the one before. */
    private void adopt(JavaRDD<Resident> next, int[] bounds, boolean cuts) {
        replaceTrial(
                cuts
                        ? new Version(
                                next,
                                bounds,
                                0,
                                Optional.of(next.getCheckpointFile().get()))
                        : new Version(next, bounds, trial.lineage + 1, trial.base));
    }

    private void replaceTrial(Version next) {
        Version old = trial;
        trial = next;
        release(old);
    }

    private void release(Version old) {
        if (old.rdd.id() != trial.rdd.id() && old.rdd.id() != committed.rdd.id()) {
            old.rdd.unpersist(false);
            if (!old.base.equals(trial.base) && !old.base.equals(committed.base)) {
                old.base.ifPresent(folder::delete);
            }
        }
    }

    private static List<Resident[]> residents(int[] bounds, IntFunction<double[]> stateOf) {
        return IntStream.range(1, bounds.length)
                .mapToObj(part -> IntStream.range(bounds[part - 1], bounds[part])
                        .mapToObj(id -> Resident.of(id, stateOf.apply(id)))
                        .toArray(Resident[]::new))
                .toList();
    }

    /**
     * A checkpoint prefers the hosts of its files, and so would all versions after it. One step further on, Spark looks
     * for the cache.
     */
    private static JavaRDD<Resident> inMemory(JavaRDD<Resident> checkpointed) {
        return checkpointed.map(resident -> resident);
    }

    private static JavaRDD<Resident> moved(JavaRDD<Resident> residents, int[] bounds) {
        JavaPairRDD<Integer, Resident> byId = residents.keyBy(Resident::id);
        return byId.partitionBy(new ByBounds(bounds)).values();
    }

    private static final class ByBounds extends Partitioner {
        private final int[] bounds;

        ByBounds(int[] bounds) {
            this.bounds = bounds;
        }

        @Override
        public int numPartitions() {
            return bounds.length - 1;
        }

        @Override
        public int getPartition(Object id) {
            int found = Arrays.binarySearch(bounds, (Integer) id);
            return found >= 0 ? found : -found - 2;
        }
    }
}
