package fe2.base.files;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Finds the files that spark-submit's --files has sent along with a driver in cluster mode. */
public final class SubmittedFiles {
    private SubmittedFiles() {}

    /** Returns whether the driver runs on the cluster, where its working folder is not the user's. */
    public static boolean inClusterMode() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"))
                || System.getProperty("spark.yarn.app.container.log.dir") != null
                // In its pod, a Kubernetes driver is submitted once more, in client mode.
                || Boolean.getBoolean("spark.kubernetes.submitInDriver");
    }

    /** Returns the file itself or, if it is missing here, the submitted file with the same name. */
    public static Location find(Location wanted) {
        if (!inClusterMode() || !(wanted instanceof LocalLocation local) || Files.exists(local.path())) {
            return wanted;
        }
        // YARN and Kubernetes copy the files into the working folder, and a standalone cluster only lists them.
        if (Files.exists(Path.of(wanted.fileName()))) {
            return Location.of(wanted.fileName());
        }
        return Arrays.stream(System.getProperty("spark.files", "").split(","))
                .filter(uri -> !uri.isEmpty())
                .<Location>map(uri -> new HadoopLocation(new org.apache.hadoop.fs.Path(URI.create(uri))))
                .filter(sent -> sent.fileName().equals(wanted.fileName()))
                .findFirst()
                .orElse(wanted);
    }

    /** Returns whether a location means the same wherever the driver runs. */
    public static boolean isAbsolute(Location location) {
        return !(location instanceof LocalLocation local) || local.path().isAbsolute();
    }
}
