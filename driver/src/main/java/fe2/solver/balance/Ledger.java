package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    private final BalanceSystem system;
    private final int fields;
    private final double[] initial;
    private final double[] largest;
    private final double[] errors;

    /** For each field, 1 once two neighbours have differed in it. */
    private final double[] flowed;

    public Ledger(Case model, BalanceSystem system) {
        this.model = model;
        this.system = system;
        fields = model.fields().size();
        initial = new double[fields];
        largest = new double[fields];
        errors = new double[fields];
        flowed = new double[fields];
    }

    /** Notes what is stored at time zero. */
    public void open() {
        Arrays.setAll(initial, field -> total(system.stored(), field));
    }

    /** Brings the errors up to the step that was just accepted. */
    public void update(TimeLevel now, double step) {
        double[] reacted = needsReactions(now)
                ? system.amounts(List.of(new TimeSample(now.time(), system.typicalUnknowns(), 0)))
                : new double[0];
        for (int field = 0; field < fields; field++) {
            double placed = initial[field] + system.totals().pouredIn(now.amounts(), field);
            double change = model.timing().isSteady() ? 0 : total(system.stored(), field) - placed;
            double source = now.amounts()[system.totals().source(field)];
            double defect = change - source;
            double size = Math.max(
                    Math.max(Math.abs(change), Math.abs(source)),
                    CIRCULATION * step * system.magnitudes().moved(field));
            for (int outflow : system.totals().outflows(field).toArray()) {
                defect += now.amounts()[outflow];
                size = Math.max(size, Math.abs(now.amounts()[outflow]));
            }
            size = Math.max(size, reacted.length == 0 ? 0 : Math.abs(total(reacted, field) - placed));
            largest[field] = Math.max(largest[field], size);
            flowed[field] = flowed[field] == 0 && system.magnitudes().isLevel(now.unknowns(), field, FLOOR) ? 0 : 1;
            // What could be conducted is ruled by the most open region, and would hide the flow through a tight one.
            double floor = FLOOR * system.magnitudes().turnover(field, flowed[field] == 0 ? now.time() : 0);
            boolean hasFloor = flowed[field] == 0 || !model.timing().isSteady();
            errors[field] = defect == 0 ? 0 : Math.abs(defect) / Math.max(largest[field], hasFloor ? floor : 0);
        }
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

    /** That term costs an evaluation, so it is left out where a boundary's flow gives the scale. */
    private boolean needsReactions(TimeLevel now) {
        return !model.reactions().isEmpty()
                && IntStream.range(0, fields)
                        .anyMatch(field ->
                                system.totals().outflows(field).allMatch(outflow -> now.amounts()[outflow] == 0));
    }

    private double total(double[] amounts, int field) {
        return system.magnitudes().sum(field, unknown -> amounts[unknown]);
    }
}
