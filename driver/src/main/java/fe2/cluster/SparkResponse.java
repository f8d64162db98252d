package fe2.cluster;

import fe2.base.state.Archive;
import fe2.model.Rve;
import fe2.rve.Network;
import fe2.rve.RveProblem;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.RveCounts;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.broadcast.Broadcast;

/** The general path: one Spark job solves the RVE of every point. The lattices are broadcast once. */
public final class SparkResponse implements PointResponse {

    private final List<PointSet> sets;
    private final List<Slice> slices;
    private final RveCounts counts;
    private final boolean warm;
    private final Jobs jobs;

    /** Takes a name that is unique in a checkpoint. Only RVEs with Newton iterations have use for warm starts. */
    public SparkResponse(
            String name,
            List<PointSet> sets,
            Function<Rve, Network> networks,
            boolean warmStarts,
            Cluster cluster,
            RveCounts counts) {
        this.sets = sets;
        this.counts = counts;
        List<RveProblem> problems = sets.stream()
                .map(set -> set.rve().problem(set.field(), networks.apply(set.rve())))
                .toList();
        int[] points = sets.stream().mapToInt(set -> set.states().count()).toArray();
        slices = Slice.all(points, group -> FluxBatch.pointsOf(problems.get(group)));
        int[] lengths = problems.stream()
                .mapToInt(problem -> warmStarts ? problem.warmStartLength() : 0)
                .toArray();
        warm = Arrays.stream(lengths).anyMatch(length -> length > 0);
        Balancer balancer = new Balancer(
                slices.stream()
                        .mapToDouble(slice ->
                                slice.size() * problems.get(slice.group()).expectedSeconds())
                        .toArray(),
                slices.stream()
                        .mapToDouble(slice -> (double) slice.size() * Double.BYTES * (lengths[slice.group()] + 20))
                        .max()
                        .orElseThrow(),
                cluster.costs());
        Broadcast<Catalogue> catalogue = cluster.context().broadcast(new Catalogue(problems, List.of()));
        jobs = warm
                ? new StatefulJobs(new WarmStartKeys(name, slices, points, lengths), cluster, catalogue, balancer)
                : new StatelessJobs(cluster, catalogue, balancer);
    }

    @Override
    public void respond() {
        List<FluxBatch> batches = new ArrayList<>(slices.size());
        for (Slice slice : slices) {
            batches.add(new FluxBatch(
                    batches.size(),
                    slice.group(),
                    sets.get(slice.group())
                            .states()
                            .slice(
                                    slice.first(),
                                    Math.max(
                                            slice.first(),
                                            Math.min(
                                                    slice.end(),
                                                    sets.get(slice.group()).count()))),
                    warm));
        }
        for (Outcome outcome : jobs.submit(batches, true).outcomes()) {
            Slice slice = slices.get(outcome.id());
            sets.get(slice.group()).fluxes().paste(slice.first(), outcome.fluxes());
            counts.add(outcome.fluxes().count(), outcome.factorizations());
        }
    }

    @Override
    public void commit() {
        jobs.commit();
    }

    @Override
    public void rollBack() {
        jobs.rollBack();
    }

    @Override
    public void save(Archive archive) {
        jobs.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        jobs.restore(archive);
    }
}
