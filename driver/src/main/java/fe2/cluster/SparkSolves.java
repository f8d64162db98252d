package fe2.cluster;

import fe2.response.RveCounts;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Outcome;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/** Solves one RVE problem for any number of points, in one Spark job for each call. */
public final class SparkSolves implements Function<PointStates, PointFluxes> {
    private final Cluster cluster;
    private final Broadcast<Catalogue> catalogue;
    private final RveCounts counts;

    public SparkSolves(RveProblem problem, Cluster cluster, RveCounts counts) {
        this.cluster = cluster;
        this.counts = counts;
        catalogue = cluster.context().broadcast(new Catalogue(List.of(problem), List.of()));
    }

    @Override
    public PointFluxes apply(PointStates states) {
        List<FluxBatch> batches = IntStream.iterate(
                        0, first -> first < states.count(), first -> first + FluxBatch.POINTS)
                .mapToObj(first -> new FluxBatch(
                        first / FluxBatch.POINTS,
                        0,
                        states.slice(first, Math.min(states.count(), first + FluxBatch.POINTS)),
                        false))
                .toList();
        Balancer even = new Balancer(batches.stream().mapToDouble(batch -> 1).toArray(), 0);
        PointFluxes fluxes = new PointFluxes(states.fields(), states.count());
        for (Outcome outcome : new StatelessJobs(cluster, catalogue, even).run(batches, false)) {
            fluxes.paste(outcome.id() * FluxBatch.POINTS, outcome.fluxes());
            counts.add(outcome.fluxes().count(), outcome.factorizations());
        }
        return fluxes;
    }
}
