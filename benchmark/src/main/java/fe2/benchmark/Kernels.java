package fe2.benchmark;

import com.google.gson.JsonObject;
import fe2.commands.study.BenchStates;
import fe2.rve.PointStates;
import fe2.simd.Kernel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The RVE kernel on one thread: beside CHOLMOD, with other laws, and part by part. */
record Kernels(Programs programs) {
    static final String CASE = "benchmark/cases/kernel.yaml";

    private static final String MATERIAL = "--set=materials.concrete.";

    /** An opening that differs at every point, and acts by each conduit's direction. */
    private static final String[] OPENING = {
        "--set=given.opening={formula: 1e-6 * (1 + x)}",
        MATERIAL + "parameters.viscosity={formula: 8.9e-4 / (1 + (1e6 * opening * (1 - ey^2))^3)}",
        "--point=0,0,0"
    };

    private static final String[] INERTIA = {
        MATERIAL + "law=forchheimer", MATERIAL + "parameters.beta=3e20", "--warm", "--gradient=pressure=1e6,-4e5,2e5"
    };

    /** What the two sides may use. */
    enum Instructions {
        WIDEST,
        AVX2
    }

    static double rate(Programs programs, String file, String... options) {
        return bench(programs, file, List.of(options)).get("solves-per-second").getAsDouble();
    }

    void againstBaseline(Figures figures, Instructions instructions) {
        boolean narrow = instructions == Instructions.AVX2;
        Programs limited = limitedTo(instructions);
        String baseline = compile("cholmod_rve", narrow);

        for (int millimetres : new int[] {50, 100, 200}) {
            String lattice = lattice(millimetres);
            String edge = "" + millimetres / 1000.0;
            List<String> rve = rve(millimetres);
            JsonObject ours = bench(limited, CASE, rve);
            TimedSolve timed = new TimedSolve(ours.getAsJsonObject("last-solve"));
            String theirs = limited.output(baseline, lattice, edge, "2", Double.toString(timed.pressure()));
            String size = ours.get("nodes") + " nodes, ";

            double cholmod = figures.add(size + "CHOLMOD [solves/s]", Programs.find(Programs.LAST_LINE, theirs));
            describe(figures, size, ours, cholmod);
            if (millimetres == 100) {
                describe(
                        figures,
                        size + "with a crack opening, ",
                        bench(limited, CASE, Dams.with(rve, OPENING)),
                        cholmod);
            }
            if (millimetres < 200) {
                describe(figures, size + "factorized, ", bench(limited, CASE, Dams.with(rve, "--factorize")), cholmod);
            }
            figures.add(size + "relative difference from the baseline", timed.requireSameAs(theirs));
        }
    }

    /** Forchheimer's law beside Newton's method on CHOLMOD, which follows some of the same points through the same evaluations. */
    void againstNewton(Figures figures) {
        Programs limited = limitedTo(Instructions.WIDEST);
        String baseline = compile("cholmod_newton", false);
        for (int millimetres : new int[] {50, 100}) {
            JsonObject ours = bench(limited, CASE, Dams.with(rve(millimetres), INERTIA));
            TimedSolve timed = new TimedSolve(ours.getAsJsonObject("last-solve"));
            String theirs = limited.output(
                    baseline, lattice(millimetres), "" + millimetres / 1000.0, "2", statesEndingWith(timed));
            String size = ours.get("nodes") + " nodes, ";
            describe(
                    figures,
                    size,
                    ours,
                    figures.add(size + "CHOLMOD [solves/s]", Programs.find(Programs.LAST_LINE, theirs)));
            figures.add(
                    size + "CHOLMOD, factorizations for a solve", Programs.find("([\\d.]+) factorizations", theirs));
            figures.add(size + "relative difference from the baseline", timed.requireSameAs(theirs));
        }
    }

    void laws(Figures figures) {
        double plain = figures.add("van-genuchten [solves/s]", rate(programs, CASE));
        figures.add("forchheimer, cost", plain / rate(programs, CASE, INERTIA));
        figures.add(
                "forchheimer without anchors, cost",
                plain / rate(programs, CASE, INERTIA[0], INERTIA[1], "--factorize"));
        figures.add("van Genuchten as a formula, cost", plain / rate(programs, "benchmark/cases/formula.yaml"));
        figures.add("van-genuchten with a given field, share of the speed", rate(programs, CASE, OPENING) / plain);
        figures.add(
                "htc in the large dam [solves/s]",
                programs.json("bench", "examples/large-dam-random.yaml", List.of("--threads=1"))
                        .get("solves-per-second")
                        .getAsDouble());
        figures.add(
                "van-genuchten on the plain kernel, cost", plain / rate(programs.withJava("-Dfe2.kernel=plain"), CASE));
    }

    static void parts(Figures figures) {
        try {
            new Runner(new OptionsBuilder()
                            .include("KernelParts")
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run()
                    .forEach(result -> figures.add(
                            result.getParams().getParam("millimetres") + " mm, "
                                    + result.getPrimaryResult().getLabel() + " [µs for all lanes]",
                            result.getPrimaryResult().getScore()));
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void describe(Figures figures, String name, JsonObject ours, double baseline) {
        figures.add(
                name + "ratio",
                figures.add(
                                name + "fe2 [solves/s]",
                                ours.get("solves-per-second").getAsDouble())
                        / baseline);
        figures.add(
                name + "factorized [%]",
                100 * ours.get("factorizations-per-solve").getAsDouble());
        figures.add(name + "set-up [s]", ours.get("set-up-seconds").getAsDouble());
        figures.add(name + "shared memory [MiB]", ours.get("shared-bytes").getAsDouble() / (1 << 20));
        figures.add(
                name + "memory of a thread [MiB]", ours.get("workspace-bytes").getAsDouble() / (1 << 20));
    }

    private static JsonObject bench(Programs programs, String file, List<String> options) {
        return programs.json(
                "bench",
                file,
                Stream.concat(Stream.of("--at=pressure=1e4:1e6", "--threads=1", "--seconds=2"), options.stream())
                        .toList());
    }

    private Programs limitedTo(Instructions instructions) {
        if (instructions == Instructions.AVX2) {
            return programs.withJava("-XX:UseAVX=2").with("OPENBLAS_CORETYPE", "Haswell");
        }
        // OpenBLAS leaves AVX-512 unused on a processor that is newer than it is.
        return Kernel.preferred().lanes() == 8 ? programs.with("OPENBLAS_CORETYPE", "SkylakeX") : programs;
    }

    /** Returns a file with the states of some points of the benchmark, each through a few evaluations, and then that of a solve. */
    private String statesEndingWith(TimedSolve last) {
        BenchStates source =
                new BenchStates(new double[][] {{1e4, 1e6}}, new double[0], new double[] {1e6, -4e5, 2e5}, true);
        List<PointStates> evaluations =
                LongStream.range(0, 11).mapToObj(source::of).toList();
        List<String> rows = new ArrayList<>(List.of("point,pressure,x,y,z"));
        for (int sample = 0; sample < 1024; sample++) {
            int point = (int) (10_125L * sample % BenchStates.POINTS);
            evaluations.forEach(states -> rows.add(point + ","
                    + DoubleStream.of(
                                    states.value(point, 0),
                                    states.gradient(point, 0),
                                    states.gradient(point, 1),
                                    states.gradient(point, 2))
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(","))));
        }
        rows.add(
                "-1," + last.pressure() + "," + Arrays.toString(last.gradient()).replaceAll("[]\\[ ]", ""));
        try {
            return Files.write(Path.of(programs.path("states.csv")), rows).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> rve(int millimetres) {
        String edge = "" + millimetres / 1000.0;
        return List.of(
                MATERIAL + "rve.cell=" + List.of(edge, edge, edge),
                MATERIAL + "rve.nodes=" + lattice(millimetres) + "/nodes.csv",
                MATERIAL + "rve.conduits=" + lattice(millimetres) + "/conduits.csv");
    }

    private String lattice(int millimetres) {
        if (millimetres < 200) {
            return Path.of("benchmark/cases/voronoi-3d-" + millimetres)
                    .toAbsolutePath()
                    .toString();
        }
        String folder = programs.path("lattice-" + millimetres);
        if (!Files.exists(Path.of(folder))) {
            programs.json(
                    "rve",
                    "examples/prism-unsaturated.yaml",
                    List.of(MATERIAL + "rve.size=" + millimetres + " mm", "--save=" + folder));
        }
        return folder;
    }

    private String compile(String name, boolean narrow) {
        String program = programs.path(name);
        programs.output(
                "g++",
                "-O3",
                narrow ? "-march=haswell" : "-march=native",
                "-I/usr/include/suitesparse",
                "benchmark/src/main/cpp/" + name + ".cpp",
                "-lcholmod",
                "-o",
                program);
        return program;
    }
}
