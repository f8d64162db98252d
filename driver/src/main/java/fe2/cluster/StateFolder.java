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

/** The folder of Spark's own checkpoints of RVE state. They only serve a running application, and go with it. */
final class StateFolder {

    private final String uri;
    private @Nullable Configuration hadoop;
    private String own = "";
    private final Set<String> tried = new HashSet<>();

    StateFolder(String uri) {
        this.uri = uri;
    }

    void open(JavaSparkContext spark) {
        if (hadoop != null) {
            return;
        }
        hadoop = spark.hadoopConfiguration();
        boolean usersChoice = spark.getConf().contains("spark.checkpoint.dir");
        if (!usersChoice) {
            // What a killed run left behind.
            delete(uri);
        }
        if (!spark.getCheckpointDir().isPresent()) {
            spark.setCheckpointDir(spark.getConf().get("spark.checkpoint.dir", uri));
        }
        own = usersChoice ? spark.getCheckpointDir().get() : uri;
    }

    /** Has every executor try the folder, whenever one of them is new. A folder at a Hadoop URI is the same for all. */
    void requireShared(JavaSparkContext spark, int cores, Set<String> executors) {
        String folder = spark.getCheckpointDir().get();
        if (!folder.startsWith("file:") || !tried.addAll(executors)) {
            return;
        }
        String localPath = new Path(folder).toUri().getPath();
        List<Integer> everyCore = IntStream.range(0, cores).boxed().toList();
        if (spark.parallelize(everyCore, cores)
                .map(core -> new File(localPath).canWrite())
                .collect()
                .contains(false)) {
            throw new RunFailure("these RVEs have state, which the executors must be able to write to " + folder
                    + "; give --out or spark.checkpoint.dir a shared folder or a Hadoop URI");
        }
    }

    void delete(String location) {
        try {
            new Path(location).getFileSystem(Objects.requireNonNull(hadoop)).delete(new Path(location), true);
        } catch (IOException e) {
            throw new RunFailure("cannot delete " + location + ": " + Location.reason(e), e);
        }
    }

    void close() {
        if (!own.isEmpty()) {
            delete(own);
        }
    }
}
