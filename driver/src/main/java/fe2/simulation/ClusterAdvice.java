package fe2.simulation;

import fe2.cluster.JobCosts;
import java.util.Optional;

/**
 * How large a cluster a run can use, and how to ask each kind of master for it.
 *
 * @param seconds what the RVEs of one evaluation take on one core
 * @param driverSeconds what the driver takes for it
 * @param solverBytes the memory of one thread's solvers
 * @param sharedBytes the memory that the threads of an executor share
 * @param stateBytes the memory of one version of the state of all RVEs
 */
record ClusterAdvice(
        double seconds,
        double driverSeconds,
        double driverBytes,
        double solverBytes,
        double sharedBytes,
        double stateBytes) {
    private static final double MIB = 1 << 20;

    /** Java and Spark at rest, and the room that a collector needs beyond what is alive. */
    private static final double BASE = 512 * MIB;

    private static final double HEADROOM = 1.4;

    /** The committed version, the trial one, and the one that is being made. */
    private static final int VERSIONS = 3;

    /** Spark caches in this share of its heap, and the batches are dealt by their time and not by their size. */
    private static final double CACHED_SHARE = 0.6;

    private static final double UNEVEN = 1.25;

    /** State that needs a larger heap than this gets more executors instead. */
    private static final double LARGEST_CACHE = 24 * 1024 * MIB;

    private static final int CORES_EACH = 4;

    /** The kinds of cluster, which each have options of their own. */
    enum Master {
        STANDALONE,
        YARN,
        KUBERNETES;

        static Master of(Optional<String> url) {
            return url.map(own -> own.equals("yarn") ? YARN : own.startsWith("k8s:") ? KUBERNETES : STANDALONE)
                    .orElse(STANDALONE);
        }
    }

    static String mebibytes(double bytes) {
        return heap(HEADROOM * bytes);
    }

    String driverMemory() {
        return mebibytes(driverBytes);
    }

    String executorMemory() {
        return heap(HEADROOM * (CORES_EACH * solverBytes + sharedBytes) + cache() / executors());
    }

    String options(Master master) {
        String size =
                switch (master) {
                    case STANDALONE -> "--total-executor-cores " + executors() * CORES_EACH;
                    case YARN -> "--num-executors " + executors();
                    case KUBERNETES -> "--conf spark.executor.instances=" + executors();
                };
        return "--driver-memory " + driverMemory() + " --executor-memory " + executorMemory() + " --executor-cores "
                + CORES_EACH + " " + size;
    }

    String text() {
        if (seconds == 0) {
            return "there is little or nothing to distribute, so run it without a cluster";
        }
        return executors() == 1 || (busyCores() < 4 * CORES_EACH && cache() < LARGEST_CACHE)
                ? "its jobs are short, so one machine is as fast as a cluster"
                : "up to about " + executors() * CORES_EACH + " cores stay busy";
    }

    /** Beyond this, the executors would spend most of their time waiting for the driver. */
    private int busyCores() {
        JobCosts costs = new JobCosts();
        int cores = 1;
        while (seconds / (cores + 1) > driverSeconds + costs.overhead(cores + 1)) {
            cores++;
        }
        return cores;
    }

    private int executors() {
        return (int) Math.max(Math.max(1, busyCores() / CORES_EACH), Math.ceil(cache() / LARGEST_CACHE));
    }

    private double cache() {
        return UNEVEN * VERSIONS * stateBytes / CACHED_SHARE;
    }

    private static String heap(double bytes) {
        return (long) Math.ceil((BASE + bytes) / MIB / 256) * 256 + "m";
    }
}
