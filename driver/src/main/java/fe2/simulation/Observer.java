package fe2.simulation;

/** Whoever watches a run. */
public interface Observer {
    /** Tells of a warning or a remark. It may be called from any thread. */
    void note(String line);

    /** Tells that the case is sound and the folder for its results is locked, so that the work begins. */
    default void started(String folder) {}

    /** Tells where the run stands: once before its first step, and after every step. */
    default void progress(double time, double end, long steps) {}

    /** Returns whether the run should save a checkpoint and stop. */
    default boolean wantsStop() {
        return false;
    }
}
