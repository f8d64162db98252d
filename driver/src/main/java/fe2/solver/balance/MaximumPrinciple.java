package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.Timing;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.stepping.TimeLevel;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the bounds of every field up to date, and warns where a solution has left them. */
final class MaximumPrinciple implements Resumable {
    /** An excess below this share of a field's scale is not worth a warning: 0.02 K, or 0.0002 in humidity. */
    private static final double SLACK = 2e-4;

    /** An excess below this share is not worth moving. Where the storage bends, that takes a few rounds. */
    private static final double NOISE = 2e-7;

    private static final int MOST_REPAIRS = 4;

    private final Case model;
    private final Grid grid;
    private final Numbering numbering;
    private final StorageTerms storage;
    private final FieldScales scales;
    private final Potentials potentials;
    private final int fields;
    private final int size;
    private final List<Bound> lower;
    private final List<Bound> upper;

    /** Whether each field's stored amount also depends on reactions or on other fields. */
    private final boolean[] coupled;

    MaximumPrinciple(
            Case model,
            Grid grid,
            Numbering numbering,
            StorageTerms storage,
            FieldScales scales,
            Potentials potentials) {
        this.potentials = potentials;
        this.scales = scales;
        this.model = model;
        this.grid = grid;
        this.numbering = numbering;
        this.storage = storage;
        fields = model.fields().size();
        size = numbering.size();
        lower = model.fields().stream().map(field -> new Bound(field, -1)).toList();
        upper = model.fields().stream().map(field -> new Bound(field, 1)).toList();
        coupled = new boolean[fields];
        for (int number = 0; number < fields; number++) {
            Field field = model.fields().get(number);
            coupled[number] = model.materials().stream()
                    .anyMatch(material -> material.law().fields().contains(field)
                            && !Set.of(field.value())
                                    .containsAll(material.law()
                                            .stored(field, material.rve().parameters())
                                            .variables()));
        }
    }

    /** Widens a field's bounds to the initial value of an unknown, or to one that a load draws it towards. */
    void include(int unknown, double value) {
        int field = numbering.fieldOf(unknown);
        double room = potentials.isExact() || model.fields().get(field) != Gravity.FIELD ? 0 : Double.MAX_VALUE / 4;
        lower.get(field).include(potentials.of(unknown, value) - room);
        upper.get(field).include(potentials.of(unknown, value) + room);
    }

    /** Takes a solved step, what the inflows gave each unknown in it, and what the sources gave each field. */
    void endStep(TimeLevel from, TimeLevel to, double[] supplied, IntToDoubleFunction produced) {
        double[] values = potentials.of(to.unknowns());
        for (int field = 0; field < fields; field++) {
            int number = field;
            for (Bound bound : List.of(lower.get(field), upper.get(field))) {
                double push = bound.sign() * produced.applyAsDouble(field) > 0
                        ? Double.POSITIVE_INFINITY
                        : Parallel.max(numbering.nodes(), (first, end) -> {
                            double most = 0;
                            for (int i = numbering.of(first, number); i < numbering.of(end, 0); i += fields) {
                                if (bound.sign() * supplied[i] > 0 || bound.sign() * storage.source[i] > 0) {
                                    return Double.POSITIVE_INFINITY;
                                }
                                if (coupled[number]
                                        && bound.isPassedBy(values[i])
                                        && numbering.exists(i)
                                        && !model.timing().isSteady()) {
                                    most = Math.max(most, pushOfReactions(from, to, i, bound.sign()));
                                }
                            }
                            return most;
                        });
                int node = extreme(values, field, bound);
                if (node >= 0) {
                    bound.endStep(to.time(), values[numbering.of(node, field)], node, push);
                }
            }
        }
    }

    /**
     * Returns the end of that step without its overshoots. A steady state stores nothing that could be moved, and
     * ringing is left to be seen.
     */
    TimeLevel repair(TimeLevel end, Repair repair) {
        Timing.Method method = model.timing().method();
        TimeLevel level = end;
        for (int field = 0;
                field < fields && (method == Timing.Method.AUTO || method == Timing.Method.BACKWARD_EULER);
                field++) {
            for (Bound bound : List.of(lower.get(field), upper.get(field))) {
                for (int round = 0; round < MOST_REPAIRS && bound.excess() > NOISE * scales.of(field); round++) {
                    level = repair.of(level, field, bound);
                    double[] values = potentials.of(level.unknowns());
                    int node = extreme(values, field, bound);
                    bound.repaired(values[numbering.of(node, field)], node);
                }
            }
        }
        return level;
    }

    void commit() {
        all().forEach(bound -> bound.commit(model.timing().isSteady()));
    }

    void rollBack() {
        all().forEach(Bound::rollBack);
    }

    void report(Findings findings) {
        String remedy = "refine the mesh there"
                + switch (model.timing().method()) {
                    case GENERALIZED_ALPHA ->
                        ", or take step: auto, since generalized-alpha rings after a sudden change";
                    case AUTO, BACKWARD_EULER, STEADY -> ", or give it less obtuse and less stretched elements";
                };
        for (int field = 0; field < fields; field++) {
            int number = field;
            double slack = slack(field);
            Stream.of(lower.get(field), upper.get(field))
                    .flatMap(bound -> bound
                            .breach(
                                    slack,
                                    grid,
                                    (node, potential) -> potentials.valueOf(numbering.of(node, number), potential),
                                    remedy)
                            .stream())
                    .forEach(breach -> findings.warn(model.place(), breach));
        }
    }

    @Override
    public void save(Archive archive) {
        all().forEach(bound -> bound.save(archive));
    }

    /** The first release saved no bounds, so they start from its state. */
    @Override
    public void restore(Archive archive) {
        if (all().allMatch(bound -> bound.isSavedIn(archive))) {
            all().forEach(bound -> bound.restore(archive));
        } else {
            double[] values = archive.get("unknowns");
            IntStream.range(0, size).forEach(i -> include(i, values[i]));
            double[] initial = model.typicalInitial(0);
            IntStream.range(0, size).forEach(i -> include(i, initial[numbering.fieldOf(i)]));
            commit();
        }
    }

    /** Returns the node that is furthest towards a bound, or -1 if none has the field yet. */
    private int extreme(double[] values, int field, Bound bound) {
        return Parallel.best(
                numbering.nodes(),
                node -> numbering.exists(numbering.of(node, field))
                        ? bound.sign() * values[numbering.of(node, field)]
                        : Double.NEGATIVE_INFINITY);
    }

    /** What conduction and films do not explain of a change is the work of reactions and of the other fields. */
    private double pushOfReactions(TimeLevel from, TimeLevel to, int unknown, int sign) {
        double capacity = storage.ownCapacity(unknown);
        double gained = to.amounts()[unknown] - from.amounts()[unknown];
        return capacity > 0
                ? sign * (to.unknowns()[unknown] - from.unknowns()[unknown] - gained / capacity)
                : capacity < 0 ? Double.POSITIVE_INFINITY : 0;
    }

    private double slack(int field) {
        return Math.max(SLACK, model.timing().tolerance()) * scales.of(field);
    }

    private Stream<Bound> all() {
        return Stream.concat(lower.stream(), upper.stream());
    }
}
