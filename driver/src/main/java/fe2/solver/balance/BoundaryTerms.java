package fe2.solver.balance;

import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Condition;
import fe2.model.TimeFunction;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The boundary conditions at the nodes.
 *
 * <p>At a node on several boundaries, a prescribed value wins over a film or an inflow, and of several prescribed
 * values the last in the case wins. The node's reaction is shared by area among all that prescribe it.
 */
final class BoundaryTerms {
    /** One condition, with the number of its flow among all boundaries and fields. */
    private record Patch<C extends Condition>(
            C condition, int[] unknowns, double[] areas, List<Discretization.Spot> spots, int flow) {}

    private final List<Patch<Condition.Prescribed>> prescribed = new ArrayList<>();
    private final List<Patch<Condition.Exchange>> exchanges = new ArrayList<>();
    private final double[] position;
    private final int fields;
    /** For each unknown, the sum of the shares of the boundaries that prescribe it. */
    private final double[] shares;

    BoundaryTerms(Case model, Discretization body) {
        position = body.grid().position();
        fields = model.fields().size();
        shares = new double[body.grid().nodes() * fields];
        for (int number = 0; number < model.boundaries().size(); number++) {
            Boundary boundary = model.boundaries().get(number);
            Discretization.Surface surface = body.surface(boundary.name());
            for (int field = 0; field < fields; field++) {
                int offset = field;
                int[] unknowns = Arrays.stream(surface.nodes())
                        .map(node -> node * fields + offset)
                        .toArray();
                Condition condition = boundary.conditions().get(model.fields().get(field));
                if (condition instanceof Condition.Prescribed value) {
                    // The corners of second-order faces have no area, but they do have a reaction.
                    double[] own = Arrays.stream(surface.areas())
                            .map(area -> Math.abs(area) + Double.MIN_NORMAL)
                            .toArray();
                    IntStream.range(0, own.length).forEach(i -> shares[unknowns[i]] += own[i]);
                    prescribed.add(new Patch<>(value, unknowns, own, List.of(), number * fields + field));
                } else if (condition instanceof Condition.Exchange exchange) {
                    exchanges.add(
                            new Patch<>(exchange, unknowns, surface.areas(), surface.spots(), number * fields + field));
                }
            }
        }
    }

    boolean isPrescribed(int unknown) {
        return shares[unknown] > 0;
    }

    void prescribe(double[] unknowns, double time) {
        for (Patch<Condition.Prescribed> patch : prescribed) {
            IntToDoubleFunction value = patch.condition.valuesAt(time, position);
            for (int unknown : patch.unknowns) {
                unknowns[unknown] = value.applyAsDouble(unknown / fields);
            }
        }
    }

    /** Adds what films and inflows take to each unknown's loss, and to the flow of their boundary. */
    void addExchange(double[] unknowns, double time, double[] loss, double[] flows) {
        for (Patch<Condition.Exchange> patch : exchanges) {
            DoubleUnaryOperator outflow = patch.condition.outflowAt(time);
            int field = patch.flow % fields;
            for (Discretization.Spot spot : patch.spots) {
                double value = 0;
                for (int a = 0; a < spot.nodes().length; a++) {
                    value += spot.weights()[a] * unknowns[spot.nodes()[a] * fields + field];
                }
                double flow = spot.area() * outflow.applyAsDouble(value);
                for (int a = 0; a < spot.nodes().length; a++) {
                    loss[spot.nodes()[a] * fields + field] += spot.weights()[a] * flow;
                }
                flows[patch.flow] += flow;
            }
        }
    }

    /**
     * Adds a measure of each prescribed inflow, such as its integral, to the amounts at its unknowns and to its
     * boundary's flow.
     */
    void addSupply(ToDoubleFunction<TimeFunction> measure, double[] amounts, int firstFlow) {
        for (Patch<Condition.Exchange> patch : exchanges) {
            if (patch.condition instanceof Condition.Inflow inflow) {
                double density = measure.applyAsDouble(inflow.load());
                for (int i = 0; i < patch.unknowns.length; i++) {
                    amounts[patch.unknowns[i]] += patch.areas[i] * density;
                    amounts[firstFlow + patch.flow] -= patch.areas[i] * density;
                }
            }
        }
    }

    /** Adds the slopes of the films to the free rows of a matrix, whose columns are scaled by field. */
    void addSlopes(SparseRows matrix, NodePattern pattern, double[] columnScales) {
        for (Patch<Condition.Exchange> patch : exchanges) {
            int field = patch.flow % fields;
            for (Discretization.Spot spot : patch.spots) {
                double slope = spot.area() * patch.condition.transfer() * columnScales[field];
                for (int a = 0; a < spot.nodes().length; a++) {
                    int row = spot.nodes()[a] * fields + field;
                    for (int b = 0; b < spot.nodes().length && !isPrescribed(row); b++) {
                        matrix.value()[
                                        matrix.start()[row]
                                                + pattern.offset(spot.nodes()[a], spot.nodes()[b])
                                                + field] +=
                                slope * spot.weights()[a] * spot.weights()[b];
                    }
                }
            }
        }
    }

    /** Gives each prescribed or ambient value at a time to an action, with the number of its field. */
    void forEachTarget(double time, ObjDoubleConsumer<Integer> action) {
        for (Patch<Condition.Prescribed> patch : prescribed) {
            IntToDoubleFunction value = patch.condition.valuesAt(time, position);
            Arrays.stream(patch.unknowns)
                    .forEach(unknown -> action.accept(patch.flow % fields, value.applyAsDouble(unknown / fields)));
        }
        exchanges.stream()
                .filter(patch -> patch.condition.transfer() > 0)
                .forEach(patch -> action.accept(
                        patch.flow % fields, patch.condition.load().at(time)));
    }

    /** Adds the reactions, which are what leaves the body at prescribed unknowns, to the flows. */
    void addReactions(IntToDoubleFunction reaction, double[] flows) {
        for (Patch<Condition.Prescribed> patch : prescribed) {
            for (int i = 0; i < patch.unknowns.length; i++) {
                flows[patch.flow] +=
                        patch.areas[i] / shares[patch.unknowns[i]] * reaction.applyAsDouble(patch.unknowns[i]);
            }
        }
    }
}
