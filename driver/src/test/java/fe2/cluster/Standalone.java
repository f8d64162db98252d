package fe2.cluster;

import fe2.Runs;
import fe2.Scripts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A standalone master with two workers on loopback. */
record Standalone(Path folder, String url) {
    static Standalone start(Path folder) throws IOException, InterruptedException {
        return new Standalone(
                folder,
                Scripts.start(folder, "fe2-cluster", "start", folder.resolve("cluster"))
                        .succeed());
    }

    /** Takes options of spark-submit, then "--", then the arguments of fe2. */
    Scripts.Running submit(Object... arguments) throws IOException {
        return Scripts.start(
                folder,
                "fe2-submit",
                Stream.concat(
                                Stream.of(
                                        "--master",
                                        url,
                                        "--executor-memory",
                                        "1g",
                                        "--driver-memory",
                                        "1g",
                                        "--conf",
                                        "spark.executor.extraJavaOptions=" + Scripts.QUICK_START,
                                        "--driver-java-options",
                                        Scripts.QUICK_START),
                                Stream.of(arguments))
                        .toArray());
    }

    ProcessHandle worker(int number) {
        return ProcessHandle.of(Long.parseLong(Runs.read(folder.resolve("cluster/worker-" + number + ".pid"))
                        .strip()))
                .orElseThrow();
    }

    /** Returns the executor that a worker has started. */
    ProcessHandle executor(int worker) {
        return worker(worker).children().findFirst().orElseThrow();
    }

    void stop() throws IOException, InterruptedException {
        Scripts.start(folder, "fe2-cluster", "stop", folder.resolve("cluster")).succeed();
    }
}
