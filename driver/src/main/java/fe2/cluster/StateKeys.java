package fe2.cluster;

import fe2.base.state.Archive;
import fe2.task.Batch;
import java.util.Optional;
import java.util.function.IntFunction;

/** Where the state of each batch stands in a checkpoint. */
interface StateKeys {
    void put(Archive archive, int batch, double[] state);

    double[] get(Archive archive, int batch);

    /** Gives each batch's state a name of its own, unless it has no state. */
    static StateKeys named(IntFunction<Optional<String>> nameOf) {
        return new StateKeys() {
            @Override
            public void put(Archive archive, int batch, double[] state) {
                nameOf.apply(batch).ifPresent(name -> archive.put(name, state));
            }

            @Override
            public double[] get(Archive archive, int batch) {
                return nameOf.apply(batch).map(archive::get).orElse(Batch.NO_STATE);
            }
        };
    }
}
