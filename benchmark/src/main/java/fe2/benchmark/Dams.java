package fe2.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The dams of the examples: their time and memory, and how much their results depend on the method. */
record Dams(Programs programs) {
    private static final String DAM = "examples/large-dam.yaml";
    private static final String RANDOM_DAM = "examples/large-dam-random.yaml";
    private static final String NO_SNAPSHOTS = "--set=output.snapshots=none";

    void century(Figures figures) {
        Programs modest = programs.withJava("-Xmx2g");
        describe(figures, "Precomputed", modest.run("precomputed", DAM, List.of()));
        Run tabulated = describe(figures, "Tabulated", modest.run("tabulated", RANDOM_DAM, List.of("--rve=tabulated")));
        Run general = describe(figures, "General", modest.run("general", RANDOM_DAM, List.of()));
        figures.add("Tabulated against general, speed", general.wall() / tabulated.wall());
        compare(figures, "Tabulated against general", tabulated, general);
        figures.add(
                "Largest error in the table's audit",
                tabulated
                        .summary()
                        .getAsJsonObject("table")
                        .get("largest-error")
                        .getAsDouble());
    }

    /** The cracked dam on a mesh of half the element size, and the dam that is built in lifts. */
    void site(Figures figures) {
        Run cracked = describe(
                figures,
                "Cracked dam",
                programs.run("cracked", "examples/cracked-dam.yaml", List.of(mesh("cracked-dam", 2))));
        figures.add("Cracked dam, whole process [solves/s]", cracked.number("rve-solves") / cracked.wall());
        describe(figures, "Gravity dam", programs.run("lifts", "examples/gravity-dam.yaml", List.of()));
    }

    void accuracy(Figures figures) {
        List<String> year = List.of("--set=time.end=1 year", "--set=materials.concrete.rve.size=375 mm");
        compare(
                figures,
                "General against precomputed, first year",
                programs.run("year", DAM, year),
                programs.run("year", DAM, with(year, "--rve=general")));
        List<String> decade = List.of(
                "--set=time.end=10 years",
                NO_SNAPSHOTS,
                "--set=output.every=1 week",
                "--set=output.times=[6 h, 12 h, 1 d, 2 d, 3 d, 4 d, 5 d]");
        compare(
                figures,
                "Half the element size and a tenth of the tolerance, ten years",
                programs.run("decade", DAM, decade),
                programs.run("decade", DAM, with(decade, mesh("large-dam", 2), "--set=time.tolerance=2e-5")));
    }

    void size(Figures figures) {
        List<Run> runs = Stream.of(2.73, 5.93)
                .map(refine -> programs.withJava("-Xmx10g")
                        .run(
                                "size",
                                "examples/dam-3d.yaml",
                                List.of(
                                        mesh("dam-3d", refine),
                                        NO_SNAPSHOTS,
                                        "--set=time={analysis: transient, end: 1 day, step: 3 h}"),
                                true))
                .toList();
        for (Run run : runs) {
            String name = (long) run.number("unknowns") + " unknowns";
            describeSteps(figures, name, run);
        }
        figures.add(
                "Ratio of the times per step",
                runs.get(1).secondsPerStep() / runs.get(0).secondsPerStep());
        figures.add(
                "Ratio of the live heaps", runs.get(1).liveMib() / runs.get(0).liveMib());
    }

    void full(Figures figures) {
        Run run = programs.withJava("-Xmx14g")
                .run(
                        "full",
                        DAM,
                        List.of(
                                "--model=full",
                                NO_SNAPSHOTS,
                                "--set=time={analysis: transient, end: 1 day, step: 3 h}"),
                        true);
        describeSteps(figures, (long) run.number("unknowns") + " unknowns", run);
    }

    private static Run describe(Figures figures, String name, Run run) {
        figures.add(name + ", whole process [s]", run.wall());
        figures.add(name + ", peak resident memory [MiB]", run.residentMib());
        Stream.of("steps", "newton-iterations", "spark-jobs", "rve-solves")
                .forEach(key -> figures.add(name + ", " + key, run.number(key)));
        figures.addPhases(name, run);
        return run;
    }

    private static void describeSteps(Figures figures, String name, Run run) {
        describe(figures, name, run);
        figures.add(name + ", a step [s]", run.secondsPerStep());
        figures.add(name + ", live heap [MiB]", run.liveMib());
        figures.add(
                name + ", linear iterations in a Newton iteration",
                run.number("linear-iterations") / run.number("newton-iterations"));
    }

    private static void compare(Figures figures, String name, Run one, Run other) {
        Stream.of("humidity", "temperature")
                .forEach(field -> figures.add(name + ", largest difference in " + field, one.difference(other, field)));
    }

    /** Returns the option that gives a case a finer mesh. */
    private String mesh(String geometry, double refine) {
        String file = programs.path(geometry + "-" + refine + ".msh");
        if (!Files.exists(Path.of(file))) {
            programs.output(
                    "gmsh",
                    "-3",
                    "-bin",
                    "-setnumber",
                    "refine",
                    "" + refine,
                    "examples/" + geometry + ".geo",
                    "-o",
                    file);
        }
        return "--set=mesh.file=" + file;
    }

    private static List<String> with(List<String> options, String... more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }
}
