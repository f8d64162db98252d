package fe2.solver.fem;

import fe2.model.mesh.Mesh;
import fe2.rve.PointFluxes;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.SparseRows;
import fe2.solver.balance.Discretization;
import java.util.stream.IntStream;

/**
 * Keeps conduction within the bounds of the maximum principle. Across an obtuse angle or along a long side, an element
 * conducts from the lower of two nodes to the higher. That is harmless where the mesh resolves the field, but ahead of
 * a front it lifts a node above all that the loads allow. So this flow fades out as either node comes nearer to its
 * bound than a tenth of the difference between the two. What one node does not gain, the other does not lose.
 */
final class OvershootLimiter {
    private static final double SHARPNESS = 10;

    /** Takes the flow that is withheld from a higher node and left with a lower, and its slopes against both. */
    private interface Withheld {
        void accept(int element, int field, int higher, int lower, double flow, double byHigher, double byLower);
    }

    private final Mesh mesh;
    private final IntegrationPoints points;
    private final PointGroups groups;
    private final NodePattern pattern;

    private final Numbering numbering;
    private double[] unknowns = {};

    /** The elements with a node near its bound. */
    private int[] active = {};

    private Discretization.Corridor corridor = new Discretization.Corridor(unknowns, unknowns);

    OvershootLimiter(Mesh mesh, IntegrationPoints points, PointGroups groups, NodePattern pattern) {
        this.mesh = mesh;
        this.points = points;
        this.groups = groups;
        this.pattern = pattern;

        numbering = pattern.numbering();
    }

    /** Corrects the outflow at unknowns for which the points have just answered. */
    void addOutflow(double[] values, Discretization.Corridor bounds, double[] outflow) {
        unknowns = values;
        corridor = bounds;
        active = IntStream.range(0, mesh.elements().size())
                .parallel()
                .filter(this::isNearBound)
                .toArray();
        forEachPair((element, field, higher, lower, flow, byHigher, byLower) -> {
            outflow[unknown(element, higher, field)] += flow;
            outflow[unknown(element, lower, field)] -= flow;
        });
    }

    void addSlopes(SparseRows matrix) {
        forEachPair((element, field, higher, lower, flow, byHigher, byLower) -> {
            int[] nodes = mesh.elements().get(element).nodes();
            for (int other = 0; other < groups.fieldsOf(element).length; other++) {
                double byConductivity = flow * groups.steepness(element, field, other) / nodes.length;
                for (int node : nodes) {
                    double slope = byConductivity
                            + (other != field ? 0 : node == higher ? byHigher : node == lower ? byLower : 0);
                    matrix.value()[pattern.entry(unknown(element, higher, field), unknown(element, node, other))] +=
                            slope;
                    matrix.value()[pattern.entry(unknown(element, lower, field), unknown(element, node, other))] -=
                            slope;
                }
            }
        });
    }

    private boolean isNearBound(int element) {
        for (int field : groups.fieldsOf(element)) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            double room = Double.POSITIVE_INFINITY;
            for (int node : mesh.elements().get(element).nodes()) {
                int i = numbering.of(node, field);
                low = Math.min(low, unknowns[i]);
                high = Math.max(high, unknowns[i]);
                room = Math.min(room, Math.min(corridor.high()[i] - unknowns[i], unknowns[i] - corridor.low()[i]));
            }
            if (high > low && SHARPNESS * room < high - low) {
                return true;
            }
        }
        return false;
    }

    private void forEachPair(Withheld action) {
        for (int element : active) {
            int count = mesh.elements().get(element).nodes().length;
            for (int field = 0; field < groups.fieldsOf(element).length; field++) {
                for (int a = 0; a < count; a++) {
                    for (int b = 0; b < count; b++) {
                        limit(element, field, a, b, action);
                    }
                }
            }
        }
    }

    private void limit(int element, int field, int a, int b, Withheld action) {
        int[] nodes = mesh.elements().get(element).nodes();
        int higher = unknown(element, nodes[a], field);
        int lower = unknown(element, nodes[b], field);
        double drop = unknowns[higher] - unknowns[lower];
        if (!(drop > 0)) {
            return;
        }
        double above = clamped(SHARPNESS * (corridor.high()[higher] - unknowns[higher]) / drop);
        double below = clamped(SHARPNESS * (unknowns[lower] - corridor.low()[lower]) / drop);
        double coupling = above < 1 || below < 1 ? coupling(element, field, a, b) : 0;
        if (coupling > 0) {
            double withheld = 1 - ease(above) * ease(below);
            double byAbove = easeSlope(above) * ease(below);
            double byBelow = ease(above) * easeSlope(below);
            double byDrop = withheld + above * byAbove + below * byBelow;
            action.accept(
                    element,
                    field,
                    nodes[a],
                    nodes[b],
                    coupling * drop * withheld,
                    coupling * (byDrop + SHARPNESS * byAbove),
                    -coupling * (byDrop + SHARPNESS * byBelow));
        }
    }

    /** Returns ∫ ∇N_a · K ∇N_b, which is negative where conduction runs downhill. */
    private double coupling(int element, int field, int a, int b) {
        int count = mesh.elements().get(element).nodes().length;
        double[] gradients = points.gradients[element];
        double sum = 0;
        for (int point = points.first[element], at = 0; point < points.first[element + 1]; point++, at += 3 * count) {
            PointFluxes answer = groups.setsAt(point)[field].fluxes();
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    sum += points.volume[point]
                            * gradients[at + 3 * a + i]
                            * answer.conductivity(groups.indexOf[point], i, j)
                            * gradients[at + 3 * b + j];
                }
            }
        }
        return sum;
    }

    /** Takes a field by its number in the element's own law. */
    private int unknown(int element, int node, int field) {
        return numbering.of(node, groups.fieldsOf(element)[field]);
    }

    private static double clamped(double share) {
        return Math.max(0, Math.min(1, share));
    }

    /** Rises from 0 to 1 without a kink, which Newton's method needs. */
    private static double ease(double x) {
        return x * x * (3 - 2 * x);
    }

    private static double easeSlope(double x) {
        return 6 * x * (1 - x);
    }
}
