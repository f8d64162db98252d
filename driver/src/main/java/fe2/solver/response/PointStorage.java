package fe2.solver.response;

import fe2.base.state.Resumable;
import fe2.model.Rve;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * What a unit volume stores at the points of some groups. It keeps the equivalent ages of the last accepted step. The
 * exposures of a group are those since that step, and the last of them holds the values at which the contents are
 * wanted. A group whose exposures have no sites is left alone.
 */
public interface PointStorage extends Resumable {
    /** So many points with one RVE, under a name that is unique in a checkpoint. */
    record Group(String name, Rve rve, int points) {}

    /**
     * Asks for the contents of each group, which the next call may overwrite. Work for the executors waits until its
     * answer, or another of theirs, is needed.
     */
    Supplier<List<Contents>> request(IntFunction<List<Exposure>> exposures);

    /** Returns the same at once, and keeps the ages after the exposures. */
    List<Contents> commit(IntFunction<List<Exposure>> exposures);
}
