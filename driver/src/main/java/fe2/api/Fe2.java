package fe2.api;

import fe2.base.files.Folder;
import fe2.base.files.HadoopSystem;
import fe2.base.files.SubmittedFiles;
import fe2.cluster.Cluster;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.simulation.PreparedRun;
import fe2.simulation.ResultFolders;
import fe2.simulation.Simulation;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;

/**
 * Runs cases, one at a time. It never ends the JVM, prints nothing, and stops no Spark context but one that it has started. Every failure
 * is an {@link Fe2Exception}.
 */
public final class Fe2 implements AutoCloseable {
    private final Cluster cluster;

    private final Optional<Configuration> hadoop;

    private Fe2(Cluster cluster, Optional<Configuration> hadoop) {
        this.cluster = cluster;
        this.hadoop = hadoop;
    }

    /** Starts Spark once a run needs it: on the master of spark-submit if there is one, and else on all cores here. */
    public static Fe2 embedded() {
        return start(Optional.empty());
    }

    /** Starts Spark on a master such as "local[4]", once a run needs it. */
    public static Fe2 connect(String master) {
        return start(Optional.of(master));
    }

    /**
     * Uses the caller's context, with its serializer and its settings for Hadoop, and leaves it running. A JavaSparkContext has
     * it as sc().
     */
    public static Fe2 on(SparkContext context) {
        return new Fe2(Cluster.on(context), Optional.of(context.hadoopConfiguration()));
    }

    /** Runs a case into a folder that has no results yet. */
    public Fe2Results run(Fe2Case model, String folder) {
        return run(model, new Fe2Options().into(folder));
    }

    /** Runs a case to its end, or until the listener wants it to stop. */
    public synchronized Fe2Results run(Fe2Case model, Fe2Options options) {
        return Fe2Exception.guard(() -> HadoopSystem.with(hadoop, () -> {
            ResultFolders.Use use = options.use();
            PreparedRun prepared = model.prepare(options.of(cluster.master(), use));
            prepared.warnings().forEach(options.listener::note);
            try (Folder folder =
                    ResultFolders.lock(options.folder, prepared.file().file(), "", use, ResultNames.ALL)) {
                return new Fe2Results(folder.location(), run(prepared, folder, options.listener))
                        .keeping(ResultFiles.workingCopy(folder));
            }
        }));
    }

    @Override
    public synchronized void close() {
        cluster.close();
    }

    /** YARN gives a driver little time to connect, and a large mesh or earlier results may take longer to fetch. */
    private static Fe2 start(Optional<String> master) {
        Cluster cluster = new Cluster(master, note -> {});
        return new Fe2(
                SubmittedFiles.inClusterMode() ? Fe2Exception.guard(cluster::connectIfSubmitted) : cluster,
                Optional.empty());
    }

    private Simulation.Status run(PreparedRun prepared, Folder folder, Fe2Listener listener) {
        listener.started(folder.location().toString());
        try {
            return Simulation.run(prepared, folder, cluster.forOneRun(), listener);
        } finally {
            folder.unpublished()
                    .ifPresent(copy -> listener.note("fe2: not all results have reached " + folder.location()
                            + ". They are kept on this machine in " + copy
                            + "; copy them over, or give that folder to --out with --resume"));
        }
    }
}
