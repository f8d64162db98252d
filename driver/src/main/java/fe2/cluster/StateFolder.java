package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * The folder of Spark's own checkpoints of RVE state. They only serve one run, and go with it. If the context has such a folder
 * already, that one is used. Otherwise it is only lent ours for a moment, since other runs may share the context.
 */
final class StateFolder {
    private final String uri;
    private final Set<String> tried = new HashSet<>();
    private @Nullable JavaSparkContext spark;
    private String folder = "";
    private boolean isOurs;

    StateFolder(String uri) {
        this.uri = uri;
    }

    void open(JavaSparkContext context) {
        if (spark == null) {
            spark = context;
            Optional<String> present;
            synchronized (context.sc()) {
                present = Optional.ofNullable(context.getCheckpointDir().orNull());
            }
            isOurs = present.isEmpty();
            String setting = context.getConf().get("spark.checkpoint.dir", "");
            folder = present.orElseGet(() -> create(setting.isEmpty() ? uri : setting + "/" + UUID.randomUUID()));
        }
    }

    /** Has the job that makes an RDD write it to this folder. */
    void checkpoint(JavaRDD<?> rdd) {
        SparkContext context = rdd.context();
        synchronized (context) {
            Option<String> own = context.checkpointDir();
            context.checkpointDir_$eq(Option.apply(folder));
            try {
                rdd.checkpoint();
            } finally {
                context.checkpointDir_$eq(own);
            }
        }
    }

    /** Has every executor try the folder, whenever one of them is new. A folder at a Hadoop URI is the same for all. */
    void requireShared(JavaSparkContext context, int cores, Set<String> executors) {

        if (!folder.startsWith("file:") || !tried.addAll(executors)) {
            return;
        }
        String localPath = new Path(folder).toUri().getPath();
        List<Integer> everyCore = IntStream.range(0, cores).boxed().toList();
        if (context.parallelize(everyCore, cores)
                .map(core -> new File(localPath).canWrite())
                .collect()
                .contains(false)) {
            throw new RunFailure("these RVEs have state, which the executors must be able to write to " + folder
                    + "; give --out or spark.checkpoint.dir a shared folder or a Hadoop URI");
        }
    }

    void delete(String location) {
        delete(location, Objects.requireNonNull(spark).hadoopConfiguration());
    }

    static void delete(String location, Configuration hadoop) {
        try {
            new Path(location).getFileSystem(hadoop).delete(new Path(location), true);
        } catch (IOException e) {
            throw new RunFailure("cannot delete " + location + ": " + Location.reason(e), e);
        }
    }

    void close() {
        if (isOurs) {
            delete(folder);
        }
    }

    /** Returns the full URI of a new folder, without what a killed run has left there. */
    private String create(String location) {
        delete(location);
        try {
            Path path = new Path(location);
            FileSystem system = path.getFileSystem(Objects.requireNonNull(spark).hadoopConfiguration());
            system.mkdirs(path);
            return system.makeQualified(path).toString();
        } catch (IOException e) {
            throw new RunFailure("cannot create " + location + ": " + Location.reason(e), e);
        }
    }
}
