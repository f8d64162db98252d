package fe2.cluster;

import fe2.base.state.Archive;
import fe2.task.Batch;
import java.util.Optional;
import java.util.function.IntFunction;

/** Where the state of each batch stands in a checkpoint: under a name of its own, unless it has no state. */
record StateKeys(IntFunction<Optional<String>> nameOf) {
    void put(Archive archive, int batch, double[] state) {
        nameOf.apply(batch).ifPresent(name -> archive.put(name, state));
    }

    double[] get(Archive archive, int batch) {
        return nameOf.apply(batch).map(archive::get).orElse(Batch.NO_STATE);
    }
}
