package fe2.campaign.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.campaign.Pages;
import fe2.campaign.Setup;
import fe2.campaign.Trial;
import fe2.cluster.Cluster;
import fe2.input.CaseSource;
import fe2.simulation.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SweepTest {
    private static final String SOURCE = "materials.concrete.parameters.source";

    /** After 2000 s, a sealed body is its initial temperature plus a thousandth of its source. */
    private static final String SEALED = Cases.UNIFORM + """
        mesh: {box: {size: [1, 1], cells: [1, 1]}}
        time: {analysis: transient, end: 2000, step: 500}
        output: {probes: {A: [0.5, 0.5]}}
        """;

    @TempDir
    Path folder;

    @Test
    void aGridHasARowForEachCombinationAndAFailedRunItsCause() {
        Runs.Reply reply = sweep(
                SEALED, "--vary", "initial.temperature=10 degC,293.15 K,-300 degC", "--vary", SOURCE + "=1000,3000");
        Output output = new Output(folder.resolve("sweep"));

        assertThat(reply.code()).isZero();
        assertThat(reply.out())
                .isEqualTo(output.text(Sweep.TABLE))
                .startsWith("run,initial.temperature [degC]," + SOURCE + ",status,peak-temperature [degC]");
        assertThat(output.column(Sweep.TABLE, "peak-temperature"))
                .containsExactly(11, 13, 21, 23, Double.NaN, Double.NaN);
        assertThat(reply.out().lines().toList().get(5)).contains("5,-300,1000,failed,", "must be above 0 K");
        assertThat(Pages.keep(output.folder(), "sweep"))
                .contains(
                        "4 of 6 completed",
                        "<td>initial.temperature<td>██████████ 96%<td>4%",
                        "5th to 95th percentile");
    }

    @ParameterizedTest
    @MethodSource("casesOnSpark")
    void aTaskSolvesItsRvesAsARunOnSparkDoes(String yaml, String column) {
        Output run = new Runs(folder).run(yaml, "--set=materials.concrete.rve.seed=2");
        sweep(yaml, "--vary", "materials.concrete.rve.seed=2,3");

        double[] swept = new Output(folder.resolve("sweep")).column(Sweep.TABLE, column);
        assertThat(swept[0]).isEqualTo(run.last(column)).isNotEqualTo(swept[1]);
    }

    static Stream<Arguments> casesOnSpark() {
        return Stream.of(
                Arguments.of(Cases.INERTIAL_PRISM, "B.pressure"),
                Arguments.of(Cases.WALL_WITH_MEMORY.replace("step: auto", "step: 12 h"), "A.hydration"));
    }

    @Test
    void aResumedSweepKeepsItsRunsAndRefusesAnotherCase() throws IOException {
        String sample = "--sample=" + SOURCE + "=uniform:0:1000";
        String first = sweep(SEALED, sample, "--runs=3").out();
        try (Stream<Path> files = Files.list(folder.resolve("sweep"))) {
            Files.writeString(
                    files.filter(file -> file.toString().endsWith(".json"))
                            .findFirst()
                            .orElseThrow(),
                    "{\"format\": 1, \"ori");
        }
        Runs.Reply longer = sweep(SEALED, sample, "--runs=5", "--resume");

        assertThat(longer.err()).contains("2 of 5 runs are kept");
        assertThat(longer.out()).startsWith(first).hasLineCount(6);
        assertThat(sweep(SEALED, sample, "--runs=5").err()).contains("holds earlier results");
        assertThat(sweep(SEALED.replace("2000,", "1000,"), sample, "--runs=5", "--resume")
                        .err())
                .contains("cannot resume");
        assertThat(folder.resolve("sweep").resolve(Sweep.TABLE)).hasContent(longer.out());
    }

    @Test
    void everyFileThatARunNamesTravelsWithIt() throws IOException {
        Runs runs = new Runs(folder);
        List<Path> files = List.of(
                runs.write("a.csv", "t,T [degC]\n0,1\n9999,1"),
                runs.write("b.csv", "t,T [degC]\n0,2\n9999,2"),
                runs.write("case.yaml", SEALED));
        Design design = Design.of(
                List.of(Factor.Listed.read("initial.temperature={csv: a.csv},{csv: b.csv}")), List.of(), 1, 1);
        Setup packed = new Setup(
                        new CaseSource("" + files.get(2), List.of(), List.of(), Map.of()),
                        RunOptions.plain(RunOptions.Model.HOMOGENIZED, Optional.empty()))
                .packed(design.representatives());
        for (Path file : files) {
            Files.delete(file);
        }

        assertThat(new Trial(0, design.assignments(1), new double[0])
                        .run(List.of(packed), Cluster.inThisThread(), Optional.empty(), note -> {})
                        .figures()
                        .get(0)
                        .value())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        uniform:10degC:20degC | 15 | 2.887
        uniform(10, 293.15 degC) | 151.575 | 81.74
        {uniform: {min: 1 m, max: 200 cm}} | 1.5 | 0.2887
        whole:1:4 | 2.5 | 1.118
        normal:59 degF:2 K | 59 | 3.6
        {normal: {mean: 5, cov: 0.1}} | 5 | 0.5
        lognormal:3 MPa:0.2 | 3 | 0.6
        """)
    void samplesHaveTheirMeanAndTheirDeviation(String distribution, double mean, double deviation) {
        double[] values = Design.of(List.of(), List.of(Factor.Drawn.read("a=" + distribution)), 4000, 1)
                .numbers(0);

        assertThat(StatUtils.mean(values)).isCloseTo(mean, within(4 * deviation / Math.sqrt(4000)));
        assertThat(Math.sqrt(StatUtils.variance(values))).isCloseTo(deviation, withinPercentage(5));
    }

    /** For a uniform x, the variance of 15 (x - 1/2)² is 1.25, and that of √5 x is a third of that. */
    @Test
    void anInputThatActsBothWaysStillGetsItsShare() {
        Design design = Design.of(
                List.of(),
                Stream.of("a", "b", "c")
                        .map(key -> Factor.Drawn.read(key + "=uniform:0:1"))
                        .toList(),
                3000,
                7);
        List<double[]> inputs = IntStream.range(0, 3).mapToObj(design::numbers).toList();
        double[] result = IntStream.range(0, 3000)
                .mapToDouble(run -> 15 * Math.pow(inputs.get(0)[run] - 0.5, 2) + Math.sqrt(5) * inputs.get(1)[run])
                .toArray();

        assertThat(inputs.stream()
                        .mapToDouble(input -> Influence.ofDrawn(input, result))
                        .toArray())
                .containsExactly(new double[] {0.75, 0.25, 0}, within(0.04));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --vary=time.edn=1,2 | did you mean 'end'
        --vary=time.end=1:2 | for a range, use --sample
        --sample=time.end=uniform:1:2 | --sample and --runs go together
        --seed=2 | give --vary
        """)
    void whatNoRunCanTakeIsRefusedBeforeAnyWork(String option, String message) {
        Runs.Reply reply = sweep(SEALED, option);

        assertThat(reply.code()).isEqualTo(2);
        assertThat(reply.err()).contains(message);
        assertThat(folder.resolve("sweep")).doesNotExist();
    }

    private Runs.Reply sweep(String yaml, String... options) {
        return Runs.fe2(Stream.concat(
                        Stream.of("sweep", new Runs(folder).write("case.yaml", yaml), "--out", folder.resolve("sweep")),
                        Stream.of(options))
                .toArray());
    }
}
