package fe2.cluster;

import fe2.response.PointStorage;
import fe2.state.Archive;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.MemoryRve;
import fe2.task.Catalogue;
import fe2.task.MemoryBatch;
import fe2.task.Outcome;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/**
 * Storage for RVEs with memory. The committed age of every control volume stays on the executors; a trial age is
 * that plus the step's exposures, and is computed where it is needed and never stored.
 */
public final class SparkStorage implements PointStorage {
    private static final int POINTS = 32;

    private final int points;
    private final Contents contents;
    private final Jobs jobs;

    /** Takes a name that is unique in a checkpoint. */
    public SparkStorage(String name, MemoryRve rve, int points, Cluster cluster) {
        this.points = points;
        contents = new Contents(rve.law(), points);
        double[] costs = IntStream.iterate(0, first -> first < points, first -> first + POINTS)
                .mapToDouble(first -> Math.min(POINTS, points - first))
                .toArray();
        Balancer balancer = new Balancer(costs, (double) POINTS * Double.BYTES * (rve.stateLength() + 20));
        Broadcast<Catalogue> catalogue = cluster.context().broadcast(new Catalogue(List.of(), List.of(rve)));
        jobs = rve.stateLength() > 0
                ? new StatefulJobs(name, cluster, catalogue, balancer)
                : new StatelessJobs(cluster, catalogue, balancer);
    }

    @Override
    public Contents evaluate(List<Exposure> exposures) {
        return run(exposures, false);
    }

    @Override
    public Contents commit(List<Exposure> exposures) {
        run(exposures, true);
        jobs.commit();
        return contents;
    }

    @Override
    public void save(Archive archive) {
        jobs.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        jobs.restore(archive);
    }

    private Contents run(List<Exposure> exposures, boolean commits) {
        List<MemoryBatch> batches = IntStream.iterate(0, first -> first < points, first -> first + POINTS)
                .mapToObj(first -> new MemoryBatch(
                        first / POINTS,
                        0,
                        exposures.stream()
                                .map(exposure -> exposure.slice(first, Math.min(points, first + POINTS)))
                                .toList(),
                        commits))
                .toList();
        for (Outcome outcome : jobs.run(batches, commits)) {
            contents.paste(outcome.id() * POINTS, outcome.contents());
        }
        return contents;
    }
}
