package fe2.cluster;

import fe2.state.Resumable;
import fe2.task.Batch;
import fe2.task.Outcome;
import java.util.List;

/** Runs the same batches again and again, one Spark job each time. */
interface Jobs extends Resumable {
    /**
     * Returns the outcome of each batch.
     *
     * @param advances whether the batches' new states become the trial version, or are thrown away
     */
    Outcome[] run(List<? extends Batch> batches, boolean advances);

    /** Makes the trial version the committed one. */
    default void commit() {}

    /** Makes the committed version the trial one again. */
    default void rollBack() {}
}
