package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Potentials;
import fe2.solver.body.Totals;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Checks each field's balance: the change in what the law says is stored, beyond what was poured, against the boundary
 * flows, pipes and sources.
 *
 * <p>The error is relative to the largest of these terms so far. They may all vanish, in a sealed body or where one
 * boundary has an inflow and an outflow, so the terms also include what conduction has moved in a step, and what the
 * reactions have bound or released.
 */
public final class Ledger implements Resumable {
    /** As long as nothing has flowed, the error is relative to this share of what the body could store and conduct. */
    private static final double FLOOR = 1e-9;

    /** What conduction has moved counts only with this share, since it includes the noise of the most open region. */
    private static final double CIRCULATION = 0.01;

    /** A larger error gets a warning. */
    private static final double DOUBTFUL = 1e-3;

    private final Case model;
    private final NodePattern pattern;
    private final Numbering numbering;
    private final Totals totals;
    private final FieldScales scales;
    private final Potentials potentials;
    private final int fields;
    private final boolean reacts;
    private final double[] initial;
    private final double[] largest;
    private final double[] errors;

    /** For each field, 1 once two neighbours have differed in it. */
    private final double[] flowed;

    Ledger(Case model, NodePattern pattern, Totals totals, FieldScales scales, Potentials potentials) {
        this.model = model;
        this.pattern = pattern;
        this.totals = totals;
        this.scales = scales;
        this.potentials = potentials;
        numbering = pattern.numbering();
        fields = model.fields().size();
        reacts = !model.reactions().isEmpty();
        initial = new double[fields];
        largest = new double[fields];
        errors = new double[fields];
        flowed = new double[fields];
    }

    /** Notes what is stored at time zero. */
    void open(double[] stored) {
        Arrays.setAll(initial, field -> total(stored, field));
    }

    /**
     * Brings the errors up to a step that was just accepted.
     *
     * @param stored what the law says is stored at its end
     * @param reacted the same at the initial values, which costs an evaluation
     */
    void update(Step step, Imbalance last, double[] stored, Supplier<double[]> reacted) {
        TimeLevel now = step.end();
        double[] atStart = needsReactions(now) ? reacted.get() : new double[0];
        for (int number = 0; number < fields; number++) {
            int field = number;
            double placed = initial[field] + totals.pouredIn(now.amounts(), field);
            double change = last.stage.stores() ? total(stored, field) - placed : 0;
            double source = now.amounts()[totals.source(field)];
            double[] outflows = totals.outflows(field)
                    .mapToDouble(total -> now.amounts()[total])
                    .toArray();
            double defect = Arrays.stream(outflows).reduce(change - source, Double::sum);
            largest[field] = DoubleStream.concat(
                            Arrays.stream(outflows),
                            DoubleStream.of(
                                    change,
                                    source,
                                    CIRCULATION * step.length() * last.turnover(field),
                                    atStart.length == 0 ? 0 : total(atStart, field) - placed))
                    .map(Math::abs)
                    .reduce(largest[field], Math::max);
            flowed[field] = flowed[field] == 0 && isLevel(now.unknowns(), field) ? 0 : 1;
            errors[field] = defect == 0 ? 0 : Math.abs(defect) / Math.max(largest[field], floor(field, now, last));
        }
    }

    /** What could be conducted counts only until something flows: the most open region rules it, and would hide a tight one's flow. */
    private double floor(int field, TimeLevel now, Imbalance last) {
        boolean still = flowed[field] == 0 && now.time() > 0;
        double conducted =
                still ? now.time() * sum(field, i -> Math.abs(last.jacobian().ownSlope(i))) : 0;
        double stored = still || last.stage.stores() ? sum(field, i -> Math.abs(last.stored.ownCapacity(i))) : 0;
        return FLOOR * scales.of(field) * (stored + conducted);
    }

    /** Counts a change in the amounts that no step has made as part of the initial state. */
    public void rebase(TimeLevel before, TimeLevel after) {
        Arrays.setAll(
                initial, field -> initial[field] + total(after.amounts(), field) - total(before.amounts(), field));
    }

    public void report(Findings findings) {
        for (int field = 0; field < fields; field++) {
            if (errors[field] > DOUBTFUL) {
                findings.warn(
                        model.place(),
                        String.format(
                                Locale.ROOT,
                                "the balance of the %s is off by %.1f%%, so its flows are no more accurate than that;"
                                        + " conductivities that differ by more than about 1e10 can be beyond the precision of the solver",
                                model.fields().get(field).key(),
                                100 * errors[field]));
            }
        }
    }

    public double error(int field) {
        return errors[field];
    }

    @Override
    public void save(Archive archive) {
        archive.put("ledger.initial", initial);
        archive.put("ledger.largest", largest);
        archive.put("ledger.errors", errors);
        archive.put("ledger.flowed", flowed);
    }

    @Override
    public void restore(Archive archive) {
        archive.fill("ledger.initial", initial);
        archive.fill("ledger.largest", largest);
        archive.fill("ledger.errors", errors);
        archive.fillIfSaved("ledger.flowed", flowed);
    }

    /** What the reactions have done is left out where a boundary's flow gives the scale. */
    private boolean needsReactions(TimeLevel now) {
        return reacts
                && IntStream.range(0, fields)
                        .anyMatch(field -> totals.outflows(field).allMatch(outflow -> now.amounts()[outflow] == 0));
    }

    /** Returns whether no two neighbours differ in a field by more than rounding. */
    private boolean isLevel(double[] unknowns, int field) {
        double[] values = potentials.of(unknowns);
        return numbering
                .existing(field)
                .allMatch(i -> IntStream.range(
                                pattern.start(numbering.nodeOf(i)), pattern.start(numbering.nodeOf(i) + 1))
                        .map(entry -> numbering.of(pattern.column(entry), field))
                        .filter(numbering::exists)
                        .allMatch(other -> Math.abs(values[other] - values[i]) <= FLOOR * scales.of(field)));
    }

    private double total(double[] amounts, int field) {
        return sum(field, unknown -> amounts[unknown]);
    }

    /** What is stored changes little, so the rounding of its sum is compensated. */
    private double sum(int field, IntToDoubleFunction amount) {
        return Parallel.sum(numbering.nodes(), (first, end) -> {
            DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
            for (int i = numbering.of(first, field); i < numbering.of(end, 0); i += fields) {
                sum.accept(numbering.exists(i) ? amount.applyAsDouble(i) : 0);
            }
            return sum.getSum();
        });
    }
}
