package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * The folder of Spark's own checkpoints of RVE state. They only serve one run, and go with it. If the context has such a folder
 * already, from spark.checkpoint.dir or from its owner, that one is used.
 */
final class StateFolder {
    private final String uri;
    private final Set<String> tried = new HashSet<>();
    private @Nullable JavaSparkContext spark;
    private boolean isOurs;

    StateFolder(String uri) {
        this.uri = uri;
    }

    void open(JavaSparkContext context) {
        if (spark == null) {
            spark = context;
            if (!context.getCheckpointDir().isPresent()) {
                isOurs = !context.getConf().contains("spark.checkpoint.dir");
                if (isOurs) {
                    // What a killed run left behind.
                    delete(uri);
                }
                context.setCheckpointDir(context.getConf().get("spark.checkpoint.dir", uri));
            }
        }
    }

    /** Has every executor try the folder, whenever one of them is new. A folder at a Hadoop URI is the same for all. */
    void requireShared(JavaSparkContext context, int cores, Set<String> executors) {
        String folder = context.getCheckpointDir().get();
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

    /** Leaves the context without a folder, if it had none. */
    void close() {
        if (isOurs && spark != null) {
            spark.sc().checkpointDir_$eq(Option.empty());
            delete(uri);
        }
    }
}
