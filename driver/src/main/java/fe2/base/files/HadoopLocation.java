package fe2.base.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A URI such as hdfs://host/dam/case.yaml. */
record HadoopLocation(Path path, HadoopSystem system) implements Location {
    HadoopLocation(Path path) {
        this(path, new HadoopSystem(path));
    }

    static Location of(String uri) {
        return new HadoopLocation(new Path(uri));
    }

    FileSystem fileSystem() throws IOException {
        return system.get();
    }

    @Override
    public Location sibling(String name) {
        Path other = new Path(Objects.requireNonNullElse(path.getParent(), path), name);
        return new HadoopLocation(other, system.of(other));
    }

    @Override
    public HadoopLocation child(String name) {
        return new HadoopLocation(new Path(path, name), system);
    }

    @Override
    public String fileName() {
        return path.getName();
    }

    @Override
    public String uri() {
        return path.toString();
    }

    @Override
    public long size() throws IOException {
        return fileSystem().getFileStatus(path).getLen();
    }

    @Override
    public InputStream open() throws IOException {
        return fileSystem().open(path);
    }

    /**
     * HDFS replaces a file in one step by a rename. An object store does so by itself, and would take a rename for a copy.
     * Elsewhere the file is missing for a moment, from which {@link Mirror} recovers.
     */
    @Override
    public void replace(Folder.Content content) throws IOException {
        FileSystem files = fileSystem();
        if (files.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM)) {
            upload(content);
            return;
        }
        Path unfinished = path.suffix(Folder.UNFINISHED);
        try (OutputStream out = files.create(unfinished, true)) {
            content.writeTo(out);
        }
        try {
            system.renameOver(unfinished, path);
        } catch (UnsupportedFileSystemException withoutAtomicRename) {
            if (files.exists(path)) {
                files.delete(path, false);
            }
            takeUnfinished();
        }
    }

    /** An object appears when its stream is closed, so one that is not whole must be given up first. */
    private void upload(Folder.Content content) throws IOException {
        try (FSDataOutputStream out = fileSystem().create(path, true)) {
            try {
                content.writeTo(out);
            } catch (IOException | RuntimeException e) {
                out.abort();
                throw e;
            }
        }
    }

    /** Renames the successor of this file, which is missing, into its place. */
    void takeUnfinished() throws IOException {
        if (!fileSystem().rename(path.suffix(Folder.UNFINISHED), path)) {
            throw new IOException("renaming " + path + Folder.UNFINISHED + " failed");
        }
    }

    @Override
    public List<String> list() throws IOException {
        return fileSystem().exists(path)
                ? Arrays.stream(fileSystem().listStatus(path))
                        .map(status -> status.getPath().getName())
                        .sorted()
                        .toList()
                : List.of();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
