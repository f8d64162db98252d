package fe2.cluster;

import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.Outcome;
import fe2.task.Tasks;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;

/** Jobs whose batches carry all they need, so that each job may deal them anew. */
record StatelessJobs(Cluster cluster, Broadcast<Catalogue> catalogue, Balancer balancer) implements Jobs {
    @Override
    public Supplier<Outcome[]> submit(List<? extends Batch> batches, boolean advances) {
        return new Job(
                cluster,
                cluster.oneEach(Cluster.parcels(batches, balancer.plan(cluster.cores()))),
                new Tasks.Solve(catalogue),
                batches.size(),
                balancer::learn);
    }
}
