package fe2.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.Scripts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own shows: separate executors, signals, locales and a JVM without vectors. */
class LauncherIT {
    private static final Path FE2 = Runs.ROOT.resolve("scripts/fe2");

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void twoExecutorProcessesGiveTheSameHistoryAndNoNoise() throws Exception {
        Output here = new Runs(folder).run(Cases.INERTIAL_PRISM, "--master=local[1]");
        Runs.Reply reply = Scripts.start(folder, "fe2", "run", "case.yaml", "--master", "local-cluster[2,1,1024]")
                .await();

        assertThat(reply.out()).as(reply.err()).isEqualTo("results/case\n");
        assertThat(reply.err().lines()).allMatch(line -> line.matches(" *\\d+% .*"));
        Output there = new Output(folder.resolve("results/case"));
        assertThat(there.history()).isEqualTo(here.history());
        assertThat(there.summary("kernel")).isEqualTo(here.summary("kernel"));
    }

    @Test
    void classesComeFromTheArchiveThatTheBuildHasMade() throws Exception {
        Path log = folder.resolve("classes.log");
        Scripts.start(folder, Map.of("FE2_JAVA_OPTS", "-Xlog:class+load:file=" + log), FE2, "--version")
                .succeed();

        assertThat(log).content().contains("fe2.cli.Main source: shared objects file");
    }

    @Test
    void aSignalLeavesACheckpointToResumeFrom() throws Exception {
        Runs runs = new Runs(folder);
        String yaml = Cases.INERTIAL_PRISM.replace("step: 50 h", "step: 10 h");
        Output whole = runs.run(yaml);
        Output stopped = new Output(folder.resolve("stopped"));
        Scripts.Running run = Scripts.start(folder, "fe2", "run", "case.yaml", "--out", stopped.folder());
        run.awaitRows(stopped.folder(), 3);
        run.process().destroy();

        assertThat(run.await().err()).contains("--resume");
        assertThat(stopped.summary("status").getAsString()).isEqualTo("interrupted");
        assertThat(runs.attempt(yaml, stopped.folder(), "--resume").err()).doesNotContain("step 0,");
        assertThat(stopped.history()).isEqualTo(whole.history());
    }

    @ParameterizedTest
    @CsvSource({"de, DE", "tr, TR"})
    void aLocaleChangesNothing(String language, String country) throws Exception {
        String yaml = Cases.WALL.replace("initial", "INITIAL");
        Output plain = new Runs(folder).run(yaml);
        Scripts.start(
                        folder,
                        Map.of("FE2_JAVA_OPTS", "-Duser.language=" + language + " -Duser.country=" + country),
                        FE2,
                        "run",
                        "case.yaml")
                .succeed();

        for (String name : List.of("history.csv", "steps.csv", "fields.pvd", "fields-000002.vtu")) {
            assertThat(new Output(folder.resolve("results/case")).text(name)).isEqualTo(plain.text(name));
        }
    }

    @Test
    void thePlainKernelSaysThatItIsInUse() throws Exception {
        Output vector = new Runs(folder).run(Cases.PRISM);
        Runs.Reply reply = Scripts.start(folder, Map.of("FE2_JAVA_OPTS", "-Dfe2.kernel=plain"), FE2, "run", "case.yaml")
                .await();

        assertThat(reply.err()).contains("the kernel is plain, because");
        assertThat(new Output(folder.resolve("results/case")).column("B.pressure"))
                .containsExactly(vector.column("B.pressure"), within(1e-4));
    }

    @Test
    void aTerminalGetsABarWithTheTimeLeft() throws Exception {
        new Runs(folder).write("case.yaml", Cases.PRISM);
        Runs.Reply reply = Scripts.start(
                        folder, Map.of("FE2_JAVA_OPTS", "-Dfe2.terminal=true"), FE2, "run", "case.yaml")
                .await();

        assertThat(reply.err())
                .containsPattern("\r.*\\[=+ +] step \\d+, .*, about .* left")
                .endsWith("100%  [====================] step 10, 20.8 days of 20.8 days\n");
    }

    /** As texts in memory, these 600,000 rows would need five times the heap. */
    @Tag("slow")
    @Test
    void theReportOfALargeTableNeedsLittleMemory() throws Exception {
        new Runs(folder).write("case.yaml", Cases.HEAT + """
      mesh: {box: {size: [1, 1], cells: [10, 1]}}
      boundaries: {left: {temperature: 0 degC}}
      time: {analysis: transient, end: 600 days, step: 1 day}
      output: {every: 1 day, snapshots: none, profiles: {a: {from: [0, 0], to: [1, 0], points: 1000}}}
      """);

        Scripts.start(folder, Map.of("FE2_JAVA_OPTS", "-Xmx48m"), FE2, "run", "case.yaml")
                .succeed();

        assertThat(new Output(folder.resolve("results/case")).text("report.html"))
                .contains("a: Temperature", "600 days");
    }

    /** The mesh is large enough for every loop to be split, and for multigrid levels that outlive a step. */
    @Tag("slow")
    @Test
    void neitherTheDriversCoresNorAResumeChangeADigit() throws Exception {
        new Runs(folder).write("case.yaml", """
         mesh: {box: {size: [10, 10, 5], cells: [30, 30, 24]}}
         materials: {concrete: {law: {temperature: {conductivity: 2 * (1 + 0.003 * (T - 283.15)), storage: 2.4e6 * T}}}}
         initial: {temperature: 50 degC}
         boundaries: {left: {temperature: 10 degC}, top: {temperature: {ambient: 10 degC, transfer: 10}}}
         time: {analysis: transient, end: 40 days, step: 10 days}
         output: {probes: {A: [2, 8, 2]}}
         """);

        Scripts.start(
                        folder,
                        Map.of("FE2_JAVA_OPTS", "-XX:ActiveProcessorCount=1"),
                        FE2,
                        "run",
                        "case.yaml",
                        "--out",
                        "one")
                .succeed();
        Map<String, String> five = Map.of("FE2_JAVA_OPTS", "-XX:ActiveProcessorCount=5");
        Scripts.start(folder, five, FE2, "run", "case.yaml", "--out", "five", "--set", "time.end=20 days")
                .succeed();
        Scripts.start(folder, five, FE2, "run", "case.yaml", "--out", "five", "--resume")
                .succeed();

        for (String name : List.of("history.csv", "steps.csv")) {
            assertThat(new Output(folder.resolve("five")).text(name))
                    .isEqualTo(new Output(folder.resolve("one")).text(name));
        }
    }

    @Tag("slow")
    @Test
    void aProgramThatHasNotSetUpItsLoggingHearsNothingFromSpark() throws Exception {
        Runs runs = new Runs(folder);
        runs.write("case.yaml", Cases.INERTIAL_PRISM.replace("end: 500 h", "end: 50 h"));
        runs.write("Quiet.java", """
        class Quiet {
            public static void main(String[] arguments) {
                try (fe2.api.Fe2 engine = fe2.api.Fe2.embedded()) {
                    engine.run(fe2.api.Fe2Case.load("case.yaml"), "quiet");
                }
            }
        }
        """);
        Path target = Runs.ROOT.resolve("driver/target");

        Runs.Reply reply = Scripts.start(
                        folder,
                        Map.of(),
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "@" + Runs.ROOT.resolve("conf/jvm.options"),
                        "-Xmn8m",
                        Scripts.QUICK_START,
                        "-cp",
                        target.resolve("fe2.jar") + ":" + target.resolve("spark/jars/*"),
                        "Quiet.java")
                .await();

        assertThat(new Output(folder.resolve("quiet")).number("spark-jobs")).isPositive();
        assertThat((reply.out() + reply.err()).lines()).allMatch(line -> line.matches("(?i).*(incubat|1 warning).*"));
    }
}
