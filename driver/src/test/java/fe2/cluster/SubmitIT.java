package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Runs;
import fe2.Scripts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What fe2-submit hands to spark-submit. */
class SubmitIT {
    private static final Path SUBMIT = Runs.ROOT.resolve("scripts/fe2-submit");

    @TempDir
    Path folder;

    @Test
    void aPropertiesFileWinsOverOurSettings() throws Exception {
        new Runs(folder)
                .write(
                        "own.conf",
                        "spark.master yarn\nspark.executor.memory = 7g\nspark.driver.extraJavaOptions -Down=1\n");

        List<String> words = echoed("--properties-file", "own.conf", "--", "run")
                .out()
                .lines()
                .toList();

        assertThat(words)
                .contains("spark.executor.cores=4", "spark.yarn.maxAppAttempts=4")
                .noneMatch(word -> word.startsWith("spark.executor.memory"));
        assertThat(words).anyMatch(word -> word.matches("--add-modules=jdk.incubator.vector .* -Down=1"));
    }

    @Test
    void kubernetesGetsAPlaceForFilesOrARefusal() throws Exception {
        assertThat(echoed(
                                "--master=k8s://host",
                                "--deploy-mode=cluster",
                                "--files=a.yaml",
                                "--",
                                "run",
                                "--out=s3a://dams/a/")
                        .out())
                .contains("spark.kubernetes.file.upload.path=s3a://dams/a/.uploads");
        Runs.Reply refused = echoed(
                "--master=k8s://host", "--deploy-mode=cluster", "--files=a.yaml", "--", "run", "--out", "/volume/a");

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("'a.yaml'", "spark.kubernetes.file.upload.path");
    }

    @Test
    void withoutAnInstallationTheDriverGetsItsMemory() throws Exception {
        String flags = Scripts.start(
                        folder,
                        Map.of("SPARK_HOME", ""),
                        SUBMIT,
                        "--master",
                        "local[1]",
                        "--driver-memory",
                        "768m",
                        "--driver-java-options",
                        "-XX:+PrintCommandLineFlags",
                        "--",
                        "--version")
                .succeed();

        assertThat(flags).contains("-XX:MaxHeapSize=" + (768 << 20));
        assertThat(flags.contains("-XX:UseAVX=3"))
                .isEqualTo(Runs.read(Path.of("/proc/cpuinfo")).contains("avx512dq"));
    }

    private Runs.Reply echoed(Object... arguments) throws Exception {
        Path echo = Files.createDirectories(folder.resolve("spark/bin")).resolve("spark-submit");
        Files.writeString(echo, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Files.setPosixFilePermissions(echo, PosixFilePermissions.fromString("rwx------"));
        return Scripts.start(
                        folder, Map.of("SPARK_HOME", folder.resolve("spark").toString()), SUBMIT, arguments)
                .await();
    }
}
