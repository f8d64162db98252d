package fe2.benchmark;

import java.util.List;

/** Whole runs on the general path against the kernel's own rate, and the cost of a job that has next to no work. */
record Throughput(Programs programs) {
    private static final String CASE = "benchmark/cases/throughput.yaml";
    private static final String TWO_EXECUTORS = "local-cluster[2,1,2048]";

    void measure(Figures figures) {
        double kernel = figures.add("Kernel on one thread [solves/s]", Kernels.rate(programs, Kernels.CASE));
        double embedded = rate(figures, "Embedded on two cores", "local[2]");
        figures.add("Embedded, share of twice the kernel [%]", 100 * embedded / (2 * kernel));
        figures.add(
                "Kernel on two threads, share of twice one [%]",
                100
                        * programs.json("bench", Kernels.CASE, List.of("--at=pressure=1e4:1e6", "--threads=2"))
                                .get("solves-per-second")
                                .getAsDouble()
                        / (2 * kernel));
    }

    void executors(Figures figures) {
        double one = rate(figures, "One executor", "local-cluster[1,1,2048]");
        figures.add("Two executors against one", rate(figures, "Two executors", TWO_EXECUTORS) / one);
    }

    void overhead(Figures figures) {
        figures.add("A job, embedded [ms]", idleJob("local[2]"));
        figures.add("A job on two executors [ms]", idleJob(TWO_EXECUTORS));
    }

    /** Returns the milliseconds of a job on a row of elements whose RVE has some twenty nodes. */
    private double idleJob(String master) {
        Run run = programs.run(
                "idle",
                "examples/prism-unsaturated.yaml",
                List.of(
                        "--master=" + master,
                        "--set=mesh.box.cells=[16, 1]",
                        "--set=time.step=1 h",
                        "--set=materials.concrete.rve.dimension=2",
                        "--set=materials.concrete.rve.size=40 mm"));
        return 1000 * run.seconds("rve") / run.number("spark-jobs");
    }

    private double rate(Figures figures, String name, String master) {
        Run run = programs.run("throughput", CASE, List.of("--master=" + master));
        figures.add(name + ", jobs", run.number("spark-jobs"));
        figures.add(name + ", whole process [s]", run.wall());
        figures.addPhases(name, run);
        return figures.add(name + " [solves/s]", run.number("rve-solves") / run.wall());
    }
}
