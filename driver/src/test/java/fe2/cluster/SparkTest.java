package fe2.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.input.CaseFile;
import fe2.model.Rve;
import fe2.model.mesh.ElementType;
import fe2.storage.Contents;
import fe2.storage.Exposure;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.MemoryBatch;
import fe2.task.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkTest {
    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @Test
    void theNumberOfCoresChangesNoDigit() {
        for (String yaml : List.of(Cases.PRISM, Cases.INERTIAL_PRISM.replace("seed: 1", "seed: 1, realizations: 3"))) {
            Output one = runs.run(yaml, "--master", "local[1]");
            assertThat(one.summary("paths.concrete.pressure").getAsString()).isEqualTo("general");
            assertThat(one.number("rve-solves")).isEqualTo(96 * one.number("spark-jobs"));
            assertThat(runs.run(yaml, "--master", "local[3]").history()).isEqualTo(one.history());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "general"})
    void anEvaluationIsOneJobForAllMaterialsRealizationsFluxesAndMemories(String path) {
        runs.write("ring.msh", RingMesh.of(ElementType.QUADRILATERAL4, 4));
        String material =
                "law: htc, preset: dam-concrete, parameters: {a-c1: {lognormal: {mean: 5.56e4, cov: 0.1}}}, rve: "
                        + Runs.RVE;
        String yaml = "mesh: {file: ring.msh}\nboundaries: {inner: {temperature: 10 degC, humidity: 1}}\ntime:"
                + " {analysis: transient, end: 3 h, step: 1 h}\n";

        Output one = runs.run(yaml + "materials: {a: {" + material + "}}");
        Output many = runs.run(
                yaml + "materials: {a: {regions: near, " + material + "}, b: {regions: far, " + material + "}}",
                "--rve=" + path,
                "--set=materials.a.rve.realizations=5",
                "--set=materials.b.rve.realizations=3");

        assertThat(many.number("newton-iterations")).isEqualTo(one.number("newton-iterations"));
        assertThat(many.number("spark-jobs")).isEqualTo(one.number("spark-jobs"));
    }

    @Test
    void anchorsSaveFactorizationsAndCostTheBodyNoIterations() {
        Output warm = runs.run(Cases.INERTIAL_PRISM, "--set", "time.step=12.5 h");
        Output cold = runs.run(Cases.INERTIAL_PRISM, "--set", "time.step=12.5 h", "--cold-starts");
        assertThat(2 * warm.number("rve-factorizations")).isLessThanOrEqualTo(cold.number("rve-factorizations"));
        assertThat(warm.column("A.pressure")).containsExactly(cold.column("A.pressure"), within(1e-3));
        assertThat(warm.number("newton-iterations")).isLessThanOrEqualTo(cold.number("newton-iterations"));
    }

    @Test
    void stateSurvivesMovesRollbacksAndCutsOfTheLineage(@TempDir Path folder) {
        Rve rve = new CaseFile(runs.write("case.yaml", Cases.WALL_WITH_MEMORY).toString(), List.of())
                .materials()
                .get(0)
                .rve();
        // The guess puts one batch in the first partition and seven in the second, which the measurements correct.
        Balancer lopsided = new Balancer(new double[] {100, 1, 1, 1, 1, 1, 1, 1}, 0, new JobCosts());
        Function<Double, List<MemoryBatch>> hours = seconds -> IntStream.range(0, 8)
                .mapToObj(id ->
                        new MemoryBatch(id, 0, List.of(new Exposure(new double[][] {{1}, {290 + id}}, seconds)), true))
                .toList();
        try (Cluster cluster = new Cluster(Optional.of("local[2]"), note -> {})) {
            cluster.keepStateIn(folder.toUri().toString());
            Jobs jobs = new StatefulJobs(
                    new StateKeys(batch -> Optional.of("ages." + batch)),
                    cluster,
                    cluster.context().broadcast(new Catalogue(List.of(), List.of(rve.memory()))),
                    lopsided);
            Outcome[] last = {};
            for (int hour = 0; hour < 30; hour++) {
                assertThat(jobs.submit(hours.apply(1e6), true).get()).isNotEmpty();
                jobs.rollBack();
                last = jobs.submit(hours.apply(3600.0), true).get();
                jobs.commit();
            }
            assertThat(cluster.context().getPersistentRDDs()).hasSize(1);
            for (int id = 0; id < 8; id++) {
                Contents atOnce = rve.memory().new Integrator().evaluate(Batch.NO_STATE, new Exposure[] {
                    new Exposure(new double[][] {{1}, {290 + id}}, 30 * 3600)
                });
                assertThat(last[id].contents().degree(0)[0])
                        .isCloseTo(atOnce.degree(0)[0], within(1e-12))
                        .isGreaterThan(0.1);
            }
        }
    }

    @Property(seed = "1", tries = 200)
    void aPlanDealsEveryBatchOnceAndEvenly(
            @ForAll @IntRange(min = 1, max = 300) int batches,
            @ForAll @IntRange(min = 1, max = 16) int cores,
            @ForAll long seed) {
        double[] cost =
                new SplittableRandom(seed).doubles(batches, 0, 5).map(Math::exp).toArray();
        Balancer balancer =
                new Balancer(DoubleStream.generate(() -> 1).limit(batches).toArray(), 0, new JobCosts());
        balancer.learn(batch -> cost[batch]);
        int[] bounds = balancer.plan(cores);
        assertThat(bounds).startsWith(0).endsWith(batches).isSorted().doesNotHaveDuplicates();
        assertThat(balancer.duration(bounds, cores))
                .isLessThanOrEqualTo(
                        Arrays.stream(cost).sum() / cores + Math.exp(5) + new JobCosts().overhead(bounds.length - 1));
    }

    @Property(seed = "1", tries = 200)
    void moreCoresNeverMakeAPlanSlower(
            @ForAll @IntRange(min = 1, max = 5000) int batches,
            @ForAll @DoubleRange(min = -5, max = 0) double logSeconds,
            @ForAll @DoubleRange(min = -4, max = -2) double logTask) {
        JobCosts costs = new JobCosts();
        IntStream.range(0, 100).forEach(job -> costs.learn(5, 15 * Math.pow(10, logTask)));
        Balancer balancer = new Balancer(
                DoubleStream.generate(() -> Math.pow(10, logSeconds))
                        .limit(batches)
                        .toArray(),
                0,
                costs);

        double[] seconds = IntStream.of(2, 8, 64, 1024)
                .mapToDouble(cores -> balancer.duration(balancer.plan(cores), cores))
                .toArray();

        assertThat(costs.overhead(5)).isCloseTo(15 * Math.pow(10, logTask), withinPercentage(1));
        IntStream.range(1, seconds.length)
                .forEach(i -> assertThat(seconds[i]).isLessThanOrEqualTo(1.05 * seconds[i - 1]));
    }

    @Test
    void interpolatedRvesChangeNoDigitWithTheCoresOrThroughAResume(@TempDir Path folder) {
        String yaml = Cases.PRISM
                .replace("cells: [24, 1]", "cells: [40, 4]")
                .replace("dimension: 2, size: 60 mm", "size: 50 mm");
        Output one = runs.run(yaml, "--master=local[1]");
        Output resumed = new Output(folder.resolve("resumed"));
        runs.attempt(yaml, resumed.folder(), "--master=local[3]", "--set=time.end=200 h");
        runs.attempt(yaml, resumed.folder(), "--master=local[2]", "--resume");

        assertThat(one.number("rve-factorizations")).isLessThan(0.7 * one.number("rve-solves"));
        assertThat(resumed.number("rve-factorizations")).isEqualTo(one.number("rve-factorizations"));
        assertThat(resumed.history()).isEqualTo(one.history());
    }

    @Test
    void aStepTakesLittleMoreThanOneEvaluationForEachStage() {
        String seasons = Cases.PRISM.replace(
                "points: [[0, 0], [500 h, 1 MPa]]", "cosine: {min: 0, max: 0.5 MPa, period: 1000 h}");
        Output general = runs.run(seasons, "--set=time={analysis: transient, end: 1500 h, max-step: 15 h}");
        Output exact = runs.run(
                seasons,
                "--set=time={analysis: transient, end: 1500 h, max-step: 15 h, tolerance: 1e-7}",
                "--rve=tabulated");

        assertThat(general.number("spark-jobs") / general.number("steps")).isBetween(2.0, 2.5);
        assertThat(general.last("B.pressure")).isCloseTo(exact.last("B.pressure"), within(100.0));
        assertThat(general.number("balance-error.pressure")).isLessThan(1e-9);
    }
}
