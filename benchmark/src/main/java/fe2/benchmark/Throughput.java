package fe2.benchmark;

import java.util.List;

/** Whole runs on the general path against the kernel's own rate, and the cost of a job that has next to no work. */
record Throughput(Programs programs) {
    private static final String CASE = "benchmark/cases/throughput.yaml";

    void measure(Figures figures) {
        double kernel = figures.add("Kernel on one thread [solves/s]", Kernels.rate(programs, Kernels.CASE));
        double embedded = rate(figures, "Embedded on two cores", "local[2]");
        figures.add("Embedded, share of twice the kernel [%]", 100 * embedded / (2 * kernel));
        double one = rate(figures, "One executor", "local-cluster[1,1,2048]");
        figures.add("Two executors against one", rate(figures, "Two executors", "local-cluster[2,1,2048]") / one);
        for (String master : List.of("local[2]", "local-cluster[2,1,2048]")) {
            Run idle = programs.run(
                    "idle",
                    CASE,
                    List.of("--master=" + master, "--set=mesh.box.cells=[16, 1]", "--set=time.step=0.5 h"));
            figures.add(
                    "A job of 64 points on " + master + " [ms]",
                    1000 * idle.seconds("rve") / idle.number("spark-jobs"));
        }
    }

    private double rate(Figures figures, String name, String master) {
        Run run = programs.run("throughput", CASE, List.of("--master=" + master));
        figures.add(name + ", jobs", run.number("spark-jobs"));
        figures.add(name + ", whole process [s]", run.wall());
        figures.addPhases(name, run);
        return figures.add(name + " [solves/s]", run.number("rve-solves") / run.wall());
    }
}
