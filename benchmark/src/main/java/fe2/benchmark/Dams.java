package fe2.benchmark;

import java.util.List;
import java.util.stream.Stream;

/** The dams of the examples: their time and memory, and how much their results depend on the method. */
record Dams(Programs programs) {
    static final String DAM = "examples/large-dam.yaml";
    static final String RANDOM_DAM = "examples/large-dam-random.yaml";
    static final String NO_SNAPSHOTS = "--set=output.snapshots=none";

    /** The century with one tensor for each field. */
    void precomputed(Figures figures) {
        againstRelease(figures, "Precomputed", DAM, List.of(), "humidity", "temperature");
    }

    /** Ten years on the general path. */
    void decade(Figures figures) {
        againstRelease(figures, "Ten years", RANDOM_DAM, List.of("--set=time.end=10 years"), "humidity", "temperature");
    }

    /** Runs in which no RVE can be interpolated. */
    void nonlinear(Figures figures) {
        describe(figures, "Forchheimer", programs.run("prism", "benchmark/cases/forchheimer.yaml", List.of()));
        describe(
                figures,
                "Cracked dam",
                programs.run(
                        "cracked",
                        "examples/cracked-dam.yaml",
                        List.of(programs.mesh("cracked-dam", 2), "--set=materials.cracked.rve.min-distance=50 mm")));
        describe(figures, "Three variables", programs.run("three", "benchmark/cases/three-variables.yaml", List.of()));
    }

    void century(Figures figures) {
        Programs modest = programs.withJava("-Xmx2g");

        Run tabulated = describe(figures, "Tabulated", modest.run("tabulated", RANDOM_DAM, List.of("--rve=tabulated")));
        Run general = describe(figures, "General", modest.run("general", RANDOM_DAM, List.of()));
        figures.add("General, evaluations in a step", general.number("spark-jobs") / general.number("steps"));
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

    /** The dam that is built in lifts. */
    void site(Figures figures) {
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
                programs.run("decade", DAM, with(decade, programs.mesh("large-dam", 2), "--set=time.tolerance=2e-5")));
    }

    /** Both run the same case file, and so the same mesh. */
    private void againstRelease(Figures figures, String name, String file, List<String> options, String... fields) {
        Run release =
                describe(figures, name + " in the release", programs.release().run("release", file, options));
        Run now = describe(figures, name, programs.run("now", file, options));
        figures.add(name + " against the release, speed", release.wall() / now.wall());
        Stream.of(fields)
                .forEach(field -> figures.add(
                        name + " against the release, largest difference in " + field, now.difference(release, field)));
    }

    static Run describe(Figures figures, String name, Run run) {
        figures.add(name + ", whole process [s]", run.wall());
        figures.add(name + ", peak resident memory [MiB]", run.residentMib());
        Stream.of("steps", "newton-iterations", "spark-jobs", "rve-solves")
                .forEach(key -> figures.add(name + ", " + key, run.number(key)));
        figures.addPhases(name, run);
        return run;
    }

    static void compare(Figures figures, String name, Run one, Run other) {
        Stream.of("humidity", "temperature")
                .forEach(field -> figures.add(name + ", largest difference in " + field, one.difference(other, field)));
    }

    static List<String> with(List<String> options, String... more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }
}
