package fe2.simd;

import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lends each thread a workspace of its own, and makes no more of them than are ever in use at once. */
public final class Pool<W> {
    private final Supplier<W> maker;

    /** A thread that returns a workspace and takes one again gets the same, which is still in its cache. */
    private final Deque<W> idle = new ConcurrentLinkedDeque<>();

    public Pool(Supplier<W> maker) {
        this.maker = maker;
    }

    public <T> T get(Function<W, T> work) {
        W workspace = Objects.requireNonNullElseGet(idle.poll(), maker);
        T result = work.apply(workspace);
        idle.push(workspace);
        return result;
    }

    public void run(Consumer<W> work) {
        get(workspace -> {
            work.accept(workspace);
            return workspace;
        });
    }

    /** Returns the workspaces that are not in use. */
    public Stream<W> idle() {
        return idle.stream();
    }
}
