package fe2.response;

import fe2.state.Resumable;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import java.util.List;

/**
 * What a unit volume stores at each of some points. It keeps the equivalent ages of the last accepted step. The
 * exposures are those since that step, and the last of them holds the values at which the contents are wanted.
 */
public interface PointStorage extends Resumable {
    /** Returns the contents, which the next call may overwrite. */
    Contents evaluate(List<Exposure> exposures);

    /** Returns the same, and keeps the ages after the exposures. */
    Contents commit(List<Exposure> exposures);
}
