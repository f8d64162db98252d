package fe2.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    @TempDir
    Path folder;

    /** The context has Spark's defaults, and so Java's serializer. */
    @Test
    void aCallersContextRunsCasesWithStateAndIsLeftAsItWas() {
        Output expected = new Runs(folder).run(Cases.INERTIAL_PRISM);
        SparkConf settings = new SparkConf()
                .setMaster("local[2]")
                .setAppName("caller")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1");
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            try (Fe2 fe2 = Fe2.on(spark.sc())) {
                Fe2Results first = fe2.run(Fe2Case.parse(Cases.INERTIAL_PRISM, folder), folder + "/first");
                Fe2Results second = fe2.run(
                        Fe2Case.parse(Cases.WALL_WITH_MEMORY, folder).with("time.step", "6 h"), folder + "/second");

                assertThat(first.column("A.pressure")).isEqualTo(expected.column("A.pressure"));
                assertThat(second.number("spark-jobs")).isPositive();
            }
            assertThat(spark.parallelize(List.of(1, 2, 3)).count()).isEqualTo(3);
            assertThat(spark.getCheckpointDir().isPresent()).isFalse();
            assertThat(spark.getPersistentRDDs()).isEmpty();
        }
    }

    @Test
    void aCaseIsBuiltKeyByKeyStoppedAndResumed() {
        Fe2Case built = Fe2Case.parse("format: 1", folder)
                .with("mesh.box", "{size: [1, 1], cells: [1, 1]}")
                .with(
                        "materials.rock",
                        "{law: fourier, parameters: {conductivity: 2, density: 2000, specific-heat: 1000}}")
                .with("materials.rock.parameters.source", 2000)
                .with("time", "{analysis: transient, end: 4000, step: 1000}")
                .with("output.probes.A", List.of(0.5, 0.5));
        List<Long> steps = new ArrayList<>();
        Fe2Listener impatient = new Fe2Listener() {
            @Override
            public void note(String line) {
                throw new AssertionError(line);
            }

            @Override
            public void progress(double time, double end, long step) {
                steps.add(step);
            }

            @Override
            public boolean wantsStop() {
                return steps.size() > 2;
            }
        };
        try (Fe2 fe2 = Fe2.embedded()) {
            Fe2Results stopped =
                    fe2.run(built, new Fe2Options().into(folder + "/out").listener(impatient));
            assertThat(stopped.isCompleted()).isFalse();
            assertThat(stopped.times()).containsExactly(1000, 2000);
            fe2.run(built, new Fe2Options().into(stopped.folder()).resume(true));
        }

        Fe2Results results = Fe2Results.open(folder + "/out");
        assertThat(built.check()).isEmpty();
        assertThat(results.columns()).containsExactly("A.temperature");
        assertThat(results.at("A.temperature", 2500)).isCloseTo(22.5, within(1e-9));
        assertThat(results.number("peak-temperature", "value")).isCloseTo(24, within(1e-9));
    }

    @Test
    void everyFailureIsOneKindOfException() {
        Fe2Case bad = Fe2Case.parse(Cases.WALL, folder).with("time.edn", 1);
        try (Fe2 fe2 = Fe2.connect("local[1]")) {
            Stream.<Runnable>of(
                            bad::check,
                            () -> fe2.run(bad, folder + "/out"),
                            () -> fe2.run(Fe2Case.parse(Cases.WALL, folder), new Fe2Options().rve("quick")),
                            () -> Fe2Results.open(folder + "/none"))
                    .forEach(call -> assertThatThrownBy(call::run)
                            .isInstanceOfSatisfying(
                                    Fe2Exception.class,
                                    failure -> assertThat(failure.isBadInput()).isTrue()));
        }
    }
}
