package fe2.cluster;

import fe2.base.state.Archive;
import fe2.model.Rve;
import fe2.rve.Network;
import fe2.rve.Planner;
import fe2.rve.RveProblem;
import fe2.solver.algebra.Parallel;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.RveCounts;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The general path: one Spark job solves the RVE of every point. The lattices are broadcast once. */
public final class SparkResponse implements PointResponse {

    private final List<PointSet> sets;
    private final List<Slice> slices;
    private final RveCounts counts;

    private final Jobs jobs;
    private final String name;
    private final List<Planner> planners;

    /** What each atlas was at the end of the last accepted step. */
    private List<double[]> committed;

    /** Takes a name that is unique in a checkpoint, and whether points may start from anchors. */
    public SparkResponse(
            String name,
            List<PointSet> sets,
            Function<Rve, Network> networks,
            boolean anchors,
            Cluster cluster,
            RveCounts counts) {
        this.sets = sets;
        this.counts = counts;
        List<RveProblem> problems = new ArrayList<>();
        // Ordering a lattice and starting Spark each take seconds.
        Parallel.beside(
                () -> sets.forEach(set -> problems.add(set.rve().problem(set.field(), networks.apply(set.rve())))),
                cluster::cores);
        this.name = name;
        planners = problems.stream()
                .map(problem -> new Planner(problem, 1.0 / problems.size(), anchors))
                .toList();
        committed = numbers();
        int[] points = sets.stream().mapToInt(set -> set.states().count()).toArray();
        slices = Slice.all(points, group -> FluxBatch.pointsOf(problems.get(group), anchors ? points[group] : 0));
        Balancer balancer = new Balancer(
                slices.stream()
                        .mapToDouble(slice ->
                                slice.size() * problems.get(slice.group()).expectedSeconds())
                        .toArray(),
                slices.stream()
                        .mapToDouble(slice -> (double) slice.size() * Double.BYTES * 20)
                        .max()
                        .orElseThrow(),
                cluster.costs());
        jobs = cluster.host(new Catalogue(problems, List.of())).jobs(balancer, Optional.empty());
    }

    @Override
    public void respond() {
        List<Planner.Plan> plans = IntStream.range(0, sets.size())
                .mapToObj(set -> planners.get(set)
                        .plan(sets.get(set).states(), sets.get(set).count()))
                .toList();
        List<FluxBatch> batches = new ArrayList<>(slices.size());
        for (Slice slice : slices) {
            PointSet set = sets.get(slice.group());
            int end = Math.min(slice.end(), set.count());
            int first = Math.min(slice.first(), end);
            batches.add(new FluxBatch(slice.id(), slice.group(), set.states(), plans.get(slice.group()), first, end));
        }
        for (Outcome outcome : jobs.submit(batches, false).get()) {
            Slice slice = slices.get(outcome.id());
            sets.get(slice.group()).fluxes().scatter(plans.get(slice.group()).order(), slice.first(), outcome.fluxes());
            counts.add(outcome.fluxes().count(), outcome.factorizations());
        }
    }

    @Override
    public void commit() {
        committed = numbers();
    }

    @Override
    public void save(Archive archive) {

        IntStream.range(0, sets.size()).forEach(set -> archive.put(atlasKey(set), committed.get(set)));
    }

    @Override
    public void restore(Archive archive) {

        IntStream.range(0, sets.size())
                .filter(set -> archive.has(atlasKey(set)))
                .forEach(set -> planners.get(set).atlas().restore(archive.get(atlasKey(set))));
        committed = numbers();
    }

    private List<double[]> numbers() {
        return planners.stream().map(planner -> planner.atlas().numbers()).toList();
    }

    private String atlasKey(int set) {
        return name + ".atlas." + set;
    }
}
