package fe2.solver.balance;

import fe2.model.conditions.Effect;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.body.Totals;
import fe2.solver.loads.AppliedCondition;
import fe2.solver.stepping.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns that conditions hold at a time. A held value wins over any exchange, and of several held values the last
 * in the case wins. A node's reaction is shared by area among all that hold it.
 *
 * <p>A node on a seepage face is held at zero while water leaves there, and free otherwise.
 */
final class HeldValues {
    private record Hold(int unknown, double value, double area, int total) {}

    private final Numbering numbering;
    private final List<Hold> fixed = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();

    /** For each unknown, the sum of the areas that hold it. */
    private final double[] areas;

    /** The nodes on seepage faces that nothing else holds. */
    private final List<Hold> outlets = new ArrayList<>();

    /** The unknowns that would be held if they were such nodes. */
    private final BitSet wet = new BitSet();

    private List<AppliedCondition> conditions = List.of();
    private @Nullable Moment moment;

    HeldValues(Numbering numbering) {
        this.numbering = numbering;
        areas = new double[numbering.size()];
    }

    /** Takes the conditions of the body as it stands now. */
    void follow(List<AppliedCondition> present) {
        conditions = present;
        moment = null;
        wet.clear();
    }

    /** Makes the other methods speak of a moment. */
    void moveTo(Moment next) {
        if (next.equals(moment)) {
            return;
        }
        moment = next;
        outlets.clear();
        fixed.clear();
        for (AppliedCondition applied : conditions) {
            for (Discretization.Spot node : applied.surface().nodes()) {
                Effect effect = applied.condition().at(next, node.site());
                if (!(effect instanceof Effect.Exchange)) {
                    // The corners of second-order faces have no area, but they do have a reaction.
                    Hold hold = new Hold(
                            numbering.of(node.nodes()[0], applied.field()),
                            effect instanceof Effect.Held held ? held.value() : 0,
                            Math.abs(node.size()) + Double.MIN_NORMAL,
                            applied.total());
                    (effect instanceof Effect.Held ? fixed : outlets).add(hold);
                }
            }
        }
        if (!outlets.isEmpty()) {
            Set<Integer> taken = fixed.stream().map(Hold::unknown).collect(Collectors.toSet());
            outlets.removeIf(outlet -> taken.contains(outlet.unknown));
        }
        gather();
    }

    /** Takes a solution's word for where water leaves. */
    void adopt(double[] values) {
        conditions.stream()
                .filter(applied -> !applied.condition().holds())
                .forEach(applied -> applied.surface().nodes().forEach(node -> {
                    int i = numbering.of(node.nodes()[0], applied.field());
                    wet.set(i, values[i] >= 0);
                }));
        gather();
    }

    /**
     * Frees the nodes that would draw water in, holds those above some small pressure, and returns whether there were
     * any.
     */
    boolean revise(IntToDoubleFunction value, IntToDoubleFunction inflow, IntToDoubleFunction slack) {
        int[] wrong = outlets.stream()
                .mapToInt(Hold::unknown)
                .distinct()
                .filter(i -> wet.get(i) ? inflow.applyAsDouble(i) > 0 : value.applyAsDouble(i) > slack.applyAsDouble(i))
                .toArray();
        if (wrong.length > 0) {
            Arrays.stream(wrong).forEach(wet::flip);
            gather();
        }
        return wrong.length > 0;
    }

    /** Returns whether an unknown has a balance to be solved for: it exists, and is not held. */
    boolean isFree(int unknown) {
        return areas[unknown] == 0 && numbering.exists(unknown);
    }

    /** Returns a copy of some values, with those that are held. */
    double[] prescribed(double[] values) {
        double[] copy = values.clone();
        holds.forEach(hold -> copy[hold.unknown] = hold.value);
        return copy;
    }

    void forEachTarget(ObjDoubleConsumer<Integer> action) {
        holds.forEach(hold -> action.accept(hold.unknown, hold.value));
    }

    /** Adds the reactions, which are what leaves the body at held unknowns, to the flows. */
    void addReactions(IntToDoubleFunction reaction, Totals.Flows flows) {
        holds.forEach(hold -> flows.add(
                hold.total,
                numbering.fieldOf(hold.unknown),
                hold.area / areas[hold.unknown] * reaction.applyAsDouble(hold.unknown)));
    }

    /** Adds something to the amount or the rate of each held unknown, and takes it from the total of what holds it. */
    void give(IntToDoubleFunction gain, double[] amounts) {
        double[] gains = holds.stream()
                .mapToDouble(hold -> hold.area / areas[hold.unknown] * gain.applyAsDouble(hold.unknown))
                .toArray();
        for (int i = 0; i < gains.length; i++) {
            amounts[holds.get(i).unknown] += gains[i];
            amounts[holds.get(i).total] -= gains[i];
        }
    }

    /**
     * A scheme of second order takes the rate of a held node from a parabola, which has the wrong sign after a jump or a kink.
     * As at the end of a monotone cubic, after Fritsch and Carlson, that rate is kept between zero and three times the last
     * secant. The reaction follows.
     */
    void limitRates(Step step, double[] rates) {
        give(
                i -> {
                    double most = 3
                            * (step.end().amounts()[i] - step.inner().amounts()[i])
                            / (step.end().time() - step.inner().time());
                    return Math.max(Math.min(0, most), Math.min(Math.max(0, most), rates[i])) - rates[i];
                },
                rates);
    }

    private void gather() {
        holds.forEach(hold -> areas[hold.unknown] = 0);
        holds.clear();
        holds.addAll(fixed);
        outlets.stream().filter(outlet -> wet.get(outlet.unknown)).forEach(holds::add);
        holds.forEach(hold -> areas[hold.unknown] += hold.area);
    }
}
