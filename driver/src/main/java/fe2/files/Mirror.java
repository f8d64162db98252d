package fe2.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;

/**
 * The working copy of a folder at a Hadoop URI. Such file systems have no locks, so the run holds a lease: a file
 * that only one can create, and that it keeps renewing. A lease that is no longer renewed may be taken over.
 */
final class Mirror implements Closeable {
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    private static final Duration EXPIRY = Duration.ofSeconds(60);

    private final HadoopLocation remote;
    private final FileSystem system;
    private final Predicate<String> isResult;
    private final Path local;
    private final String owner = UUID.randomUUID().toString();
    /** The size and the time of change of each file when it was last copied. */
    private final Map<String, String> copied = new HashMap<>();

    private final ScheduledExecutorService renewals = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "fe2-lease");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // Publishing checks the lease, and reports what is wrong with it.
    Mirror(HadoopLocation remote, Predicate<String> isResult) throws IOException {
        this.remote = remote;
        this.isResult = isResult;
        system = remote.fileSystem();
        system.mkdirs(remote.path());
        takeLease();
        renewals.scheduleWithFixedDelay(this::renew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
        local = Files.createTempDirectory("fe2-results");
        for (String name : remote.list().stream().filter(isResult).toList()) {
            try (InputStream in = remote.child(name).open()) {
                Files.copy(in, local.resolve(name));
            }
            copied.put(name, stamp(name));
        }
    }

    Path local() {
        return local;
    }

    /** Copies what has changed, then deletes what is gone, and returns the names that are there. */
    List<String> publish(Predicate<String> last) throws IOException {
        requireLease();
        List<String> names = new LocalLocation(local)
                .list().stream()
                        .filter(isResult)
                        .sorted(Comparator.comparing(last::test))
                        .toList();
        for (String name : names) {
            if (!stamp(name).equals(copied.get(name))) {
                remote.child(name).replace(out -> Files.copy(local.resolve(name), out));
                copied.put(name, stamp(name));
            }
        }
        Set<String> gone = new HashSet<>(copied.keySet());
        names.forEach(gone::remove);
        for (String name : gone) {
            system.delete(remote.child(name).path(), false);
            copied.remove(name);
        }
        return names;
    }

    @Override
    public void close() throws IOException {
        renewals.shutdownNow();
        FileUtil.fullyDelete(local.toFile());
        requireLease();
        system.delete(remote.child(Folder.LOCK).path(), false);
    }

    private String stamp(String name) throws IOException {
        return Files.size(local.resolve(name)) + " " + Files.getLastModifiedTime(local.resolve(name));
    }

    private void takeLease() throws IOException {
        org.apache.hadoop.fs.Path lease = remote.child(Folder.LOCK).path();
        if (system.exists(lease)) {
            if (System.currentTimeMillis() - system.getFileStatus(lease).getModificationTime() < EXPIRY.toMillis()) {
                throw new Folder.Busy("another run is writing to it, or did so within the last minute");
            }
            system.delete(lease, false);
        }
        writeLease(false);
    }

    private synchronized void writeLease(boolean replace) throws IOException {
        try (OutputStream out = system.create(remote.child(Folder.LOCK).path(), replace)) {
            out.write(owner.getBytes(StandardCharsets.UTF_8));
        }
    }

    private synchronized void requireLease() throws IOException {
        try (InputStream in = remote.child(Folder.LOCK).open()) {
            if (!owner.equals(new String(in.readAllBytes(), StandardCharsets.UTF_8))) {
                throw new Folder.Busy("another run has taken the folder over");
            }
        }
    }

    private synchronized boolean renew() {
        try {
            requireLease();
            writeLease(true);
            return true;
        } catch (IOException notThisTime) {
            return false;
        }
    }
}
