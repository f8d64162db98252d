package fe2.cluster;

import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import fe2.output.ResultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** HDFS and YARN on loopback, as Hadoop's mini cluster in a process of its own. */
record Hadoop(Path folder, Scripts.Running daemons, String hdfs) {

    static Hadoop start(Path folder) throws IOException, InterruptedException {
        Scripts.Running daemons = Scripts.start(
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Runs.ROOT.resolve("conf/jvm.options"),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Dfe2.log=warn",
                "-Dlog4j2.configurationFile=" + Runs.ROOT.resolve("conf/log4j2.properties"),
                "-cp",
                System.getProperty("java.class.path"),
                MiniHadoop.class.getName(),
                folder);
        Path settings = folder.resolve("conf/yarn-site.xml");
        daemons.awaitUntil(() -> Files.exists(settings));
        return new Hadoop(
                folder,
                daemons,
                Pattern.compile("hdfs://[^<]*")
                        .matcher(Runs.read(settings))
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group());
    }

    /** Takes options of spark-submit, then "--", then the arguments of fe2. */
    Scripts.Running submit(Path from, Object... arguments) throws IOException {
        Stream<String> small = Stream.of(
                "--master=yarn",
                "--num-executors=2",
                "--executor-cores=1",
                "--executor-memory=1g",
                "--driver-memory=1g",
                "--conf=spark.driver.cores=1",
                "--conf=spark.executor.extraJavaOptions=" + Scripts.QUICK_START,
                "--conf=spark.yarn.am.extraJavaOptions=" + Scripts.QUICK_START,
                "--driver-java-options=" + Scripts.QUICK_START,
                "--conf=spark.ui.enabled=false",
                "--conf=spark.yarn.report.interval=200ms",
                "--conf=spark.yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                "--conf=spark.executorEnv.SPARK_LOCAL_IP=127.0.0.1");
        return Scripts.start(
                from,
                Map.of(
                        "HADOOP_CONF_DIR",
                        folder.resolve("conf").toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home")),
                Runs.ROOT.resolve("scripts/fe2-submit"),
                Stream.concat(small, Stream.of(arguments)).toArray());
    }

    ResultFiles results(String path) {
        return new ResultFiles(Location.of(hdfs + path));
    }

    /** Returns the JVM of the driver that runs in cluster mode. */
    ProcessHandle driver() {
        return daemons.process()
                .descendants()
                .filter(process -> process.info().command().orElse("").endsWith("/java"))
                .filter(process -> Runs.read(Path.of("/proc/" + process.pid() + "/cmdline"))
                        .contains("deploy.yarn.ApplicationMaster"))
                .findFirst()
                .orElseThrow();
    }

    void stop() throws IOException, InterruptedException {
        List<ProcessHandle> containers = daemons.process().descendants().toList();
        daemons.kill();
        containers.forEach(ProcessHandle::destroyForcibly);
    }
}
