package fe2.solver.balance;

import fe2.lattice.Components;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Takes back what a step has carried beyond a bound, after Shashkov and Wendroff. Across an obtuse angle or along a
 * long side, an element conducts from the lower of two nodes to the higher. That is harmless where the mesh resolves
 * the field, but ahead of a front it lifts a node above all that the loads allow. What such nodes store in excess goes
 * back to the nodes around them, in proportion to the room that each has, so that none is lost. The equations stay as
 * they are, and so does the work of solving them.
 *
 * @param samples those of the step, by which the reactions have aged
 */
record Repair(
        NodePattern pattern,
        StorageTerms storage,
        Potentials potentials,
        IntPredicate isFree,
        List<TimeSample> samples) {
    /** A zone grows until its nodes need give up no more than this share of their room. */
    private static final double SHARE = 0.5;

    private static final int MOST_RINGS = 12;

    TimeLevel of(TimeLevel level, int field, Bound bound) {
        Numbering numbering = pattern.numbering();
        IntPredicate stores =
                node -> isFree.test(numbering.of(node, field)) && storage.ownCapacity(numbering.of(node, field)) > 0;
        IntToDoubleFunction room = node -> {
            int i = numbering.of(node, field);
            return storage.ownCapacity(i) * bound.room(potentials.of(i, level.unknowns()[i]));
        };
        double[] amounts = level.amounts().clone();
        BitSet changed = new BitSet();
        BitSet open = new BitSet();
        IntStream.range(0, numbering.nodes())
                .filter(stores)
                .filter(node -> room.applyAsDouble(node) < 0)
                .forEach(open::set);
        Components zones = new Components(numbering.nodes());
        for (int ring = 0; ring < MOST_RINGS && !open.isEmpty(); ring++) {
            grow(open, zones, node -> stores.test(node) && !changed.get(node));
            for (List<Integer> zone : open.stream()
                    .boxed()
                    .collect(Collectors.groupingBy(zones::root))
                    .values()) {
                double excess = zone.stream()
                        .mapToDouble(node -> Math.max(0, -room.applyAsDouble(node)))
                        .sum();
                double space = zone.stream()
                        .mapToDouble(node -> Math.max(0, room.applyAsDouble(node)))
                        .sum();
                for (int node : excess <= SHARE * space ? zone : List.<Integer>of()) {
                    double own = room.applyAsDouble(node);
                    amounts[numbering.of(node, field)] += bound.sign() * (own < 0 ? own : own * excess / space);
                    changed.set(node);
                    open.clear(node);
                }
            }
        }
        return new TimeLevel(
                level.time(), valuesFor(amounts, level.unknowns(), changed), amounts, level.rates(), level.carried());
    }

    /** Adds the neighbours of a set of nodes to it. */
    private void grow(BitSet nodes, Components zones, IntPredicate mayJoin) {
        for (int node : nodes.stream().toArray()) {
            for (int at = pattern.start(node) + 1; at < pattern.start(node + 1); at++) {
                if (mayJoin.test(pattern.column(at))) {
                    nodes.set(pattern.column(at));
                    zones.join(node, pattern.column(at));
                }
            }
        }
    }

    /** What one field stores may depend on the others, so all fields of a node follow. */
    private double[] valuesFor(double[] amounts, double[] before, BitSet nodes) {
        Numbering numbering = pattern.numbering();
        double[] values = before.clone();
        int[] unknowns = nodes.stream()
                .flatMap(node -> IntStream.range(numbering.of(node, 0), numbering.of(node + 1, 0)))
                .filter(isFree)
                .toArray();
        storage.solveFor(amounts, TimeSample.endingAt(samples, values), unknowns, (i, value) -> value);
        return Arrays.stream(unknowns).allMatch(i -> Double.isFinite(values[i])) ? values : before;
    }
}
