package fe2.cluster;

import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.solver.response.RveCounts;
import fe2.solver.response.RveSolves;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Outcome;
import java.util.List;
import java.util.Optional;

/** Solves RVE problems for any numbers of points, in one Spark job for each call that has any. */
public final class SparkSolves implements RveSolves {
    private final Cluster cluster;
    private final Cluster.Host host;
    private final RveCounts counts;
    private final List<RveProblem> problems;

    public SparkSolves(List<RveProblem> problems, Cluster cluster, RveCounts counts) {
        this.cluster = cluster;
        this.counts = counts;
        this.problems = problems;
        host = cluster.host(new Catalogue(problems, List.of()));
    }

    @Override
    public List<PointFluxes> solve(List<PointStates> points) {
        List<Slice> slices = Slice.all(
                points.stream().mapToInt(PointStates::count).toArray(),
                group -> FluxBatch.pointsOf(problems.get(group), 0));
        List<PointFluxes> answers = points.stream()
                .map(states -> new PointFluxes(states.fields(), states.count()))
                .toList();
        if (slices.isEmpty()) {
            return answers;
        }
        List<FluxBatch> batches = slices.stream()
                .map(slice -> new FluxBatch(
                        slice.id(), slice.group(), points.get(slice.group()).slice(slice.first(), slice.end())))
                .toList();
        Balancer even = new Balancer(
                slices.stream()
                        .mapToDouble(slice ->
                                slice.size() * problems.get(slice.group()).expectedSeconds())
                        .toArray(),
                0,
                cluster.costs());
        for (Outcome outcome :
                host.jobs(even, Optional.empty()).submit(batches, false).get()) {
            Slice slice = slices.get(outcome.id());
            answers.get(slice.group()).paste(slice.first(), outcome.fluxes());
            counts.add(slice.size(), outcome.factorizations());
        }
        return answers;
    }
}
