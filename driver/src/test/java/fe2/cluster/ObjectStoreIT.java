package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import java.nio.file.Files;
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
        Output expected = new Runs(folder).run(Cases.INERTIAL_PRISM.replace("step: 50 h", "step: 10 h"));
        Files.copy(folder.resolve("case.yaml"), server.stored("case.yaml"));
        Object[] command = {"run", "s3a://dams/case.yaml", "--out=s3a://dams/prism", "--checkpoint-every=0", "--resume"
        };

        Scripts.Running first = server.fe2(folder, command);
        first.awaitRows(server.stored("prism"), 5);
        first.process().destroy();
        first.await();
        assertThat(Scripts.rowsOf(server.stored("prism"))).isLessThan(50);
        server.fe2(folder, command).succeed();

        Output resumed = new Output(server.stored("prism"));
        assertThat(resumed.history()).isEqualTo(expected.history());
        assertThat(resumed.number("spark-jobs")).isLessThan(expected.number("spark-jobs"));
        assertThat(resumed.folder().resolve("report.html")).exists();
        assertThat(resumed.folder().resolve(".fe2-lock")).doesNotExist();
        assertThat(server.log()).contains("/dams/prism/history.csv").doesNotContain(".partial");
    }

    @Test
    void executorsKeepTheStateOfTheirRvesThere() throws Exception {
        Output expected = new Runs(folder).run(Cases.WALL_WITH_MEMORY);

        server.fe2(folder, "run", "case.yaml", "--out=s3a://dams/wall", "--master=local-cluster[2,1,1024]")
                .succeed();

        assertThat(new Output(server.stored("wall")).history()).isEqualTo(expected.history());
        assertThat(server.log()).contains("/dams/wall/.spark-state/rdd-");
        assertThat(server.stored("wall/.spark-state")).doesNotExist();
    }
}
