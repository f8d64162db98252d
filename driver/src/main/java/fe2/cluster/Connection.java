package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A Spark context, which is started when it is first needed, or else is the caller's and is never stopped. */
final class Connection implements AutoCloseable {
    private record Open(JavaSparkContext context, Executors executors) {}

    final String master;
    private final Optional<SparkContext> borrowed;
    private volatile Consumer<String> notes;
    private @Nullable Open open;
    private boolean closed;

    Connection(String master, Optional<SparkContext> borrowed, Consumer<String> notes) {
        this.master = master;
        this.borrowed = borrowed;
        this.notes = notes;
    }

    void note(String line) {
        notes.accept(line);
    }

    void sendNotesTo(Consumer<String> receiver) {
        notes = receiver;
    }

    JavaSparkContext context() {
        return open().context;
    }

    Executors executors() {
        return open().executors;
    }

    Optional<String> version() {
        return Optional.ofNullable(open).map(started -> started.context.version());
    }

    @Override
    public void close() {
        Open started = open;
        if (closed) {
            return;
        }
        closed = started != null;
        if (started != null) {
            started.executors.close();
            if (borrowed.isEmpty()) {
                OwnContext.giveBack(started.context);
            }
        }
    }

    private Open open() {
        if (open == null) {
            try {
                JavaSparkContext context = borrowed.map(JavaSparkContext::new).orElseGet(() -> OwnContext.take(master));
                if (borrowed.isPresent()
                        && !context.isLocal()
                        && SparkSettings.ownCode().endsWith(".jar")) {
                    context.addJar(SparkSettings.ownCode());
                }
                open = new Open(context, new Executors(context, this::note));
            } catch (Exception e) {
                throw new RunFailure("Spark cannot start on " + master + ": " + Location.reason(e), e);
            }
        }
        return open;
    }
}
