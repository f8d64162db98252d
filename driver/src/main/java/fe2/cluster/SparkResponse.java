package fe2.cluster;

import fe2.base.state.Archive;
import fe2.model.Rve;
import fe2.rve.Atlas;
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
    private final List<Atlas> atlases;

    /** What each atlas was at the end of the last accepted step. */
    private List<double[]> committed;

    /** Takes a name that is unique in a checkpoint, and whether points may start from anchors. */
    public SparkResponse(
            String name,
            List<PointSet> sets,
            Function<Rve, Network> networks,
            boolean warmStarts,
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
                .map(problem -> new Planner(problem, 1.0 / problems.size(), warmStarts))
                .toList();
        atlases = planners.stream().map(Planner::atlas).toList();
        committed = atlases.stream().map(Atlas::numbers).toList();
        int[] points = sets.stream().mapToInt(set -> set.states().count()).toArray();
        slices = Slice.all(points, group -> FluxBatch.pointsOf(problems.get(group), warmStarts ? points[group] : 0));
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
            Planner.Plan plan = plans.get(slice.group());
            batches.add(new FluxBatch(
                    slice.id(),
                    slice.group(),
                    set.states().gather(plan.order(), first, end),
                    plan.shortcuts().slice(first, end)));
        }
        for (Outcome outcome : jobs.submit(batches, false).get()) {
            Slice slice = slices.get(outcome.id());
            sets.get(slice.group()).fluxes().scatter(plans.get(slice.group()).order(), slice.first(), outcome.fluxes());
            counts.add(outcome.fluxes().count(), outcome.factorizations());
        }
    }

    @Override
    public void commit() {

        committed = atlases.stream().map(Atlas::numbers).toList();
    }

    @Override
    public void save(Archive archive) {

        IntStream.range(0, atlases.size()).forEach(set -> archive.put(atlasKey(set), committed.get(set)));
    }

    @Override
    public void restore(Archive archive) {

        IntStream.range(0, atlases.size())
                .filter(set -> archive.has(atlasKey(set)))
                .forEach(set -> atlases.get(set).restore(archive.get(atlasKey(set))));
        committed = atlases.stream().map(Atlas::numbers).toList();
    }

    private String atlasKey(int set) {
        return name + ".atlas." + set;
    }
}
