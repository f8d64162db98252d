package fe2.solver.fem;

import fe2.formula.BulkEvaluator;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.rve.PointFluxes;
import fe2.solver.algebra.Numbering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the elements of a batch conduct between each two of their nodes, relative to the {@link SuctionCurve} of their soil.
 *
 * <p>Gauss points make a long rectangle conduct backwards along its length. Its corners, taken as the points, never do. The two
 * rules differ only for values that are not linear in space, so the corners' rule is applied to that part alone, and any shape
 * passes the patch test.
 */
final class Transmissibilities {
    /** Below this share of what an element conducts, an entry is rounding. */
    private static final double ROUNDING = 1e-11;

    /** See {@link #fade}. With this power, a dry node loses less through such a part the drier it gets, however wet its neighbour is. */
    private static final double FADING = 2;

    /** Takes the transmissibility of each {@link ReferenceElement#pair} of each member, and how they change. */
    record Values(double[] byPair, List<Growth> growth) {}

    /**
     * Some of those transmissibilities change by a common factor with one of the case's fields.
     *
     * @param byNode the slope of the logarithm of that factor against the value at each node of each member
     */
    record Growth(int field, double[] byPair, double[] byNode) {}

    private final BatchPoints points;
    private final BatchGeometry geometry;
    private final ReferenceElement reference;
    private final BatchMemory memory;
    private final Soils soils;
    private final Numbering numbering;
    private final double[] position;
    private final int field;
    private final BulkEvaluator curve;
    private final double[][] toCorners;
    private final int[] relative;
    private final int[] pulled;
    private final int matrix;
    private final int correction;
    private final int gradients;

    Transmissibilities(BatchPoints points, Case model, Numbering numbering, Soils soils) {
        this.numbering = numbering;
        this.points = points;
        this.soils = soils;
        geometry = points.geometry;
        reference = geometry.reference;
        memory = points.memory;
        position = model.mesh().position();
        field = points.fields.indexOf(Gravity.FIELD);
        curve = Soils.law(model.materials().get(points.batch().material()), memory.slots);
        toCorners = reference.toCorners(points.batch().type());
        relative = memory.slotRows(PointFluxes.TENSOR);
        pulled = memory.slotRows(PointFluxes.TENSOR);
        matrix = memory.memberRows(reference.conducted.length);
        correction = memory.memberRows(reference.conducted.length);
        gradients = memory.memberRows(3 * reference.nodes);
    }

    /** Returns those of the batch whose points have just been answered. */
    Values find(double[] unknowns) {
        divideByCurve();
        geometry.pullTensor(
                IntStream.range(0, 9)
                        .map(ij -> relative[PointFluxes.symmetric(ij / 3, ij % 3)])
                        .toArray(),
                pulled);
        memory.multiply(reference.conducted, pulled[0], matrix);
        if (toCorners.length > 0) {
            memory.multiply(toCorners, pulled[0], correction);
            findMeanGradients();
            IntStream.range(0, points.batch().count()).forEach(this::correct);
        }
        double[] byPair = new double[reference.conducted.length * memory.width];
        for (int i = 0; i < byPair.length; i++) {
            double entry = memory.numbers[matrix + i];
            byPair[i] = Math.abs(entry) <= ROUNDING * memory.numbers[matrix + i % memory.width] ? 0 : -entry;
        }
        List<Growth> growth = new ArrayList<>();
        fade(byPair, unknowns).ifPresent(growth::add);
        for (int other = 0; other < points.numberOf.length; other++) {
            double[] byNode = growth(other);
            if (byNode.length > 0) {
                growth.add(new Growth(points.numberOf[other], byPair, byNode));
            }
        }
        return new Values(byPair, growth);
    }

    /**
     * Across an obtuse angle, an element conducts backwards, which its other edges make up for only while they conduct as well.
     * So that part fades as its driest node gets drier than its wettest. Where the mesh resolves the conductivity, this is a
     * change of second order.
     */
    private Optional<Growth> fade(double[] byPair, double[] unknowns) {
        int width = memory.width;
        double[] backwards = new double[byPair.length];
        double[] byNode = new double[reference.nodes * width];
        double[] pressures = new double[reference.nodes];
        for (int m = 0; m < points.batch().count(); m++) {
            int member = m;
            Arrays.setAll(pressures, a -> unknowns[numbering.of(geometry.node(member, a), points.numberOf[field])]);
            int driest = 0;
            int wettest = 0;
            for (int a = 1; a < pressures.length; a++) {
                driest = pressures[a] < pressures[driest] ? a : driest;
                wettest = pressures[a] > pressures[wettest] ? a : wettest;
            }
            SuctionCurve own =
                    soils.all.get(soils.of[points.batch().elements()[m]]).curve();
            double ratio = own.at(pressures[driest]) / own.at(pressures[wettest]);
            double left = Math.pow(4 / (ratio + 2 + 1 / ratio), FADING);
            for (int a = 1; a < pressures.length && ratio != 1; a++) {
                for (int at = ReferenceElement.pair(a, 0) * width + m;
                        at < ReferenceElement.pair(a, a) * width;
                        at += width) {
                    if (byPair[at] < 0) {
                        byPair[at] *= left;
                        backwards[at] = byPair[at];
                        byNode[driest * width + m] = FADING
                                * (1 - ratio)
                                / (1 + ratio)
                                * own.slope(pressures[driest])
                                / own.at(pressures[driest]);
                        byNode[wettest * width + m] = FADING
                                * (ratio - 1)
                                / (1 + ratio)
                                * own.slope(pressures[wettest])
                                / own.at(pressures[wettest]);
                    }
                }
            }
        }
        return Optional.of(new Growth(points.numberOf[field], backwards, byNode))
                .filter(growth -> Arrays.stream(byNode).anyMatch(slope -> slope != 0));
    }

    private void divideByCurve() {
        double[] m = memory.numbers;
        int[] elements = points.batch().elements();
        for (int slot = 0; slot < memory.slots; slot++) {
            double[] given = soils.all
                    .get(soils.of[elements[Math.min(slot % memory.width, elements.length - 1)]])
                    .given();
            curve.set(0, slot, Math.min(0, m[points.states[field][field] + slot]));
            for (int variable = 0; variable < given.length; variable++) {
                curve.set(1 + variable, slot, given[variable]);
            }
        }
        curve.run();
        for (int entry = 0; entry < relative.length; entry++) {
            int row = points.fluxes[field][PointFluxes.FIRST_CONDUCTIVITY + entry];
            for (int slot = 0; slot < memory.slots; slot++) {
                m[relative[entry] + slot] = m[row + slot] / curve.get(0, slot);
            }
        }
    }

    private void findMeanGradients() {
        int[] identity = geometry.identity();
        for (int axis = 0; axis < reference.dimension; axis++) {
            geometry.pullVector(Arrays.copyOfRange(identity, 3 * axis, 3 * axis + 3), pulled);
            memory.multiply(reference.outflow, pulled[0], gradients + axis * reference.nodes * memory.width);
        }
    }

    /**
     * Adds Pᵀ D P to a member's matrix, where P = 1 − X Bᵀ takes the linear part out.
     * X has the positions, and B the mean gradients.
     */
    private void correct(int member) {
        double[] m = memory.numbers;
        int nodes = reference.nodes;
        double volume = geometry.integral(member, slot -> 1);
        double[] change = new double[nodes * nodes];
        Arrays.setAll(
                change, ab -> m[correction + ReferenceElement.pair(ab / nodes, ab % nodes) * memory.width + member]);
        double[] x = new double[nodes];
        double[] gradient = new double[nodes];
        double[] answer = new double[nodes];
        for (int axis = 0; axis < reference.dimension; axis++) {
            double energy = 0;
            for (int a = 0; a < nodes; a++) {
                x[a] = position[3 * geometry.node(member, a) + axis] - position[3 * geometry.node(member, 0) + axis];
                gradient[a] = m[gradients + (axis * nodes + a) * memory.width + member] / volume;
            }
            for (int a = 0; a < nodes; a++) {
                answer[a] = 0;
                for (int b = 0; b < nodes; b++) {
                    answer[a] += change[a * nodes + b] * x[b];
                }
                energy += x[a] * answer[a];
            }
            for (int a = 0; a < nodes; a++) {
                for (int b = 0; b < nodes; b++) {
                    change[a * nodes + b] += gradient[a] * (energy * gradient[b] - answer[b]) - answer[a] * gradient[b];
                }
            }
        }
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b <= a; b++) {
                m[matrix + ReferenceElement.pair(a, b) * memory.width + member] += change[a * nodes + b];
            }
        }
    }

    /** A point only tells how its flux changes, so its whole tensor is taken to change by the same factor. */
    private double[] growth(int other) {
        double[] growth = {};
        for (int slot = 0; slot < memory.slots; slot++) {
            double own = points.steepness(field, other, slot);
            boolean curved = other == field && own != 0 && memory.numbers[points.states[field][field] + slot] < 0;
            double rest = curved ? own - curve.get(1, slot) / curve.get(0, slot) : own;
            if (Math.abs(rest) > 1e-6 * Math.abs(own)) {
                int member = slot % memory.width;
                double share = trace(slot) / points.mean(member, this::trace) / reference.points;
                growth = growth.length == 0 ? new double[reference.nodes * memory.width] : growth;
                for (int a = 0; a < reference.nodes; a++) {
                    growth[a * memory.width + member] += share * rest * reference.value(slot / memory.width, a);
                }
            }
        }
        return growth;
    }

    private double trace(int slot) {
        return memory.numbers[relative[0] + slot]
                + memory.numbers[relative[1] + slot]
                + memory.numbers[relative[2] + slot];
    }
}
