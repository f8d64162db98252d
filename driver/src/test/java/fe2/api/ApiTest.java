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
import java.util.concurrent.CompletableFuture;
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
        try (JavaSparkContext spark = new JavaSparkContext(callers())) {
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

    /** The second run starts in the first one's second step, and goes on after that has ended and taken its state away. */
    @Test
    void twoRunsWithStateShareAContext() throws Exception {
        Fe2Case wall = Fe2Case.parse(Cases.WALL_WITH_MEMORY, folder).with("time.step", "6 h");
        CompletableFuture<Boolean> secondHasBegun = new CompletableFuture<>();
        try (JavaSparkContext spark = new JavaSparkContext(callers());
                Fe2 one = Fe2.on(spark.sc());
                Fe2 other = Fe2.on(spark.sc())) {
            CompletableFuture<Fe2Results> first = new CompletableFuture<>();
            Fe2Listener releasing = afterFirstStep(() -> {
                secondHasBegun.complete(true);
                first.join();
            });
            CompletableFuture<Fe2Results> second = new CompletableFuture<>();
            first.complete(one.run(
                    wall.with("time.end", "1 day"),
                    new Fe2Options().into(folder + "/first").listener(afterFirstStep(() -> {
                        second.completeAsync(
                                () -> other.run(
                                        wall,
                                        new Fe2Options()
                                                .into(folder + "/second")
                                                .listener(releasing)),
                                task -> new Thread(task).start());
                        CompletableFuture.anyOf(secondHasBegun, second).join();
                    }))));

            assertThat(second.get().column("A.humidity"))
                    .isEqualTo(one.run(wall, folder + "/alone").column("A.humidity"));
            assertThat(spark.getCheckpointDir().isPresent()).isFalse();
        }
    }

    @Test
    void twoEmbeddedInstancesShareSparkAndResultsOutlastTheirFolder() {
        Fe2Case prism = Fe2Case.parse(Cases.INERTIAL_PRISM, folder).with("time.end", "100 h");
        Fe2Options same = new Fe2Options().into(folder + "/same").overwrite(true);
        try (Fe2 outer = Fe2.connect("local[1]")) {
            Fe2Results first = outer.run(prism, same);
            try (Fe2 inner = Fe2.connect("local[1]")) {
                assertThat(inner.run(prism.with("time.end", "50 h"), same).times())
                        .hasSize(1);
            }

            assertThat(first.times()).hasSize(2);
            assertThat(first.number("steps")).isEqualTo(2);
            assertThat(outer.run(prism, same).column("A.pressure")).isEqualTo(first.column("A.pressure"));
        }
    }

    @Test
    void urisAreOpenedWithTheCallersSettingsForHadoop() {
        new Runs(folder).run(Cases.WALL);
        SparkConf settings = callers()
                .set(
                        "spark.hadoop.fs.viewfs.mounttable.site.link./dams",
                        folder.toUri().toString());
        Fe2Results results;
        try (JavaSparkContext spark = new JavaSparkContext(settings);
                Fe2 fe2 = Fe2.on(spark.sc())) {
            results = fe2.run(Fe2Case.load("viewfs://site/dams/case.yaml"), "viewfs://site/dams/mounted");
        }

        assertThat(results.writeReport()).isEqualTo("viewfs://site/dams/mounted/report.html");
        assertThat(new Output(folder.resolve("mounted")).column("A.humidity")).isEqualTo(results.column("A.humidity"));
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

    private static SparkConf callers() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName("caller")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1");
    }

    private static Fe2Listener afterFirstStep(Runnable action) {
        return new Fe2Listener() {
            @Override
            public void note(String line) {}

            @Override
            public void progress(double time, double end, long step) {
                if (step == 1) {
                    action.run();
                }
            }
        };
    }
}
