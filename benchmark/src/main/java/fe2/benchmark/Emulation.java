package fe2.benchmark;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import fe2.rve.PointFluxes;
import fe2.task.StandIn;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs on clusters that this machine only emulates: Spark is real, but the executors declare many cores, on which a
 * {@link StandIn} sleeps. Three JVMs then compile their code on the driver's two cores, so only the later part of each
 * run counts.
 */
record Emulation(Programs programs) {
    private static final int EXECUTORS = 2;

    /** An anchor costs a solve without shortcuts, and for its other samples about as much as so many with them. */
    private static final double SOLVES_FOR_SAMPLES = 32;

    /**
     * A case, and what {@code fe2 bench} has found for its RVE.
     *
     * @param rate the solves of one core in a second
     * @param anchor the seconds that an anchor takes
     * @param start the seconds that an executor loses once, until Java has compiled the kernel
     */
    private record Work(
            String name,
            String file,
            List<String> options,
            JsonObject bench,
            double rate,
            double anchor,
            double start) {

        double input() {
            return bench.getAsJsonObject("last-solve").getAsJsonObject("at").entrySet().stream()
                    .reduce((first, second) -> second)
                    .orElseThrow()
                    .getValue()
                    .getAsDouble();
        }

        String tensor() {
            JsonArray rows = bench.getAsJsonObject("last-solve").getAsJsonArray("conductivity");
            String[] entries = new String[PointFluxes.TENSOR];
            for (int ij = 0; ij < 9; ij++) {
                entries[PointFluxes.symmetric(ij / 3, ij % 3)] =
                        rows.get(ij / 3).getAsJsonArray().get(ij % 3).toString();
            }
            return String.join(",", entries);
        }
    }

    /**
     * The dam grows with the cores, of which each has about 1,150 points. The efficiency is the share of the time in which they
     * solve RVEs.
     */
    void crackedDam(Figures figures) {
        String file = "examples/cracked-dam.yaml";
        String rve = "--set=materials.cracked.rve.min-distance=50 mm";
        // How many iterations its RVEs need only shows in a real run.
        Run real = programs.run(
                "cracked",
                file,
                List.of(rve, programs.mesh("cracked-dam", 3), "--set=time.end=2 years", "--master=local[2]"));
        double rate = real.later(part -> part.number("rve-solves")) / real.later(part -> part.seconds("rve")) / 2;
        JsonObject cold = programs.json(
                "bench",
                file,
                List.of(rve, "--point=12,12,7.5", "--threads=1", "--factorize", "--gradient=pressure=2e4,0,0"));
        double anchor = figures.add(
                "Cracked dam, an anchor [s]",
                1 / cold.get("solves-per-second").getAsDouble() + SOLVES_FOR_SAMPLES / rate);
        double start = figures.add(
                "Cracked dam, the start of an executor [s]",
                real.seconds("rve") - real.number("rve-solves") / rate / 2);
        for (int cores : new int[] {64, 256, 1024}) {
            List<String> options = List.of(
                    rve,
                    programs.mesh("cracked-dam", 8 * Math.cbrt(cores / 256.0)),
                    Dams.NO_SNAPSHOTS,
                    "--set=time.end=2 years");
            run(figures, new Work("Cracked dam", file, options, cold, rate, anchor, start), cores);
        }
    }

    /** Eight years stand for the century, whose steps are all alike after the first few months. */
    void century(Figures figures) {
        JsonObject bench = programs.json("bench", Dams.RANDOM_DAM, List.of("--threads=1"));
        Work work = new Work(
                "Century",
                Dams.RANDOM_DAM,
                List.of("--set=time.end=8 years"),
                bench,
                bench.get("solves-per-second").getAsDouble(),
                0,
                0);
        figures.add("Century, 64 cores against 8, speed", run(figures, work, 8) / run(figures, work, 64));
    }

    /** Returns the seconds of an evaluation. */
    private double run(Figures figures, Work work, int cores) {
        String classes = Stream.of("benchmark/target/classes", "driver/target/fe2.jar")
                .map(path -> Path.of(path).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        Run run = programs.withClasses(classes)
                .withJava("-Dspark.kryo.registrator=" + StandIn.class.getName() + " -Dspark.executor.extraClassPath="
                        + classes + " -Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1")
                .with(
                        "JAVA_TOOL_OPTIONS",
                        "-Dfe2.stand-in.tensor=" + work.tensor() + " -Dfe2.stand-in.seconds=" + 1 / work.rate
                                + " -Dfe2.stand-in.input=" + work.input() + " -Dfe2.stand-in.anchor=" + work.anchor)
                .run(
                        "emulated",
                        work.file,
                        Dams.with(
                                work.options,
                                "--master=local-cluster[" + EXECUTORS + "," + cores / EXECUTORS + ",2048]"));
        String name = work.name + ", " + cores + " cores, ";
        double jobs = run.later(part -> part.number("spark-jobs"));
        double points = figures.add(name + "points", run.later(part -> part.number("rve-solves")) / jobs);
        double whole = run.later(Run::secondsInSteps) / jobs;
        double job = figures.add(name + "a job [s]", run.later(part -> part.seconds("rve")) / jobs);
        figures.add(name + "the driver between two jobs [s]", whole - job);
        figures.add(name + "one core [solves/s]", work.rate);
        figures.add(
                name + "efficiency [%]",
                100
                        * figures.add(name + "an equal share of the RVEs [s]", points / work.rate / cores)
                        / (whole + work.start / run.number("spark-jobs")));
        return whole;
    }
}
