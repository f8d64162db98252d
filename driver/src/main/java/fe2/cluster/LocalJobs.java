package fe2.cluster;

import fe2.base.state.Archive;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.Outcome;
import fe2.task.Resident;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs batches one after the other in the calling thread, with the same results as on Spark. */
final class LocalJobs implements Jobs {
    private final Catalogue catalogue;
    private final Optional<StateKeys> keys;
    private double[][] committed;
    private double[][] trial;

    LocalJobs(Catalogue catalogue, int batches, Optional<StateKeys> keys) {
        this.catalogue = catalogue;
        this.keys = keys;
        committed = new double[batches][0];
        trial = committed;
    }

    @Override
    public Supplier<Outcome[]> submit(List<? extends Batch> batches, boolean advances) {
        List<Resident> next = IntStream.range(0, batches.size())
                .mapToObj(id -> batches.get(id).run(catalogue, trial[id]))
                .toList();
        if (advances) {
            trial = next.stream().map(Resident::state).toArray(double[][]::new);
        }
        return () -> next.stream().map(Resident::outcome).toArray(Outcome[]::new);
    }

    @Override
    public void commit() {
        committed = trial;
    }

    @Override
    public void rollBack() {
        trial = committed;
    }

    @Override
    public void save(Archive archive) {
        keys.ifPresent(named ->
                IntStream.range(0, committed.length).forEach(batch -> named.put(archive, batch, committed[batch])));
    }

    @Override
    public void restore(Archive archive) {
        keys.ifPresent(named -> Arrays.setAll(committed, batch -> named.get(archive, batch)));
    }
}
