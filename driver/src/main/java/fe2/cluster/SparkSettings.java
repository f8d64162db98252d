package fe2.cluster;

import fe2.task.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import org.apache.spark.SparkConf;

/** The settings of a Spark context: those of the user, then our defaults, and what the program cannot do without. */
final class SparkSettings {
    /** Java 17 leaves AVX-512 off on a Skylake Xeon unless it is asked. On a processor without it, Java takes what there is. */
    private static final String VECTORS =
            "--add-modules=jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=3";

    private SparkSettings() {}

    static SparkConf of(String master) {
        SparkConf settings = new SparkConf().setMaster(master);
        defaults().forEach((key, value) -> settings.setIfMissing((String) key, (String) value));
        settings.setIfMissing("spark.app.name", "fe2");
        settings.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.kryo.registrationRequired", "true");
        settings.registerKryoClasses(Tasks.kryoClasses());
        String options = "spark.executor.extraJavaOptions";
        settings.set(options, (VECTORS + " " + settings.get(options, "")).strip());
        if (Cluster.isSubmitted()) {
            // An installation logs some twenty lines for each of a run's thousands of jobs.
            settings.setIfMissing(
                    "spark.log.level",
                    System.getenv().getOrDefault("FE2_LOG", "error").toUpperCase(Locale.ROOT));
            settings.setIfMissing("spark.executor.syncLogLevel.enabled", "true");
            return settings;
        }
        settings.setIfMissing("spark.ui.enabled", "false");
        if (!master.matches("local(\\[.*)?")) {
            settings.setIfMissing("spark.jars", ownCode());
        }
        if (master.startsWith("local")) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        return settings;
    }

    /** Returns the URI of our jar. Spark's own jarOfClass leaves a space in the path encoded, but drops the scheme that says so. */
    static String ownCode() {
        return Tasks.class.getProtectionDomain().getCodeSource().getLocation().toString();
    }

    private static Properties defaults() {
        Properties defaults = new Properties();
        try (InputStream in = Objects.requireNonNull(Cluster.class.getResourceAsStream("/fe2/spark-defaults.conf"))) {
            defaults.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return defaults;
    }
}
