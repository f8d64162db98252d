package fe2.base.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileSystem;

/**
 * The claim of one run to a folder at a Hadoop URI. Such file systems have no locks, so the run keeps renewing a file
 * that names it. A lease that is no longer renewed may be taken over, and that of an earlier attempt at the same
 * application at once.
 *
 * <p>A renewal that fails can leave that file empty or missing. The lease is only lost to a run that has put its own
 * name there.
 */
final class Lease {
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    private static final Duration EXPIRY = Duration.ofSeconds(60);

    private final HadoopLocation file;
    private final FileSystem system;
    private final String owner;
    private final ScheduledExecutorService renewals = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "fe2-lease");
        thread.setDaemon(true);
        return thread;
    });

    /** Takes the lease, or throws {@link Folder.Busy}. */
    @SuppressWarnings("FutureReturnValueIgnored") // Publishing checks the lease, and reports what is wrong with it.
    Lease(HadoopLocation file, Optional<Attempt> attempt) throws IOException {
        this.file = file;
        owner = UUID.randomUUID() + attempt.map(own -> " " + own).orElse("");
        system = file.fileSystem();
        if (system.exists(file.path())) {
            String holder = holder();
            if (!attempt.map(own -> own.follows(holder)).orElse(false)) {
                awaitExpiry();
            }
            system.delete(file.path(), false);
        }
        write(false);
        renewals.scheduleWithFixedDelay(this::tryToRenew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
    }

    /** Throws {@link Folder.Busy} if another run holds the lease. */
    synchronized void renew() throws IOException {
        requireNoOther();
        write(true);
    }

    /** Returns whether the lease could be given back. If not, it runs out by itself. */
    synchronized boolean release() {
        renewals.shutdownNow();
        try {
            requireNoOther();
            return system.delete(file.path(), false);
        } catch (IOException leftToRunOut) {
            return false;
        }
    }

    private synchronized boolean tryToRenew() {
        try {
            if (!renewals.isShutdown()) {
                renew();
            }
            return true;
        } catch (IOException | RuntimeException notThisTime) {
            return false;
        }
    }

    /**
     * A driver that a cluster manager has started again cannot be asked to come back later, so it waits while nobody
     * renews the lease.
     */
    private void awaitExpiry() throws IOException {
        long renewed = renewed();
        while (System.currentTimeMillis() - renewed < EXPIRY.toMillis()) {
            if (!SubmittedFiles.inClusterMode() || renewed() != renewed) {
                throw new Folder.Busy("another run is writing to it, or did so within the last minute");
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private long renewed() throws IOException {
        return system.getFileStatus(file.path()).getModificationTime();
    }

    private String holder() throws IOException {
        try (InputStream in = file.open()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void requireNoOther() throws IOException {
        if (system.exists(file.path()) && !owner.startsWith(holder())) {
            throw new Folder.Busy(Folder.TAKEN_OVER);
        }
    }

    private void write(boolean replace) throws IOException {
        try (OutputStream out = system.create(file.path(), replace)) {
            out.write(owner.getBytes(StandardCharsets.UTF_8));
        }
    }
}
