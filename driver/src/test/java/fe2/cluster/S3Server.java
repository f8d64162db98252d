package fe2.cluster;

import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** S3Proxy on loopback, with one bucket in a folder. The settings for it fix the endpoint, the region and the keys, so nothing else is asked. */
record S3Server(Path folder, Scripts.Running process, int port) {
    private static final Path JARS = Runs.ROOT.resolve("driver/target/clusters");

    static S3Server start(Path folder) throws IOException, InterruptedException {
        Files.createDirectories(folder.resolve("store/dams"));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(
                folder.resolve("s3proxy.conf"),
                String.join(
                        "\n",
                        "s3proxy.endpoint=http://127.0.0.1:" + port,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=dummy",
                        "s3proxy.credential=dummy",
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=filesystem-nio2",
                        "jclouds.filesystem.basedir=" + folder.resolve("store")));
        Scripts.Running process = Scripts.start(
                folder,
                Map.of("LOG_LEVEL", "debug"),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-DLOG_LEVEL=debug",
                "-cp",
                JARS.resolve("s3-server/jars/*"),
                "org.gaul.s3proxy.Main",
                "--properties",
                "s3proxy.conf");
        S3Server server = new S3Server(folder, process, port);
        process.awaitUntil(() -> server.log().contains("Started Server"));
        Path jars = Files.createDirectories(folder.resolve("spark/jars"));
        for (Path source : List.of(Runs.ROOT.resolve("driver/target/spark/jars"), JARS.resolve("s3a/jars"))) {
            for (String jar : Location.of(source.toString()).list()) {
                Files.createSymbolicLink(jars.resolve(jar), source.resolve(jar));
            }
        }
        return server;
    }

    Scripts.Running fe2(Path from, Object... arguments) throws IOException {
        String settings = Stream.of(
                        "endpoint=http://127.0.0.1:" + port,
                        "endpoint.region=us-east-1",
                        "path.style.access=true",
                        "connection.ssl.enabled=false",
                        "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key=dummy",
                        "secret.key=dummy",
                        "input.stream.type=classic")
                .map(setting -> "-Dspark.hadoop.fs.s3a." + setting)
                .collect(Collectors.joining(" "));
        return Scripts.start(
                from,
                Map.of(
                        "FE2_SPARK_HOME",
                        folder.resolve("spark").toString(),
                        "FE2_JAVA_OPTS",
                        settings + " " + Scripts.QUICK_ON_EXECUTORS,
                        "AWS_EC2_METADATA_DISABLED",
                        "true"),
                Runs.ROOT.resolve("scripts/fe2"),
                arguments);
    }

    /** Returns where the server keeps what has a key in the bucket. */
    Path stored(String key) {
        return folder.resolve("store/dams").resolve(key);
    }

    /** Returns what the server has printed, which has a line for each request. */
    String log() {
        return Runs.read(process.out()) + Runs.read(process.err());
    }
}
