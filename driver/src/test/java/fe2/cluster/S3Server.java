package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * S3Proxy on loopback, with one bucket in its memory. The settings for it fix the endpoint, the region and the keys, so nothing
 * else is asked.
 */
record S3Server(Path folder, Scripts.Running process, int port) {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Path JARS = Runs.ROOT.resolve("driver/target/clusters");

    static S3Server start(Path folder) throws IOException, InterruptedException {

        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(
                folder.resolve("s3proxy.conf"),
                String.join(
                        "\n",
                        "s3proxy.endpoint=http://127.0.0.1:" + port,
                        "s3proxy.authorization=none",
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=transient",
                        "jclouds.identity=dummy",
                        "jclouds.credential=dummy"));
        Scripts.Running process = Scripts.start(
                folder,
                Map.of(),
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
        server.put("", "");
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

    /** Stores a text under a key that starts with a slash. The empty key makes the bucket. */
    void put(String key, String text) {
        assertThat(send(request(key).PUT(HttpRequest.BodyPublishers.ofString(text)))
                        .statusCode())
                .isEqualTo(200);
    }

    /** Returns the text under such a key, or the empty one if there is none. The bucket itself gives the list of its keys. */
    String get(String key) {
        HttpResponse<String> response = send(request(key));
        return response.statusCode() == 200 ? response.body() : "";
    }

    /** Returns what the server has printed, which has a line for each request. */
    String log() {
        return Runs.read(process.out()) + Runs.read(process.err());
    }

    private HttpRequest.Builder request(String key) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/dams" + key));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
