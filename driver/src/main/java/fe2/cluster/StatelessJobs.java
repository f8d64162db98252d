package fe2.cluster;

import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.Outcome;
import fe2.task.Tasks;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/** Jobs whose batches carry all they need, so that each job may deal them anew. */
record StatelessJobs(Cluster cluster, Broadcast<Catalogue> catalogue, Balancer balancer) implements Jobs {
    @Override
    public Outcome[] run(List<? extends Batch> batches, boolean advances) {
        Outcome[] outcomes = cluster.run(
                cluster.parcels(batches, balancer.plan(cluster.cores())), new Tasks.Solve(catalogue), batches.size());
        balancer.learn(batch -> (double) outcomes[batch].nanoseconds());
        return outcomes;
    }
}
