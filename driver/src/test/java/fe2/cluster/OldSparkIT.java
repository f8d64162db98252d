package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import fe2.base.files.Location;
import fe2.output.ResultFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same jar on Spark 3.5 with Scala 2.12, with an executor in a process of its own. */
class OldSparkIT {
    private static final String MASTER = "--master=local-cluster[1,2,1024]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunHasTheSameDigits(boolean withState) throws Exception {
        Output expected = new Runs(folder).run(withState ? Cases.SHORT_WALL_WITH_MEMORY : Cases.INERTIAL_PRISM);
        fe2("run", "case.yaml", "--out=old");

        Output old = new Output(folder.resolve("old"));
        assertThat(old.text("summary.json")).contains("\"3.5.");
        assertThat(old.history()).isEqualTo(expected.history());
    }

    @Test
    void aSweepAndAFitEnd() throws Exception {
        Runs runs = new Runs(folder);
        runs.write("case.yaml", """
        mesh: {box: {size: [1, 0.1], cells: [20, 1]}}
        materials: {rock: {law: darcy, parameters: {permeability: 1e-15, viscosity: 1e-3, density: 1000, capacity: 0}}}
        boundaries: {left: {pressure: 0}, right: {pressure: 1e5}}
        time: {analysis: steady, end: 2, step: 1}
        output: {probes: {A: [0.5, 0]}}
        measurements: {A.pressure: {csv: gauge.csv}}
        """);
        runs.write("gauge.csv", "time [s],pressure [Pa]\n1,7e4\n2,7e4\n");

        fe2("sweep", "case.yaml", "--out=sweep", "--vary=boundaries.right.pressure=2e5,4e5");
        fe2("fit", "case.yaml", "--out=fit", "--vary=boundaries.right.pressure=1e4:1e6");

        assertThat(new ResultFiles(Location.of(folder + "/sweep"))
                        .table("sweep.csv")
                        .column("A.pressure"))
                .containsExactly(new double[] {1e5, 2e5}, within(1e-3));
        assertThat(Runs.read(folder.resolve("fit/fit.json"))).containsPattern("14000\\d|13999\\d");
    }

    private void fe2(String... arguments) throws Exception {
        Scripts.start(
                        folder,
                        Map.of(
                                "FE2_JAVA_OPTS",
                                Scripts.QUICK_ON_EXECUTORS,
                                "FE2_SPARK_HOME",
                                Runs.ROOT
                                        .resolve("driver/target/clusters/spark-3.5")
                                        .toString()),
                        Runs.ROOT.resolve("scripts/fe2"),
                        Stream.concat(Stream.of(arguments), Stream.of(MASTER)).toArray())
                .succeed();
    }
}
