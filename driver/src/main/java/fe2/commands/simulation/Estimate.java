package fe2.commands.simulation;

import fe2.commands.simulation.RunOptions.RvePath;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Neighbours;
import fe2.output.Json;
import fe2.output.plot.Svg;
import fe2.rve.Network;
import fe2.rve.RveProblem;
import fe2.solver.algebra.NodePattern;
import fe2.solver.balance.BalanceSystem;
import fe2.sparse.Ordering;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a run will need, from its case alone. */
public final class Estimate {
    private static final double MIB = 1 << 20;
    /** Java and Spark at rest, and the room that a collector needs beyond what is alive. */
    private static final double BASE = 512 * MIB;

    private static final double HEADROOM = 1.5;
    /** The committed version, the trial one, and the one that is being made. */
    private static final int VERSIONS = 3;
    /** A job with less work than this for each core spends over a tenth of its time on being launched. */
    private static final double JOB_SECONDS = 0.25;
    /** A core's usual rate in a factorization, and what a solve costs for each conduit besides. */
    private static final double FLOPS = 35e9;

    private static final double CONDUIT_SECONDS = 1.4e-8;
    /** What the driver spends in an evaluation on each entry of each point's element matrix, with the linear solver. */
    private static final double ENTRY_SECONDS = 4.5e-9;

    private static final int CORES_EACH = 4;
    /** A node of the full model with its conduits, their shapes while it is built, and its rows for each field. */
    private static final double FULL_NODE_BYTES = 2500;

    private final Map<String, Object> answer = new LinkedHashMap<>();
    private double solverBytes;
    private double stateBytes;
    private double seconds;
    private double driverSeconds;
    private long solves;

    public Estimate(PreparedRun prepared) {
        Case whole = prepared.model();
        Case model = prepared.options().model() == RunOptions.Model.FULL ? whole : whole.on(whole.subdivision());
        int fields = model.fields().size();
        if (prepared.options().model() == RunOptions.Model.FULL) {
            Lattice sample = model.materials().get(0).rve().lattice();
            double volume = model.mesh().elements().stream()
                    .flatMapToDouble(
                            element -> Arrays.stream(model.mesh().map(element).integrals()))
                    .sum();
            double nodes = volume
                    * (sample.dimension() == 3 ? model.mesh().thickness() : 1)
                    * sample.nodes()
                    / sample.cellVolume();
            answer.putAll(Json.object(
                    "unknowns",
                    Math.round(nodes) * fields,
                    "driver-memory",
                    mebibytes(nodes * FULL_NODE_BYTES * (1 + fields))));
            return;
        }
        long[] points = new long[model.materials().size()];
        double driverBytes = 0;
        for (int number = 0; number < model.materialOf().length; number++) {
            ElementType type = model.mesh().elements().get(number).type();
            int nodes = type.nodeCount();
            points[model.materialOf()[number]] += type.integrationPoints().size();
            driverSeconds += ENTRY_SECONDS * type.integrationPoints().size() * nodes * nodes * fields * fields;
            // Gradients, states and fluxes at the points, and offsets.
            driverBytes += 8.0 * type.integrationPoints().size() * (3 * nodes + 2 + fields * (12 + 5 * fields))
                    + 4.0 * nodes * nodes
                    + 300;
        }
        long unknowns = model.unknowns();
        long total = Arrays.stream(points).sum();
        IntStream.range(0, points.length)
                .forEach(material -> add(
                        prepared,
                        model.materials().get(material),
                        points[material],
                        (double) model.mesh().nodes() * points[material] / total));
        answer.putAll(Json.object(
                "unknowns",
                unknowns,
                "elements",
                whole.materialOf().length,
                "integration-points",
                total,
                "paths",
                prepared.paths()));
        answer.put(
                "rve-nodes",
                model.materials().stream()
                        .filter(material -> !material.rve().isContinuum())
                        .collect(Collectors.toMap(
                                Material::name,
                                material -> material.rve().lattice().nodes(),
                                (a, b) -> a,
                                LinkedHashMap::new)));
        advise(driverBytes
                + BalanceSystem.bytes(new NodePattern(new Neighbours(model.mesh()).couplings(), fields))
                + stateBytes);
    }

    public Map<String, Object> json() {
        return answer;
    }

    private void add(PreparedRun prepared, Material material, long points, double nodes) {
        Rve rve = material.rve();
        List<Field> general = rve.law().fields().stream()
                .filter(field -> !rve.isContinuum()
                        && Paths.choose(rve, field, prepared.options().rve()) == RvePath.GENERAL)
                .toList();
        if (!general.isEmpty()) {
            Network network = new Network(rve.lattice(), Ordering.Effort.QUICK);
            for (Field field : general) {
                RveProblem problem = rve.problem(field, network);
                solverBytes += (double) problem.workspaceBytes()
                        * material.realizations().size();
                stateBytes += (double) Double.BYTES * points * problem.warmStartLength();
                seconds += (double) points
                        * (problem.isNonlinear() ? 3 : 1)
                        * (network.flops() / FLOPS + rve.lattice().conduits() * CONDUIT_SECONDS);
                solves += points;
            }
        }
        if (rve.averageStorage().isEmpty()) {
            stateBytes += Double.BYTES * nodes * rve.memory().stateLength();
            seconds += nodes * rve.lattice().nodes() * 10 * CONDUIT_SECONDS;
        }
    }

    private void advise(double driverBytes) {
        answer.putAll(Json.object("rve-solves-per-iteration", solves, "driver-memory", mebibytes(driverBytes)));
        // Beyond this, the executors would mostly wait for the driver.
        int cores = (int) (seconds / Math.max(JOB_SECONDS, driverSeconds));
        int executors = Math.max(1, cores / CORES_EACH);
        if (seconds > 0) {
            String memory = mebibytes(CORES_EACH * solverBytes + VERSIONS * stateBytes / executors);
            answer.putAll(Json.object(
                    "core-seconds-per-iteration",
                    Double.parseDouble(Svg.number(seconds, 2)),
                    "rve-state-bytes",
                    (long) stateBytes,
                    "executor-memory",
                    memory));
            answer.put(
                    "spark-submit",
                    "--driver-memory " + mebibytes(driverBytes) + " --executor-memory " + memory + " --executor-cores "
                            + CORES_EACH + " --total-executor-cores " + executors * CORES_EACH);
        }
        answer.put(
                "advice",
                seconds == 0
                        ? "there is little or nothing to distribute, so run it without a cluster"
                        : cores < 2 * CORES_EACH
                                ? "its jobs are short, so one machine is as fast as a cluster"
                                : "up to about " + executors * CORES_EACH + " cores stay busy");
    }

    private static String mebibytes(double bytes) {
        return (long) Math.ceil((BASE + HEADROOM * bytes) / MIB / 256) * 256 + "m";
    }
}
