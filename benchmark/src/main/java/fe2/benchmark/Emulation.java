package fe2.benchmark;

import fe2.law.Field;
import fe2.task.StandIn;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs on clusters that this machine only emulates: Spark is real, but the executors declare many cores, on which a
 * {@link StandIn} sleeps.
 */
record Emulation(Programs programs) {
    private static final int EXECUTORS = 2;

    /** A case with the options that the driver gets, and the changes that make its RVE tiny. */
    private record Work(String name, String file, Field field, List<String> options, List<String> tiny) {}

    /**
     * A step is all that follows the start, so the efficiency is the share of that in which the cores would solve RVEs.
     */
    void crackedDam(Figures figures) {
        String rve = "materials.cracked.rve.min-distance=";
        String file = "examples/cracked-dam.yaml";
        double rate = figures.add(
                "Cracked dam, kernel on one thread [solves/s]",
                Kernels.rate(
                        programs, file, "--set=" + rve + "50 mm", "--material=cracked", "--point=12,12,7.5", "--warm"));
        Work work = new Work(
                "Cracked dam",
                file,
                Field.PRESSURE,
                List.of(
                        "--set=" + rve + "50 mm",
                        programs.mesh("cracked-dam", Double.parseDouble(System.getProperty("refine", "6"))),
                        Dams.NO_SNAPSHOTS),
                List.of(rve + "240 mm"));
        int cores = 256;
        Run run = run(figures, work, cores, rate);
        figures.add(
                "Cracked dam, 256 cores, efficiency [%]",
                100 * run.number("rve-solves") / rate / cores / run.secondsInSteps());
    }

    /** Ten years stand for the century, whose steps are all alike after the first few months. */
    void century(Figures figures) {
        double rate = figures.add(
                "Century, kernel on one thread [solves/s]",
                programs.json("bench", Dams.RANDOM_DAM, List.of("--threads=1"))
                        .get("solves-per-second")
                        .getAsDouble());
        Work work = new Work(
                "Century",
                Dams.RANDOM_DAM,
                Field.HUMIDITY,
                List.of("--set=time.end=10 years"),
                List.of("materials.concrete.rve={generator: voronoi, size: 30 mm, min-distance: 14 mm}"));
        figures.add(
                "Century, 64 cores against 8, speed",
                run(figures, work, 8, rate).secondsInSteps()
                        / run(figures, work, 64, rate).secondsInSteps());
    }

    private Run run(Figures figures, Work work, int cores, double rate) {
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "case",
                Path.of(work.file).toAbsolutePath().toString(),
                "field",
                work.field.name(),
                "changes",
                String.join("\n", work.tiny),
                "seconds",
                "" + 1 / rate));
        String file = programs.path("stand-in.properties");
        try (Writer out = Files.newBufferedWriter(Path.of(file))) {
            settings.store(out, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String classes = Stream.of("benchmark/target/classes", "driver/target/fe2.jar")
                .map(path -> Path.of(path).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        Run run = programs.withClasses(classes)
                .withJava("-Dspark.kryo.registrator=" + StandIn.class.getName() + " -Dspark.executor.extraClassPath="
                        + classes + " -Dspark.executor.extraJavaOptions=-Dfe2.stand-in=" + file)
                .run(
                        "emulated",
                        work.file,
                        Dams.with(
                                work.options,
                                "--master=local-cluster[" + EXECUTORS + "," + cores / EXECUTORS + ",2048]"));
        String name = work.name + ", " + cores + " cores";
        double jobs = run.number("spark-jobs");
        figures.add(name + ", jobs", jobs);
        figures.add(name + ", points", run.number("rve-solves") / jobs);
        figures.add(name + ", an equal share of the RVEs [ms]", 1000 * run.number("rve-solves") / rate / cores / jobs);
        figures.add(name + ", a job [ms]", 1000 * run.seconds("rve") / jobs);
        figures.add(name + ", the driver for each job [ms]", 1000 * (run.secondsInSteps() - run.seconds("rve")) / jobs);
        return run;
    }
}
