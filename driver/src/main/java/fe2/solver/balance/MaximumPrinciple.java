package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Timing;
import fe2.model.values.Span;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.Grid;
import fe2.solver.body.Potentials;
import fe2.solver.body.Term;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the bounds of every field up to date, moves overshoots back, and warns of what is left beyond them. */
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
    private final HeldValues held;
    private final boolean sourcesVary;
    private final BitSet coupledFields = new BitSet();

    /** The lower and the upper bound of each field, and its repair. */
    private final List<List<Bound>> bounds = new ArrayList<>();

    private final List<Repair> repairs = new ArrayList<>();

    MaximumPrinciple(
            Case model,
            Discretization body,
            StorageTerms storage,
            FieldScales scales,
            Potentials potentials,
            HeldValues held) {
        this.model = model;
        this.storage = storage;
        this.scales = scales;
        this.potentials = potentials;
        this.held = held;
        grid = body.grid();
        sourcesVary = model.materials().stream().anyMatch(Material::hasVaryingSource);
        numbering = body.pattern().numbering();
        for (Field field : model.fields()) {
            coupledFields.set(bounds.size(), model.materials().stream().anyMatch(material -> material.couples(field)));
            int[] parts = body.parts(bounds.size());
            repairs.add(new Repair(field, bounds.size(), body.pattern(), storage, potentials, held));
            bounds.add(List.of(new Bound(field, -1, parts), new Bound(field, 1, parts)));
        }
    }

    /** Widens a field's bounds to the initial value of an unknown, or to one that a load draws it towards. */
    void include(int unknown, double value) {
        double room = potentials.isExact(numbering.fieldOf(unknown)) ? 0 : Double.MAX_VALUE / 4;
        bounds.get(numbering.fieldOf(unknown))
                .forEach(bound ->
                        bound.include(numbering.nodeOf(unknown), potentials.of(unknown, value) + bound.sign * room));
    }

    /** Takes a step with its last evaluation, its terms and what they supply, and returns its end without overshoots. */
    TimeLevel enforce(Step step, Imbalance last, List<Term> terms, Function<Span, double[]> supply) {
        if (!last.stage.stores()) {
            all().forEach(Bound::forget);
        }
        for (TimeSample sample : step.samples()) {
            held.moveTo(sample.moment());
            held.forEachTarget(this::include);
            terms.forEach(term -> term.forEachTarget(sample.moment(), this::include));
        }
        int[] exceeded = IntStream.range(0, bounds.size())
                .filter(field -> isExceeded(step.end(), field))
                .toArray();
        List<double[]> gains = exceeded.length == 0 ? List.of() : gainsIn(step, last, supply);
        TimeLevel level = step.end();
        for (int field : exceeded) {
            bounds.get(field).forEach(bound -> follow(bound, field, step, last, gains));
            for (Bound bound : bounds.get(field)) {
                level = repaired(level, bound, field, step, last);
            }
        }
        return level;
    }

    /** Returns the lowest value that an unknown may have, for the sign -1, or the highest. */
    double boundOf(int unknown, int sign) {
        Bound bound = bounds.get(numbering.fieldOf(unknown)).get(sign > 0 ? 1 : 0);
        return potentials.valueOf(unknown, sign * bound.room(numbering.nodeOf(unknown), 0));
    }

    List<Repair.Tally> tallies() {
        return repairs.stream().map(Repair::tally).toList();
    }

    void report(Findings findings) {
        String remedy = "refine the mesh there"
                + (model.timing().method() == Timing.Method.GENERALIZED_ALPHA
                        ? ", or take step: auto, since generalized-alpha rings after a sudden change"
                        : ", or give it less obtuse and less stretched elements");
        IntStream.range(0, bounds.size())
                .forEach(field -> bounds.get(field)
                        .forEach(bound -> bound.breach(
                                        Math.max(SLACK, model.timing().tolerance()) * scales.of(field),
                                        grid,
                                        (node, potential) -> potentials.valueOf(numbering.of(node, field), potential),
                                        remedy)
                                .ifPresent(breach -> findings.warn(model.place(), breach))));
    }

    @Override
    public void save(Archive archive) {
        Stream.concat(all(), repairs.stream()).forEach(part -> part.save(archive));
    }

    /** The first release saved no bounds, so they start from its state. */
    @Override
    public void restore(Archive archive) {
        repairs.forEach(repair -> repair.restore(archive));
        if (all().allMatch(bound -> bound.isSavedIn(archive))) {
            all().forEach(bound -> bound.restore(archive));
        } else {
            double[] initial = model.typicalInitial(0);
            double[] saved = archive.get("unknowns");
            for (int i = 0; i < saved.length; i++) {
                include(i, saved[i]);
                include(i, initial[numbering.fieldOf(i)]);
            }
        }
    }

    private boolean isExceeded(TimeLevel level, int field) {
        IntToDoubleFunction value = valuesOf(level, field);
        Bound low = bounds.get(field).get(0);
        Bound high = bounds.get(field).get(1);
        IntToDoubleFunction excess = node -> {
            double own = value.applyAsDouble(node);
            return Math.max(low.excess(node, own), high.excess(node, own));
        };
        int worst = furthest(field, excess);
        return worst >= 0 && excess.applyAsDouble(worst) > 0;
    }

    /** Whatever gives a node anything in the step lifts the upper bound of its part, and whatever takes lowers the other. */
    private List<double[]> gainsIn(Step step, Imbalance last, Function<Span, double[]> supply) {
        List<double[]> gains = new ArrayList<>(List.of(last.stored.source()));
        if (last.stage.stores()) {
            gains.add(supply.apply(Span.between(step.start().time(), step.end().time())));
        }
        step.samples().forEach(sample -> gains.add(supply.apply(Span.at(sample.moment()))));
        gains.removeIf(gain -> gain.length == 0);
        for (int count = 1; count < step.samples().size() && sourcesVary; count++) {
            gains.add(storage.request(step.samples().subList(0, count)).get().source());
        }
        return gains;
    }

    /** Where what is stored also depends on reactions or on other fields, these push a value as far as its own gain does not explain. */
    private void follow(Bound bound, int field, Step step, Imbalance last, List<double[]> gains) {
        IntToDoubleFunction value = valuesOf(step.end(), field);
        int[] beyond = nodesOf(field)
                .filter(node -> bound.room(node, value.applyAsDouble(node)) < 0)
                .toArray();
        if (beyond.length == 0) {
            return;
        }
        boolean coupled = last.stage.stores() && coupledFields.get(field);
        bound.follow(
                beyond,
                value,
                node -> {
                    int i = numbering.of(node, field);
                    double capacity = coupled ? last.stored.ownCapacity(i) : 0;
                    double gained = step.end().amounts()[i] - step.start().amounts()[i];
                    return capacity > 0
                            ? bound.sign
                                    * (step.end().unknowns()[i] - step.start().unknowns()[i] - gained / capacity)
                            : capacity < 0 ? Double.POSITIVE_INFINITY : 0;
                },
                gains.stream()
                        .flatMapToInt(gain ->
                                nodesOf(field).filter(node -> bound.sign * gain[numbering.of(node, field)] > 0)));
    }

    private TimeLevel repaired(TimeLevel end, Bound bound, int field, Step step, Imbalance last) {
        TimeLevel level = end;
        for (int round = 0; ; round++) {
            IntToDoubleFunction value = valuesOf(level, field);
            int worst = furthest(field, node -> -bound.room(node, value.applyAsDouble(node)));
            if (worst < 0
                    || round == MOST_REPAIRS
                    || !model.timing().repairs()
                    || -bound.room(worst, value.applyAsDouble(worst)) <= NOISE * scales.of(field)) {
                IntStream.of(furthest(field, node -> bound.excess(node, value.applyAsDouble(node))))
                        .filter(node -> node >= 0)
                        .forEach(node -> bound.note(end.time(), node, value.applyAsDouble(node)));
                return level;
            }
            level = repairs.get(field).of(level, bound, bounds.get(field).get(bound.sign > 0 ? 0 : 1), step, last);
        }
    }

    /** Returns the node with the largest score, or -1 if none has the field yet. */
    private int furthest(int field, IntToDoubleFunction score) {
        return Parallel.best(
                numbering.nodes(),
                node -> numbering.exists(numbering.of(node, field))
                        ? score.applyAsDouble(node)
                        : Double.NEGATIVE_INFINITY);
    }

    private IntToDoubleFunction valuesOf(TimeLevel level, int field) {
        return node -> potentials.of(numbering.of(node, field), level.unknowns()[numbering.of(node, field)]);
    }

    private IntStream nodesOf(int field) {
        return IntStream.range(0, numbering.nodes()).filter(node -> numbering.exists(numbering.of(node, field)));
    }

    private Stream<Bound> all() {
        return bounds.stream().flatMap(List::stream);
    }
}
