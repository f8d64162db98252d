package fe2.benchmark;

import java.util.List;

/** A step of the driver with about a million unknowns: beside FEniCSx, beside the first release, and on one core. */
record LargeMeshes(Programs programs) {
    private static final String FIRST_DAY = "--set=time={analysis: transient, end: 1 day, step: 3 h}";

    /** The temperatures must agree to the digits that the baseline prints. */
    void block(Figures figures) {
        String theirs = programs.with("OMP_NUM_THREADS", "1")
                .output(
                        "mpirun",
                        "--allow-run-as-root",
                        "-n",
                        "2",
                        "/usr/bin/python3",
                        "benchmark/src/main/python/fenics_block.py",
                        "100");
        Run ours = describe(figures, "Block", programs.run("block", "benchmark/cases/block.yaml", List.of()));
        double[] probe = ours.history().column("A.temperature");
        double difference = Math.abs(probe[probe.length - 1] - Programs.find("A = ([\\d.]+)", theirs));
        if (!(figures.add("Block, difference from FEniCSx [K]", difference) < 1e-7)) {
            throw new IllegalStateException("FEniCSx has another temperature: " + theirs);
        }
        figures.add(
                "Block against FEniCSx, speed",
                figures.add("FEniCSx, a step [s]", Programs.find(Programs.LAST_LINE, theirs)) / ours.secondsPerStep());
    }

    void dam(Figures figures) {
        Run small = describe(figures, "Small mesh", dam(programs, 2.73));
        Run large = describe(figures, "Large mesh", dam(programs, 5.93));
        figures.add("Large against small mesh, time", large.secondsPerStep() / small.secondsPerStep());
        figures.add(
                "Large against small mesh, linear iterations",
                large.number("linear-iterations") / small.number("linear-iterations"));
        figures.add(
                "Two cores against one, speed",
                describe(figures, "One core", dam(programs.onOneCore(), 5.93)).secondsPerStep()
                        / large.secondsPerStep());
        Run release = describe(figures, "The release", dam(programs.release(), 5.93));
        figures.add("Large mesh against the release, speed", release.secondsPerStep() / large.secondsPerStep());
        Dams.compare(figures, "Large mesh against the release", large, release);
    }

    void full(Figures figures) {
        describe(
                figures,
                "Full model",
                programs.run("full", Dams.DAM, List.of("--model=full", Dams.NO_SNAPSHOTS, FIRST_DAY)));
    }

    private static Run dam(Programs programs, double refine) {
        return programs.run(
                "size", "examples/dam-3d.yaml", List.of(programs.mesh("dam-3d", refine), Dams.NO_SNAPSHOTS, FIRST_DAY));
    }

    private static Run describe(Figures figures, String name, Run run) {
        Dams.describe(figures, name, run);
        figures.add(name + ", unknowns", run.number("unknowns"));
        figures.add(name + ", a step [s]", run.secondsPerStep());
        figures.add(name + ", linear iterations in a step", run.number("linear-iterations") / run.number("steps"));
        return run;
    }
}
