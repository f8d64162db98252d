package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases, results, checkpoints and the state of RVEs at s3a://, where a rename is a copy. */
class ObjectStoreIT {
    private static S3Server server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        server = S3Server.start(home);
    }

    @AfterAll
    static void stop() throws Exception {
        server.process().kill();
    }

    @Test
    void aStoppedRunGoesOnFromTheStoreAndNoResultIsCopiedThere() throws Exception {
        Output expected = new Runs(folder).run(Cases.INERTIAL_PRISM.replace("step: 50 h", "step: 25 h"));
        server.put("/case.yaml", Runs.read(folder.resolve("case.yaml")));
        Object[] command = {"run", "s3a://dams/case.yaml", "--out=s3a://dams/prism", "--checkpoint-every=0", "--resume"
        };

        Scripts.Running first = server.fe2(folder, command);
        first.awaitUntil(() -> server.get("").matches("(?s).*prism/checkpoint-0*[2-9].*"));
        first.process().destroy();
        first.await();
        assertThat(server.get("/prism/history.csv").lines().count()).isLessThan(20);
        server.fe2(folder, command).succeed();

        assertThat(server.get("/prism/history.csv")).isEqualTo(expected.history());
        assertThat(JsonParser.parseString(server.get("/prism/summary.json"))
                        .getAsJsonObject()
                        .get("spark-jobs")
                        .getAsDouble())
                .isLessThan(expected.number("spark-jobs"));
        assertThat(server.get("")).contains("prism/report.html").doesNotContain("prism/.fe2-lock");
        assertThat(server.log()).contains("/dams/prism/history.csv").doesNotContain(".partial");
    }

    @Test
    void executorsKeepTheStateOfTheirRvesThere() throws Exception {
        Output expected = new Runs(folder).run(Cases.SHORT_WALL_WITH_MEMORY);

        server.fe2(folder, "run", "case.yaml", "--out=s3a://dams/wall", "--master=local-cluster[1,2,1024]")
                .succeed();

        assertThat(server.get("/wall/history.csv")).isEqualTo(expected.history());
        assertThat(server.log()).contains("/dams/wall/.spark-state/rdd-");
        assertThat(server.get("")).doesNotContain(".spark-state");
    }
}
