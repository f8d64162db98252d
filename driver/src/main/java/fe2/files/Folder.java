package fe2.files;

import fe2.state.RunFailure;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one run has to itself. Files are written on this machine; for a folder at a Hadoop URI, that is a
 * working copy, which {@link #publish} brings over.
 */
public final class Folder implements AutoCloseable {
    static final String LOCK = ".fe2-lock";
    static final String UNFINISHED = ".partial";

    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The folder is in use by another run. */
    public static final class Busy extends IOException {
        Busy(String message) {
            super(message);
        }
    }

    private final Location location;
    private final Path local;
    private final Closeable lock;
    private final @Nullable Mirror mirror;

    private Folder(Location location, Path local, Closeable lock, @Nullable Mirror mirror) {
        this.location = location;
        this.local = local;
        this.lock = lock;
        this.mirror = mirror;
    }

    /** Creates the folder if need be, and locks it. Only files with names that a run writes are ever touched. */
    public static Folder lock(Location location, Predicate<String> isResult) throws IOException {
        if (location instanceof HadoopLocation remote) {
            Mirror mirror = new Mirror(remote, isResult);
            return new Folder(location, mirror.local(), mirror, mirror);
        }
        Path path = Files.createDirectories(((LocalLocation) location).path());
        // The operating system releases this lock however the process ends.
        FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return new Folder(location, path, channel, null);
            }
        } catch (OverlappingFileLockException heldByThisJvm) {
            throw new Busy("another run is writing to it");
        }
        channel.close();
        throw new Busy("another run is writing to it");
    }

    public Location location() {
        return location;
    }

    public Path path(String name) {
        return local.resolve(name);
    }

    public List<String> list() {
        return attempt("", () -> new LocalLocation(local).list());
    }

    /** Replaces a file, so that it is at all times either the whole old one or the whole new one. */
    public void write(String name, Content content) {
        attempt(name, () -> {
            new LocalLocation(path(name)).replace(content);
            return name;
        });
    }

    /** Deletes the files whose names pass a test, with what is left of unfinished writes to them. */
    public void delete(Predicate<String> which) {
        list().stream()
                .filter(name -> which.test(name.replace(UNFINISHED, "")))
                .forEach(name -> attempt(name, () -> Files.deleteIfExists(path(name))));
    }

    /** Brings a folder at a URI up to date. The files whose names pass the test go last. */
    public void publish(Predicate<String> last) {
        Mirror remote = mirror;
        if (remote != null) {
            attempt("", () -> remote.publish(last));
        }
    }

    /** Runs a file operation, and turns its failure into a message that names the file. */
    public <T> T attempt(String name, Callable<T> operation) {
        try {
            return operation.call();
        } catch (RunFailure e) {
            throw e;
        } catch (Exception e) {
            String reason = Location.reason(
                    e instanceof UncheckedIOException wrapped ? Objects.requireNonNull(wrapped.getCause()) : e);
            String advice = reason.matches("(?i).*(no space|quota).*")
                    ? "; the disk is full. Make room, and go on with --resume"
                    : "";
            throw new RunFailure(
                    "cannot write " + (name.isEmpty() ? location : location.child(name)) + ": " + reason + advice, e);
        }
    }

    @Override
    public void close() {
        attempt(LOCK, () -> {
            lock.close();
            return lock;
        });
    }
}
