package fe2.simulation;

import fe2.base.text.Digits;
import fe2.base.text.Names;
import fe2.lattice.Lattice;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.model.mesh.ElementType;
import fe2.output.Json;
import fe2.rve.AnchorCells;
import fe2.rve.Atlas;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.RveProblem;
import fe2.rve.SolveMethod;
import fe2.simulation.RunOptions.RvePath;
import fe2.solver.algebra.NodePattern;
import fe2.solver.balance.BalanceSystem;
import fe2.sparse.Ordering;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a run will need, from its case alone. */
public final class Estimate {
    /**
     * What two cores of the driver spend in an evaluation: on each entry of each point's element matrix, and on each
     * unknown.
     */
    private static final double ENTRY_SECONDS = 0.7e-9;

    private static final double UNKNOWN_SECONDS = 1.2e-6;

    /** An element with its nodes, its batch and its place in the indexes, besides its offsets. */
    private static final double ELEMENT_BYTES = 300;
    /** A node of the full model with its conduits, their shapes while it is built, and its rows for each field. */
    private static final double FULL_NODE_BYTES = 2500;

    private final Map<String, Object> answer = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> methods = new LinkedHashMap<>();
    private double solverBytes;
    private double stateBytes;
    private double keptBytes;
    private double sharedBytes;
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
                    ClusterAdvice.mebibytes(nodes * FULL_NODE_BYTES * (1 + fields))));
            return;
        }
        long[] points = new long[model.materials().size()];
        double driverBytes = 0;
        for (int number = 0; number < model.materialOf().length; number++) {
            ElementType type = model.mesh().elements().get(number).type();
            int nodes = type.nodeCount();
            points[model.materialOf()[number]] += type.integrationPoints().size();
            driverSeconds += ENTRY_SECONDS * type.integrationPoints().size() * nodes * nodes * fields;
            driverBytes += ELEMENT_BYTES + Character.BYTES * nodes * nodes;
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
        NodePattern pattern = new NodePattern(model.mesh().neighbours().couplings(), fields);
        advise(
                new ClusterAdvice(
                        seconds,
                        driverSeconds + UNKNOWN_SECONDS * unknowns,
                        driverBytes + keptBytes + BalanceSystem.bytes(pattern) + stateBytes,
                        solverBytes,
                        Math.min(Atlas.BYTES + AnchorCells.BYTES, sharedBytes),
                        stateBytes),
                ClusterAdvice.Master.of(prepared.options().master()));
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
        long kept = rve.law().fields().stream()
                .filter(field -> !rve.isContinuum()
                        && Paths.choose(rve, field, prepared.options().rve()) != RvePath.PRECOMPUTED)
                .count();
        // The states and the fluxes of the points, and their copies in a job's messages.
        keptBytes += 3.0
                * Double.BYTES
                * points
                * kept
                * (PointFluxes.FIRST_SENSITIVITY + 3 + 4 * rve.law().fields().size());
        if (!general.isEmpty()) {
            Network network = new Network(rve.lattice(), Ordering.Effort.QUICK);
            for (Field field : general) {
                RveProblem problem = rve.problem(field, network);
                solverBytes += (double) problem.workspaceBytes()
                        * material.realizations().size();

                SolveMethod method = SolveMethod.of(problem, prepared.options().anchors());
                methods.computeIfAbsent(material.name(), name -> new LinkedHashMap<>())
                        .put(field.key(), Names.word(method));
                seconds += points * method.seconds(problem);
                sharedBytes += method.bytes(problem) * material.realizations().size();
                solves += points;
            }
        }
        if (rve.averageStorage().isEmpty()) {
            stateBytes += Double.BYTES * nodes * rve.memory().stateLength();
            seconds += nodes * rve.memory().expectedSeconds();
        }
    }

    private void advise(ClusterAdvice advice, ClusterAdvice.Master asked) {
        answer.putAll(Json.object("rve-solves-per-iteration", solves, "driver-memory", advice.driverMemory()));
        if (seconds > 0) {
            Map<String, Object> byMaster = new LinkedHashMap<>();
            Stream.of(ClusterAdvice.Master.values())
                    .forEach(master -> byMaster.put(Names.word(master), advice.options(master)));
            answer.putAll(Json.object(
                    "rve-methods",
                    methods,
                    "core-seconds-per-iteration",
                    Double.parseDouble(Digits.of(seconds, 2)),
                    "rve-state-bytes",
                    (long) stateBytes,
                    "executor-memory",
                    advice.executorMemory(),
                    "spark-submit",
                    advice.options(asked),
                    "spark-submit-by-master",
                    byMaster));
        }
        answer.put("advice", advice.text());
    }
}
