package fe2.solver.balance;

import fe2.model.conditions.Effect;
import fe2.solver.algebra.Numbering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;

/**
 * The unknowns that conditions hold at a time. A held value wins over any exchange, and of several held values the last
 * in the case wins. A node's reaction is shared by area among all that hold it.
 */
final class HeldValues {
    private record Hold(int unknown, double value, double area, int total) {}

    private final List<Patch> patches;
    private final Numbering numbering;
    private final List<Hold> holds = new ArrayList<>();

    /** For each unknown, the sum of the areas that hold it. */
    private final double[] areas;

    private double time = Double.NaN;

    HeldValues(List<Patch> patches, Numbering numbering) {
        this.patches = patches;
        this.numbering = numbering;
        areas = new double[numbering.size()];
    }

    /** Makes the other methods speak of a time. */
    void moveTo(double next) {
        if (next == time) {
            return;
        }
        time = next;
        holds.forEach(hold -> areas[hold.unknown] = 0);
        holds.clear();
        for (Patch patch : patches) {
            for (Discretization.Spot node : patch.surface().nodes()) {
                if (patch.condition().at(time, node.site()) instanceof Effect.Held held) {
                    // The corners of second-order faces have no area, but they do have a reaction.
                    holds.add(new Hold(
                            numbering.of(node.nodes()[0], patch.field()),
                            held.value(),
                            Math.abs(node.size()) + Double.MIN_NORMAL,
                            patch.total()));
                }
            }
        }
        holds.forEach(hold -> areas[hold.unknown] += hold.area);
    }

    /** Returns whether an unknown has a balance to be solved for: it exists, and is not held. */
    boolean isFree(int unknown) {
        return areas[unknown] == 0 && numbering.exists(unknown);
    }

    void prescribe(double[] values) {
        holds.forEach(hold -> values[hold.unknown] = hold.value);
    }

    void forEachTarget(ObjDoubleConsumer<Integer> action) {
        holds.forEach(hold -> action.accept(numbering.fieldOf(hold.unknown), hold.value));
    }

    /** Adds the reactions, which are what leaves the body at held unknowns, to the flows. */
    void addReactions(IntToDoubleFunction reaction, Totals.Sums flows) {
        holds.forEach(hold -> flows.add(
                hold.total,
                numbering.fieldOf(hold.unknown),
                hold.area / areas[hold.unknown] * reaction.applyAsDouble(hold.unknown)));
    }
}
