package fe2.solver.balance;

import fe2.model.conditions.Effect;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.body.Totals;
import fe2.solver.loads.AppliedCondition;
import fe2.solver.stepping.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns that conditions hold at a time. A held value wins over any exchange, and of several held values the last
 * in the case wins. A node's reaction is shared by area among all that hold it.
 *
 * <p>An {@link Outlet} is held or free, as its state says.
 */
final class HeldValues {
    private record Hold(int unknown, double value, double area, int total) {}

    private final Numbering numbering;
    private final List<Hold> fixed = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();

    /** For each unknown, the sum of the areas that hold it. */
    private final double[] areas;

    /** What one condition has of an outlet. */
    private record Opening(Outlet part, double area, int total) {}

    private final List<Opening> openings = new ArrayList<>();

    /** The outlets that nothing else holds, and what evaporates from each unknown unless it is at its limit. */
    private final Map<Integer, Outlet> outlets = new LinkedHashMap<>();

    private final double[] evaporation;

    /** The states that have been revised. All others follow from the values that were adopted. */
    private final Map<Integer, Outlet.State> revised = new HashMap<>();

    private final Set<Integer> freed = new HashSet<>();
    private double[] adopted = {};

    private List<AppliedCondition> conditions = List.of();
    private @Nullable Moment moment;

    HeldValues(Numbering numbering) {
        this.numbering = numbering;
        areas = new double[numbering.size()];
        evaporation = new double[numbering.size()];
    }

    /** Takes the conditions of the body as it stands now. */
    void follow(List<AppliedCondition> present) {
        conditions = present;
        moment = null;
        revised.clear();
        adopted = new double[0];
    }

    /** Makes the other methods speak of a moment. */
    void moveTo(Moment next) {
        if (next.equals(moment)) {
            return;
        }
        moment = next;
        openings.clear();
        fixed.clear();
        for (AppliedCondition applied : conditions) {
            for (Discretization.Spot node : applied.surface().nodes()) {
                take(
                        applied.condition().at(next, node.site()),
                        numbering.of(node.nodes()[0], applied.field()),
                        node.size(),
                        applied.total());
            }
        }
        if (!openings.isEmpty()) {
            Set<Integer> taken = fixed.stream().map(Hold::unknown).collect(Collectors.toSet());
            openings.removeIf(opening -> taken.contains(opening.part.unknown()));
        }
        outlets.keySet().forEach(i -> evaporation[i] = 0);
        outlets.clear();
        openings.forEach(opening -> outlets.merge(opening.part.unknown(), opening.part, Outlet::and));
        gather();
    }

    /** Takes a solution's word for where water leaves. */
    void adopt(double[] values) {
        adopted = values;
        freed.clear();
        revised.clear();
        gather();
    }

    /** Returns the pressure at which the evaporation from an unknown will stop, unless it has. */
    OptionalDouble limitBelow(int unknown, double pressure) {
        return Stream.ofNullable(outlets.get(unknown))
                .filter(outlet -> outlet.evaporation() > 0 && outlet.lowest() <= pressure)
                .mapToDouble(Outlet::lowest)
                .findFirst();
    }

    boolean hasOutlets() {
        return !outlets.isEmpty();
    }

    double evaporation(int unknown) {
        return evaporation[unknown];
    }

    /**
     * Gives each outlet its {@link Outlet#next} state, and returns whether any has changed. Until the solution has settled, none is freed a
     * second time, which could go on for ever.
     */
    boolean revise(IntToDoubleFunction value, IntToDoubleFunction inflow, IntToDoubleFunction slack, boolean settled) {
        boolean changed = false;
        for (Outlet outlet : outlets.values()) {
            int i = outlet.unknown();
            Outlet.State next = outlet.next(
                    stateOf(outlet), value.applyAsDouble(i), slack.applyAsDouble(i), inflow.applyAsDouble(i));
            boolean frees = next == Outlet.State.OPEN || next == Outlet.State.DRY;
            if (next != stateOf(outlet) && (!frees || freed.add(i) || settled)) {
                revised.put(i, next);
                changed = true;
            }
        }
        gather();
        return changed;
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
        outlets.values().stream()
                .filter(outlet -> outlet.evaporation() > 0)
                .forEach(outlet -> action.accept(outlet.unknown(), outlet.lowest()));
        holds.forEach(hold -> action.accept(hold.unknown, hold.value));
    }

    /** Adds the reactions, which are what leaves the body at held unknowns, and the evaporation to the flows. */
    void addReactions(IntToDoubleFunction reaction, Totals.Flows flows) {
        openings.stream()
                .filter(opening -> evaporation[opening.part.unknown()] != 0)
                .forEach(opening -> flows.add(
                        opening.total, numbering.fieldOf(opening.part.unknown()), opening.part.evaporation()));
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
                    double most = hasDropped(i, step)
                            ? 0
                            : 3
                                    * (step.end().amounts()[i] - step.inner().amounts()[i])
                                    / (step.end().time() - step.inner().time());
                    return Math.max(Math.min(0, most), Math.min(Math.max(0, most), rates[i])) - rates[i];
                },
                rates);
    }

    private void take(Effect effect, int unknown, double size, int total) {
        // The corners of second-order faces have no area, but they do have a reaction.
        double area = Math.abs(size) + Double.MIN_NORMAL;
        if (effect instanceof Effect.Held held) {
            fixed.add(new Hold(unknown, held.value(), area, total));
        } else if (effect instanceof Effect.Open open) {
            openings.add(
                    new Opening(new Outlet(unknown, size * open.evaporation(), -open.suctionLimit()), area, total));
        }
    }

    /** An outlet that the water has just left drops to zero at once. A second-order step must not carry that on as a rate. */
    private boolean hasDropped(int unknown, Step step) {
        return outlets.containsKey(unknown)
                && step.inner().time() > step.start().time()
                && step.start().unknowns()[unknown] > 0;
    }

    private Outlet.State stateOf(Outlet outlet) {
        return revised.getOrDefault(
                outlet.unknown(), adopted.length == 0 ? Outlet.State.OPEN : outlet.stateAt(adopted[outlet.unknown()]));
    }

    private void gather() {
        holds.forEach(hold -> areas[hold.unknown] = 0);
        holds.clear();
        holds.addAll(fixed);
        for (Opening opening : openings) {
            Outlet outlet = Objects.requireNonNull(outlets.get(opening.part.unknown()));
            Outlet.State state = stateOf(outlet);
            evaporation[outlet.unknown()] =
                    state == Outlet.State.OPEN || state == Outlet.State.WET ? outlet.evaporation() : 0;
            if (state == Outlet.State.WET) {
                holds.add(new Hold(outlet.unknown(), 0, opening.area, opening.total));
            } else if (state == Outlet.State.AT_LIMIT && opening.part.evaporation() > 0) {
                holds.add(new Hold(outlet.unknown(), outlet.lowest(), opening.part.evaporation(), opening.total));
            }
        }
        holds.forEach(hold -> areas[hold.unknown] += hold.area);
    }
}
