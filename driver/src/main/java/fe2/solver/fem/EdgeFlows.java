package fe2.solver.fem;

import fe2.model.Gravity;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.OwnOutflow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;

/**
 * Conduction under suction, as a flow along each edge: its transmissibility times what its {@link SuctionCurve} gives. With the
 * conductivity of the integration points instead, a dry node would draw less water the drier it is. The balance of a short step then
 * has several solutions, or none near the last.
 */
final class EdgeFlows implements OwnOutflow {
    private static final SuctionCurve.Flow NO_FLOW = new SuctionCurve.Flow(0, 0, 0);

    final Soils soils;
    private final Geometry geometry;
    private final Numbering numbering;
    private final Edges edges;
    private final int field;
    private final Map<Integer, List<Transmissibilities.Growth>> byBatch = new ConcurrentHashMap<>();
    private final double[] transmissibility;

    /** The flow of each edge for a transmissibility of one, and its slope against the pressure at each end. */
    private final double[] flow;

    private final double[] slope;
    private double[] values = {};

    EdgeFlows(Geometry geometry) {
        this.geometry = geometry;
        numbering = geometry.pattern.numbering();
        field = geometry.model.fields().indexOf(Gravity.FIELD);
        soils = new Soils(geometry.model);
        edges = new Edges(geometry, soils);
        transmissibility = new double[edges.count()];
        flow = new double[edges.count()];
        slope = new double[2 * edges.count()];
    }

    /** Starts an evaluation. */
    void clear() {
        Arrays.fill(transmissibility, 0);
        byBatch.clear();
    }

    /** Takes what a batch conducts. Batches that share a node must take turns. */
    void add(ElementBatch batch, Transmissibilities.Values own) {
        if (!own.growth().isEmpty()) {
            byBatch.put(batch.number(), own.growth());
        }
        int width = ElementBatch.width(batch.type());
        for (int a = 1; a < batch.type().nodeCount(); a++) {
            for (int at = ReferenceElement.pair(a, 0) * width; at < ReferenceElement.pair(a, a) * width; at += width) {
                for (int m = 0; m < batch.count(); m++) {
                    transmissibility[edges.ofBatch[batch.number()][at + m]] += own.byPair()[at + m];
                }
            }
        }
    }

    /** Ends the evaluation, once all batches have been added. */
    void addLosses(double[] unknowns, double[] losses) {
        values = unknowns;
        Parallel.ranges(edges.count(), Parallel.PIECE / 4, (first, end) -> {
            for (int edge = first; edge < end; edge++) {
                SuctionCurve.Flow own = flowOf(edge, pressureAt(2 * edge), pressureAt(2 * edge + 1));
                flow[edge] = own.value();
                slope[2 * edge] = own.byUpper();
                slope[2 * edge + 1] = own.byLower();
            }
        });
        forEachEnd(end -> losses[numbering.of(edges.ends[end], field)] += outwards(end) * flow[end / 2]);
    }

    void addSlopes(FieldMatrix matrix) {
        double[] entries = matrix.block(field, field);
        NodePattern pattern = matrix.pattern();
        forEachEnd(end -> {
            entries[pattern.start(edges.ends[end])] += outwards(end) * slope[end];
            entries[pattern.entry(edges.ends[end], edges.ends[end ^ 1])] += outwards(end) * slope[end ^ 1];
        });
        if (!byBatch.isEmpty()) {
            geometry.batches.inTurn(batch ->
                    byBatch.getOrDefault(batch.number(), List.of()).forEach(own -> addGrowth(batch, own, matrix)));
        }
    }

    /** Edges that conduct backwards are left out, so that it grows with the pressure. */
    @Override
    public double change(int node, double pressure) {
        double change = 0;
        for (int at = edges.start[node]; at < edges.start[node + 1]; at++) {
            int end = edges.atNode[at];
            if (transmissibility[end / 2] > 0) {
                SuctionCurve.Flow moved = end % 2 == 0
                        ? flowOf(end / 2, pressure, pressureAt(end + 1))
                        : flowOf(end / 2, pressureAt(end - 1), pressure);
                change += outwards(end) * (moved.value() - flow[end / 2]);
            }
        }
        return change;
    }

    @Override
    public double slope(int node) {
        double sum = 0;
        for (int at = edges.start[node]; at < edges.start[node + 1]; at++) {
            int end = edges.atNode[at];
            sum += transmissibility[end / 2] > 0 ? outwards(end) * slope[end] : 0;
        }
        return sum;
    }

    /** Adds the slopes that come from transmissibilities which depend on the fields. */
    private void addGrowth(ElementBatch batch, Transmissibilities.Growth own, FieldMatrix matrix) {
        int width = ElementBatch.width(batch.type());
        int nodes = batch.type().nodeCount();

        for (int m = 0; m < batch.count(); m++) {
            for (int a = 0; a < nodes; a++) {
                int node = batch.nodes()[a * width + m];
                double outflow = 0;
                for (int b = 0; b < nodes; b++) {
                    int at = ReferenceElement.pair(a, b) * width + m;
                    if (a != b && own.byPair()[at] != 0) {
                        int edge = edges.ofBatch[batch.number()][at];
                        outflow += own.byPair()[at] * (edges.ends[2 * edge] == node ? flow[edge] : -flow[edge]);
                    }
                }
                for (int b = 0; b < nodes && outflow != 0; b++) {
                    if (own.byNode()[b * width + m] != 0) {
                        matrix.add(
                                numbering.of(node, field),
                                numbering.of(batch.nodes()[b * width + m], own.field()),
                                outflow * own.byNode()[b * width + m]);
                    }
                }
            }
        }
    }

    private SuctionCurve.Flow flowOf(int edge, double upper, double lower) {
        return transmissibility[edge] == 0
                ? NO_FLOW
                : soils.all.get(edges.soil[edge]).curve().flow(upper, lower, edges.rise[edge]);
    }

    private void forEachEnd(IntConsumer action) {
        Parallel.ranges(numbering.nodes(), Parallel.PIECE / 4, (first, end) -> {
            for (int at = edges.start[first]; at < edges.start[end]; at++) {
                if (transmissibility[edges.atNode[at] / 2] != 0) {
                    action.accept(edges.atNode[at]);
                }
            }
        });
    }

    /** Returns what turns the flow of an edge into the loss of one of its ends. */
    private double outwards(int end) {
        return end % 2 == 0 ? transmissibility[end / 2] : -transmissibility[end / 2];
    }

    private double pressureAt(int end) {
        return values[numbering.of(edges.ends[end], field)];
    }
}
