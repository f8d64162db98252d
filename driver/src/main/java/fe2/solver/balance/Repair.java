package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.lattice.Components;
import fe2.law.Field;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Potentials;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Takes back what a step has carried beyond a bound of one field, after Shashkov and Wendroff. Across an obtuse angle or along a
 * long side, an element conducts from the lower of two nodes to the higher. That is harmless where the mesh resolves the field,
 * but ahead of a front it lifts a node above all that the loads allow. What such nodes store in excess goes back to the nodes
 * around them, in proportion to the room that each has, so that none is lost. The equations stay as they are, and so does the
 * work of solving them. Nodes under suction take no part, since their capacity says little of their room.
 */
public final class Repair implements Resumable {
    /** A zone grows until its nodes need give up no more than this share of their room. */
    private static final double SHARE = 0.5;

    private static final int MOST_RINGS = 12;

    /** Two nodes must be able to exchange this share of an excess within the step, between one bound and the other, for it to pass. */
    private static final double PASSAGE = 0.1;

    /** The heat or the water that has been moved in all, and the largest change that this has made to a value at once. */
    public record Tally(Field field, double moved, double largestChange) {}

    private final int field;
    private final NodePattern pattern;
    private final Numbering numbering;
    private final StorageTerms storage;
    private final Potentials potentials;
    private final HeldValues held;
    private Tally tally;

    Repair(Field kind, int field, NodePattern pattern, StorageTerms storage, Potentials potentials, HeldValues held) {
        this.field = field;
        this.pattern = pattern;
        this.storage = storage;
        this.potentials = potentials;
        this.held = held;
        numbering = pattern.numbering();
        tally = new Tally(kind, 0, 0);
    }

    Tally tally() {
        return tally;
    }

    /** Returns the end of a step with its excess over one of two bounds moved back. */
    TimeLevel of(TimeLevel level, Bound bound, Bound opposite, Step step, Imbalance last) {
        IntToDoubleFunction capacity =
                node -> held.isFree(numbering.of(node, field)) && !last.isUnderSuction(numbering.of(node, field))
                        ? last.stored.ownCapacity(numbering.of(node, field))
                        : 0;
        IntToDoubleFunction value =
                node -> potentials.of(numbering.of(node, field), level.unknowns()[numbering.of(node, field)]);
        IntToDoubleFunction room = node -> capacity.applyAsDouble(node) * bound.room(node, value.applyAsDouble(node));
        BitSet open = new BitSet();
        IntStream.range(0, numbering.nodes())
                .filter(node -> capacity.applyAsDouble(node) > 0 && room.applyAsDouble(node) < 0)
                .forEach(open::set);
        Components zones = new Components(numbering.nodes());
        Map<Integer, Double> excesses = new HashMap<>();
        open.stream().forEach(node -> excesses.put(node, -room.applyAsDouble(node)));
        double[] amounts = level.amounts().clone();
        BitSet changed = new BitSet();
        for (int ring = 0; ring < MOST_RINGS && !open.isEmpty(); ring++) {
            Map<Integer, Double> carried = Map.copyOf(excesses);
            for (int node : open.stream().toArray()) {
                double span =
                        bound.room(node, value.applyAsDouble(node)) + opposite.room(node, value.applyAsDouble(node));
                for (int at = pattern.start(node) + 1; at < pattern.start(node + 1); at++) {
                    int other = pattern.column(at);
                    // An excess only goes back where it can have come from: not through a seal, nor through what hardly
                    // conducts.
                    boolean conducts = Math.abs(last.jacobian().coupling(field, at)) * step.length() * span
                            > PASSAGE * carried.getOrDefault(node, 0.0);
                    if (conducts && capacity.applyAsDouble(other) > 0 && !changed.get(other)) {
                        open.set(other);
                        zones.join(node, other);
                        excesses.merge(other, carried.getOrDefault(node, 0.0), Math::max);
                    }
                }
            }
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
                    amounts[numbering.of(node, field)] += bound.sign * (own < 0 ? own : own * excess / space);
                    changed.set(node);
                    open.clear(node);
                }
            }
        }
        return withAmounts(level, amounts, changed, step);
    }

    @Override
    public void save(Archive archive) {
        archive.put("repair." + tally.field.key(), tally.moved, tally.largestChange);
    }

    @Override
    public void restore(Archive archive) {
        double[] saved = new double[2];
        archive.fillIfSaved("repair." + tally.field.key(), saved);
        tally = new Tally(tally.field, saved[0], saved[1]);
    }

    /** What one field stores may depend on the others, so all fields of a node follow. */
    private TimeLevel withAmounts(TimeLevel level, double[] amounts, BitSet nodes, Step step) {
        double[] values = level.unknowns().clone();
        int[] unknowns = nodes.stream()
                .flatMap(node -> IntStream.range(numbering.of(node, 0), numbering.of(node + 1, 0)))
                .filter(held::isFree)
                .toArray();
        storage.solveFor(amounts, TimeSample.endingAt(step.samples(), values), unknowns, (i, value) -> value);
        if (!Arrays.stream(unknowns).allMatch(i -> Double.isFinite(values[i]))) {
            return level;
        }
        int[] own = nodes.stream().map(node -> numbering.of(node, field)).toArray();
        tally = new Tally(
                tally.field,
                tally.moved
                        + Arrays.stream(own)
                                        .mapToDouble(i -> Math.abs(amounts[i] - level.amounts()[i]))
                                        .sum()
                                / 2,
                Arrays.stream(own)
                        .mapToDouble(i -> Math.abs(values[i] - level.unknowns()[i]))
                        .reduce(tally.largestChange, Math::max));
        return new TimeLevel(level.time(), values, amounts, level.rates(), level.carried());
    }
}
