package fe2.base.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A URI such as hdfs://host/dam/case.yaml. */
record HadoopLocation(Path path) implements Location {
    private static final String FROM_SPARK = "spark.hadoop.";

    /** Hadoop's own settings, whose files take tens of milliseconds to read. */
    private static final class Defaults {
        static final Configuration SETTINGS = new Configuration();

        static {
            SETTINGS.size();
        }
    }

    static Location of(String uri) {
        return new HadoopLocation(new Path(uri));
    }

    /** Returns the file system, with the settings that spark-submit passes on for Hadoop. */
    FileSystem fileSystem() throws IOException {
        Configuration settings = new Configuration(Defaults.SETTINGS);
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith(FROM_SPARK))
                .forEach(name -> settings.set(name.substring(FROM_SPARK.length()), System.getProperty(name)));
        FileSystem system = path.getFileSystem(settings);
        // Hadoop's checksums beside local files would go stale as soon as a user edits one.
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    @Override
    public Location sibling(String name) {
        return new HadoopLocation(new Path(Objects.requireNonNullElse(path.getParent(), path), name));
    }

    @Override
    public HadoopLocation child(String name) {
        return new HadoopLocation(new Path(path, name));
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
     * Only HDFS replaces a file in one step. Elsewhere it is missing for a moment, from which {@link Mirror} recovers.
     */
    @Override
    public void replace(Folder.Content content) throws IOException {
        FileSystem system = fileSystem();
        Path unfinished = path.suffix(Folder.UNFINISHED);
        try (OutputStream out = system.create(unfinished, true)) {
            content.writeTo(out);
        }
        try {
            FileContext.getFileContext(system.getUri(), system.getConf())
                    .rename(system.makeQualified(unfinished), system.makeQualified(path), Options.Rename.OVERWRITE);
        } catch (UnsupportedFileSystemException withoutAtomicRename) {
            if (system.exists(path)) {
                system.delete(path, false);
            }
            takeUnfinished();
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
