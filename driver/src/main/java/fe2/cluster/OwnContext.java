package fe2.cluster;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.NullAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The Spark context that this program has started. A JVM can have only one, so all who ask for its master share it, and the last
 * stops it.
 */
final class OwnContext {
    /** Held, because Log4j forgets the settings of a context that nothing refers to. */
    private static final Object LOGGING = LogManager.getContext(false);

    private static @Nullable JavaSparkContext context;
    private static int users;

    private OwnContext() {}

    static synchronized JavaSparkContext take(String master) {
        if (context == null || context.sc().isStopped() || !context.master().equals(master)) {
            keepQuiet();
            context = new JavaSparkContext(SparkSettings.of(master));
            users = 0;
        }
        users++;
        return context;
    }

    /** Stopping a context also destroys its broadcasts, but leaves the folder that it has made for checkpoints. */
    static synchronized void giveBack(JavaSparkContext taken) {
        if (!taken.equals(context) || --users == 0) {
            Optional<String> folder =
                    Optional.ofNullable(taken.getCheckpointDir().orNull());
            taken.close();
            folder.ifPresent(uri -> StateFolder.delete(uri, taken.hadoopConfiguration()));
        }
    }

    /** Where nobody has set up the logging, Spark would print thousands of lines. A second appender tells it that somebody has. */
    private static void keepQuiet() {
        if (LOGGING instanceof LoggerContext logging && logging.getConfiguration() instanceof DefaultConfiguration) {
            Appender nowhere = NullAppender.createAppender("fe2");
            nowhere.start();
            logging.getRootLogger().addAppender(nowhere);
            Stream.of("org.apache.spark", "org.sparkproject", "org.apache.hadoop")
                    .forEach(name -> Configurator.setLevel(name, Level.OFF));
        }
    }
}
