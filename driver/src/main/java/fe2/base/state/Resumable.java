package fe2.base.state;

/** A part of a run whose state at the last accepted step goes into checkpoints. */
public interface Resumable {
    default void save(Archive archive) {}

    default void restore(Archive archive) {}
}
