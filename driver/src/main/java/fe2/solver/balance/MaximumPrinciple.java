package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.law.Field;
import fe2.model.Case;
import fe2.solver.algebra.Numbering;
import fe2.solver.stepping.TimeLevel;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the bounds of every field up to date, and warns where a solution has left them. */
final class MaximumPrinciple implements Resumable {
    /** An excess below this share of a field's scale is not worth a warning: 0.02 K, or 0.0002 in humidity. */
    private static final double SLACK = 2e-4;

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
        double room = potentials.isExact() || model.fields().get(field) != Field.PRESSURE ? 0 : Double.MAX_VALUE / 4;
        lower.get(field).include(potentials.of(unknown, value) - room);
        upper.get(field).include(potentials.of(unknown, value) + room);
    }

    /** A held unknown may lie on a bound, and needs no protection. */
    Discretization.Corridor corridor(double time, IntPredicate isFree) {

        Discretization.Corridor corridor = new Discretization.Corridor(new double[size], new double[size]);
        for (int i = 0; i < size; i++) {
            double low = lower.get(numbering.fieldOf(i)).expected(time);
            double high = upper.get(numbering.fieldOf(i)).expected(time);
            corridor.low()[i] = !isFree.test(i) ? Double.NEGATIVE_INFINITY : low;
            corridor.high()[i] = !isFree.test(i) ? Double.POSITIVE_INFINITY : high;
        }
        return corridor;
    }

    /** Takes a solved step, what the inflows gave each unknown in it, and what the sources gave each field. */
    void endStep(TimeLevel from, TimeLevel to, double[] supplied, IntToDoubleFunction produced) {
        double[] values = potentials.of(to.unknowns());
        for (int field = 0; field < fields; field++) {
            int[] existing = numbering.existing(field).toArray();
            for (Bound bound : existing.length == 0 ? List.<Bound>of() : List.of(lower.get(field), upper.get(field))) {

                int extreme = -1;
                double push = bound.sign() * produced.applyAsDouble(field) > 0 ? Double.POSITIVE_INFINITY : 0;
                for (int i : existing) {
                    extreme = extreme < 0 || bound.sign() * (values[i] - values[extreme]) > 0 ? i : extreme;
                    if (bound.sign() * supplied[i] > 0 || bound.sign() * storage.source[i] > 0) {
                        push = Double.POSITIVE_INFINITY;
                    } else if (coupled[field]
                            && bound.isPassedBy(values[i])
                            && !model.timing().isSteady()) {
                        push = Math.max(push, pushOfReactions(from, to, i, bound.sign()));
                    }
                }
                bound.endStep(to.time(), values[extreme], numbering.nodeOf(extreme), push);
            }
        }
    }

    /** Returns whether the step that has just ended is half-way to a warning. */
    boolean beginsToOvershoot() {
        return IntStream.range(0, fields)
                .anyMatch(field ->
                        Math.max(lower.get(field).excess(), upper.get(field).excess()) > slack(field) / 2);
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
