package fe2.base.files;

import fe2.base.state.RunFailure;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one run has to itself. Files are written on this machine; for a folder at a Hadoop URI, that is a
 * working copy, which {@link #publish} brings over.
 */
public final class Folder implements AutoCloseable {
    static final String LOCK = ".fe2-lock";
    static final String UNFINISHED = ".partial";
    static final String TAKEN_OVER = "another run has taken the folder over";

    /** The system property with the seconds for which a publication that must succeed is tried again. */
    static final String PATIENCE = "fe2.patience";

    private static final int PATIENCE_SECONDS = 60;

    /** Writes the content of a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Tells which files a run writes. No other file is ever touched. */
    public interface Names {
        boolean isResult(String name);

        boolean isCheckpoint(String name);

        /** Returns whether the command that writes them has --resume. */
        default boolean canResume() {
            return true;
        }
    }

    /** An operation on files. */
    public interface Operation {
        void run() throws IOException;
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
    private Operation beforeEach = () -> {};

    private Folder(Location location, Path local, Closeable lock, @Nullable Mirror mirror) {
        this.location = location;
        this.local = local;
        this.lock = lock;
        this.mirror = mirror;
    }

    /** Creates the folder if need be, and locks it. */
    public static Folder lock(Location location, Names names) throws IOException {
        if (location instanceof HadoopLocation remote) {
            Mirror mirror = new Mirror(remote, names);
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
        LocalLocation file = new LocalLocation(path(name));
        try {
            perform(name, () -> file.writeUnfinished(content));
            perform(name, file::takeUnfinished);
        } catch (RunFailure failure) {
            perform(name, file::dropUnfinished);
            throw failure;
        }
    }

    public void write(String name, String text) {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Deletes the files whose names pass a test, with what is left of unfinished writes to them. */
    public void delete(Predicate<String> which) {
        list().stream()
                .filter(name -> which.test(name.replace(UNFINISHED, "")))
                .forEach(name -> perform(name, () -> Files.deleteIfExists(path(name))));
    }

    /** Deletes files at the URI too, before anything is published that would not go with them. */
    public void withdraw(Predicate<String> which) {
        delete(which);
        Mirror remote = mirror;
        if (remote != null) {
            insist(remote::deleteGone);
        }
    }

    /** Brings a folder at a URI up to date, and outlasts a fault of its file system for a while. */
    public void publish() {
        Mirror remote = mirror;
        if (remote != null) {
            insist(remote::publish);
        }
    }

    /** Tries once to publish, and returns why that failed, if it did. Only the loss of the folder throws. */
    public Optional<String> tryToPublish() {
        Mirror remote = mirror;
        return remote == null ? Optional.empty() : faultOf(remote::publish).map(Location::reason);
    }

    /** Returns the working copy, if it holds anything that the URI lacks. It then outlives this folder. */
    public Optional<Path> unpublished() {
        Mirror remote = mirror;
        return remote == null || attempt("", remote::changed).isEmpty() ? Optional.empty() : Optional.of(local);
    }

    /** Runs a file operation, and turns its failure into a message that names the file. */
    public <T> T attempt(String name, Callable<T> operation) {
        try {
            beforeEach.run();
            return operation.call();
        } catch (RunFailure e) {
            throw e;
        } catch (Exception e) {
            throw failure(
                    name, e instanceof UncheckedIOException wrapped ? Objects.requireNonNull(wrapped.getCause()) : e);
        }
    }

    public void perform(String name, Operation operation) {
        attempt(name, () -> {
            operation.run();
            return name;
        });
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw failure(LOCK, e);
        }
    }

    /** Lets a test fail the operations on this machine's files. */
    void beforeEachOperation(Operation action) {
        beforeEach = action;
    }

    private void insist(Operation operation) {
        Instant deadline = Instant.now().plusSeconds(Integer.getInteger(PATIENCE, PATIENCE_SECONDS));
        for (Optional<Exception> fault = faultOf(operation); fault.isPresent(); fault = faultOf(operation)) {
            if (!Instant.now().isBefore(deadline)) {
                throw failure("", fault.get());
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private Optional<Exception> faultOf(Operation operation) {
        try {
            operation.run();
            return Optional.empty();
        } catch (Busy e) {
            throw failure("", e);
        } catch (IOException | RuntimeException e) {
            return Optional.of(e);
        }
    }

    private RunFailure failure(String name, Exception cause) {
        String reason = Location.reason(cause);
        String advice = reason.matches("(?i).*(no space|quota).*")
                ? "; the disk is full. Make room, and go on with --resume"
                : "";
        return new RunFailure(
                "cannot write " + (name.isEmpty() ? location : location.child(name)) + ": " + reason + advice, cause);
    }
}
