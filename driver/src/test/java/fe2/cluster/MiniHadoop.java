package fe2.cluster;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** HDFS and YARN on loopback, until standard input ends. It writes their settings into the folder that it is given. */
public final class MiniHadoop {
    private MiniHadoop() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        System.setProperty("test.build.data", folder.resolve("data").toString());
        Configuration settings = new YarnConfiguration();
        for (String daemon : List.of("resourcemanager", "nodemanager")) {
            settings.set("yarn." + daemon + ".hostname", "127.0.0.1");
            settings.set("yarn." + daemon + ".bind-host", "127.0.0.1");
        }
        settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
        settings.set("yarn.scheduler.minimum-allocation-mb", "256");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
        settings.set("yarn.nodemanager.vmem-check-enabled", "false");
        settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
        try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(
                                settings, folder.resolve("hdfs").toFile())
                        .build();
                MiniYARNCluster yarn = new MiniYARNCluster("fe2", 1, 1, 1)) {
            hdfs.waitActive();
            settings.set("fs.defaultFS", hdfs.getURI().toString());
            yarn.init(settings);
            yarn.start();
            yarn.waitForNodeManagersToConnect(60_000);
            Path written = Files.createDirectories(folder.resolve("conf")).resolve("unfinished");
            try (OutputStream out = Files.newOutputStream(written)) {
                Configuration forClients = new Configuration(yarn.getConfig());
                // The mini cluster's own class is not on a client's path.
                forClients.set("net.topology.node.switch.mapping.impl", "org.apache.hadoop.net.ScriptBasedMapping");
                forClients.writeXml(out);
            }
            Files.copy(written, written.resolveSibling("core-site.xml"));
            Files.move(written, written.resolveSibling("yarn-site.xml"));
            System.in.readAllBytes();
        }
        System.exit(0);
    }
}
