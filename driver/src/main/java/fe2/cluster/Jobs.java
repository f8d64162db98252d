package fe2.cluster;

import fe2.base.state.Resumable;
import fe2.task.Batch;
import fe2.task.Outcome;
import java.util.List;
import java.util.function.Supplier;

/** Runs the same batches again and again. */
interface Jobs extends Resumable {
    /**
     * Asks for the outcome of each batch.
     *
     * @param advances whether the batches' new states become the trial version, or are thrown away
     */
    Supplier<Outcome[]> submit(List<? extends Batch> batches, boolean advances);

    /** Makes the trial version the committed one. */
    default void commit() {}

    /** Makes the committed version the trial one again. */
    default void rollBack() {}
}
