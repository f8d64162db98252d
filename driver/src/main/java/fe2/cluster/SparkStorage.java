package fe2.cluster;

import fe2.base.state.Archive;
import fe2.solver.response.PointStorage;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.storage.MemoryRve;
import fe2.task.Catalogue;
import fe2.task.MemoryBatch;
import fe2.task.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Storage for all RVEs with memory, in one job. The committed age of every control volume stays on the executors; a
 * trial age is that plus the step's exposures, and is computed where it is needed and never stored.
 */
public final class SparkStorage implements PointStorage {
    private static final int POINTS = 32;

    private final List<Slice> slices;
    private final List<Contents> contents = new ArrayList<>();
    private final Jobs jobs;

    public SparkStorage(List<Group> groups, Cluster cluster) {
        List<MemoryRve> rves =
                groups.stream().map(group -> group.rve().memory()).toList();
        IntStream.range(0, groups.size())
                .forEach(group -> contents.add(
                        new Contents(rves.get(group).law(), groups.get(group).points())));
        slices = Slice.all(groups.stream().mapToInt(Group::points).toArray(), group -> POINTS);
        int stateLength = rves.stream().mapToInt(MemoryRve::stateLength).max().orElseThrow();
        Balancer balancer = new Balancer(
                slices.stream()
                        .mapToDouble(
                                slice -> slice.size() * rves.get(slice.group()).expectedSeconds())
                        .toArray(),
                (double) POINTS * Double.BYTES * (stateLength + 20),
                cluster.costs());

        IntFunction<Optional<String>> keyOf = batch -> Optional.of(slices.get(batch))
                .filter(slice -> rves.get(slice.group()).stateLength() > 0)
                .map(slice -> groups.get(slice.group()).name() + "." + slice.first() / POINTS);
        jobs = cluster.host(new Catalogue(List.of(), rves))
                .jobs(balancer, stateLength > 0 ? Optional.of(new StateKeys(keyOf)) : Optional.empty());
    }

    @Override
    public Supplier<List<Contents>> request(IntFunction<List<Exposure>> exposures) {
        Supplier<Outcome[]> job = submit(exposures, false);
        return () -> gather(job);
    }

    @Override
    public List<Contents> commit(IntFunction<List<Exposure>> exposures) {
        gather(submit(exposures, true));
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

    private Supplier<Outcome[]> submit(IntFunction<List<Exposure>> exposures, boolean commits) {
        List<List<Exposure>> byGroup =
                IntStream.range(0, contents.size()).mapToObj(exposures).toList();
        List<MemoryBatch> batches = new ArrayList<>();
        for (Slice slice : slices) {
            batches.add(new MemoryBatch(
                    batches.size(),
                    slice.group(),
                    byGroup.get(slice.group()).stream()
                            .map(exposure -> exposure.slice(slice.first(), slice.end()))
                            .toList(),
                    commits));
        }
        return jobs.submit(batches, commits);
    }

    private List<Contents> gather(Supplier<Outcome[]> job) {
        for (Outcome outcome : job.get()) {
            Slice slice = slices.get(outcome.id());
            contents.get(slice.group()).paste(slice.first(), outcome.contents());
        }
        return contents;
    }
}
