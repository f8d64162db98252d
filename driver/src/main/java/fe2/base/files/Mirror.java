package fe2.base.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;

/** The working copy of a folder at a Hadoop URI. It is deleted only once all of it has been published. */
final class Mirror implements Closeable {
    private final HadoopLocation remote;
    private final FileSystem system;
    private final Folder.Names names;
    private final Lease lease;
    private final Path local;

    /** For each file that is or may be at the URI, its size and time of change here when it was last copied whole. */
    private final Map<String, String> copied = new HashMap<>();

    Mirror(HadoopLocation remote, Folder.Names names) throws IOException {
        this.remote = remote;
        this.names = names;
        system = remote.fileSystem();
        system.mkdirs(remote.path());
        lease = new Lease(remote.child(Folder.LOCK), Attempt.current());
        local = Files.createTempDirectory("fe2-results");
        try {
            for (String name : recovered()) {
                try (InputStream in = remote.child(name).open()) {
                    Files.copy(in, local.resolve(name));
                }
                copied.put(name, stamp(name));
            }
        } catch (IOException e) {
            FileUtil.fullyDelete(local.toFile());
            lease.release();
            throw e;
        }
    }

    Path local() {
        return local;
    }

    /**
     * Copies what has changed, and then deletes what is gone. Checkpoints go last, so that the rows they count on are
     * there before them.
     */
    void publish() throws IOException {
        lease.renew();
        // A run that took the folder while the lease could not be renewed may have ended and left again.
        if (!copied.keySet()
                .containsAll(recovered().stream().filter(names::isCheckpoint).toList())) {
            throw new Folder.Busy(Folder.TAKEN_OVER);
        }
        for (String name : changed()) {
            copied.put(name, "");
            remote.child(name).replace(out -> Files.copy(local.resolve(name), out));
            copied.put(name, stamp(name));
        }
        deleteGone();
    }

    /** Deletes at the URI what has been deleted here. */
    void deleteGone() throws IOException {
        for (String name : List.copyOf(copied.keySet())) {
            if (!Files.exists(local.resolve(name))) {
                system.delete(remote.child(name).path(), false);
                copied.remove(name);
            }
        }
    }

    /** Returns the files that the URI lacks in their present form, in the order in which they are to be copied. */
    List<String> changed() throws IOException {
        List<String> changed = new ArrayList<>();
        for (String name : new LocalLocation(local).list()) {
            if (names.isResult(name) && !stamp(name).equals(copied.get(name))) {
                changed.add(name);
            }
        }
        changed.sort(Comparator.comparing(names::isCheckpoint));
        return changed;
    }

    @Override
    public void close() throws IOException {
        lease.release();
        if (changed().isEmpty()) {
            FileUtil.fullyDelete(local.toFile());
        }
    }

    /**
     * Finishes what a kill has interrupted, and returns the results that are at the URI. A file is deleted only when
     * its successor is whole, so a successor without its file takes that file's place. It may also be the torn first
     * version of a file, on which no checkpoint counts yet. Checkpoints are never replaced, so an unfinished one is
     * always torn.
     */
    private List<String> recovered() throws IOException {
        SortedSet<String> present = new TreeSet<>(remote.list());
        for (String unfinished : List.copyOf(present)) {
            String name = unfinished.replace(Folder.UNFINISHED, "");
            if (!name.equals(unfinished) && names.isResult(name)) {
                if (!names.isCheckpoint(name) && present.add(name)) {
                    remote.child(name).takeUnfinished();
                } else {
                    system.delete(remote.child(unfinished).path(), false);
                }
            }
        }
        return present.stream().filter(names::isResult).toList();
    }

    private String stamp(String name) throws IOException {
        return Files.size(local.resolve(name)) + " " + Files.getLastModifiedTime(local.resolve(name));
    }
}
