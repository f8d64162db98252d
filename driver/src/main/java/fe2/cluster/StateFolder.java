package fe2.cluster;

import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The folder of Spark's own checkpoints of RVE state. They only serve a running application, and go with it. */
final class StateFolder {
    private final boolean usersChoice;
    private final String uri;
    private @Nullable Configuration hadoop;
    private String own = "";

    StateFolder(boolean usersChoice, String uri) {
        this.usersChoice = usersChoice;
        this.uri = uri;
    }

    void open(JavaSparkContext spark) {
        if (hadoop != null) {
            return;
        }
        hadoop = spark.hadoopConfiguration();
        if (!usersChoice) {
            // What a killed run left behind.
            delete(uri);
        }
        if (!spark.getCheckpointDir().isPresent()) {
            spark.setCheckpointDir(spark.getConf().get("spark.checkpoint.dir", uri));
        }
        String folder = spark.getCheckpointDir().get();
        own = usersChoice ? folder : uri;
        String localPath = new Path(folder).toUri().getPath();
        List<Integer> everyCore =
                IntStream.range(0, spark.defaultParallelism()).boxed().toList();
        if (folder.startsWith("file:")
                && !spark.parallelize(everyCore, everyCore.size())
                        .filter(core -> !new File(localPath).canWrite())
                        .isEmpty()) {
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
