package fe2.solver.response;

import fe2.base.state.Resumable;

/** Answers for the point sets that it was made for. Assembly cannot tell which kind it has. */
public interface PointResponse extends Resumable {
    /** Fills in the fluxes from the states. A point that has no answer gets NaN. */
    void respond();

    /** Returns whether the answers since the last commit can be trusted. If not, better ones will be given. */
    default boolean confirm() {
        return true;
    }

    /** Keeps what the last answer left behind as the start for the next step. */
    default void commit() {}

    /** Goes back to what the last accepted step left behind. */
    default void rollBack() {}
}
