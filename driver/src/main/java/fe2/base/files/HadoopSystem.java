package fe2.base.files;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.jspecify.annotations.Nullable;

/** A file system of Hadoop's, which is opened when it is first needed. All locations that are derived from one share it. */
public final class HadoopSystem {
    private static final String FROM_SPARK = "spark.hadoop.";
    private static final ThreadLocal<Optional<Configuration>> CALLERS = ThreadLocal.withInitial(Optional::empty);

    /** Hadoop's own settings, whose files take tens of milliseconds to read. */
    private static final class Defaults {
        static final Configuration SETTINGS = new Configuration();

        static {
            SETTINGS.size();
        }
    }

    private final Path anyPath;
    private final Optional<Configuration> settings;
    private @Nullable FileSystem system;
    private @Nullable FileContext context;

    HadoopSystem(Path anyPath) {
        this(anyPath, CALLERS.get());
    }

    private HadoopSystem(Path anyPath, Optional<Configuration> settings) {
        this.anyPath = anyPath;
        this.settings = settings;
    }

    /** Does some work in which all URIs are opened with a caller's settings, if there are any. Its locations keep those. */
    public static <T> T with(Optional<Configuration> settings, Supplier<T> work) {
        Optional<Configuration> outer = CALLERS.get();
        CALLERS.set(settings);
        try {
            return work.get();
        } finally {
            CALLERS.set(outer);
        }
    }

    /** Returns the system of another path, with the same settings. */
    HadoopSystem of(Path other) {
        boolean same = Objects.equals(other.toUri().getScheme(), anyPath.toUri().getScheme())
                && Objects.equals(other.toUri().getAuthority(), anyPath.toUri().getAuthority());
        return same ? this : new HadoopSystem(other, settings);
    }

    synchronized FileSystem get() throws IOException {
        if (system == null) {
            FileSystem opened = anyPath.getFileSystem(settings.orElseGet(HadoopSystem::submitted));
            // Hadoop's checksums beside local files would go stale as soon as a user edits one.
            system = opened instanceof LocalFileSystem local ? local.getRaw() : opened;
        }
        return system;
    }

    /** Renames a file over another in one step, or throws {@link UnsupportedFileSystemException}. */
    synchronized void renameOver(Path from, Path to) throws IOException {
        FileSystem own = get();
        if (context == null) {
            context = FileContext.getFileContext(own.getUri(), own.getConf());
        }
        context.rename(own.makeQualified(from), own.makeQualified(to), Options.Rename.OVERWRITE);
    }

    /** Returns the settings that spark-submit passes on for Hadoop. */
    private static Configuration submitted() {
        Configuration settings = new Configuration(Defaults.SETTINGS);
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith(FROM_SPARK))
                .forEach(name -> settings.set(name.substring(FROM_SPARK.length()), System.getProperty(name)));
        return settings;
    }
}
