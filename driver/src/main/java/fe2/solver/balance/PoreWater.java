package fe2.solver.balance;

import fe2.base.state.StepFailure;
import fe2.model.Case;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.Saturation;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** Guides the solvers where pores fill and drain. */
final class PoreWater implements Saturation {
    /** With less than this share of its water left to drain, the pressure of a node is lost in the rounding of what it stores. */
    private static final double NEARLY_DRY = 1e-5;

    private static final double ROUNDING = 1e-13;

    /** The share of its own conduction by which a node is tied down, if nothing else fixes the level of the pressure. */
    private static final double TIE = 1e-9;

    final Pores pores;
    final PoreErrors errors;
    final ForcedInflows inflows;
    private final Discretization body;
    private final Numbering numbering;
    private final StorageTerms storage;
    private final FieldScales scales;
    private final HeldValues held;
    private final MaximumPrinciple bounds;
    private final int[] parts;

    /** The scale of the pressure at the start of a stage, which a wild iterate does not inflate. */
    private double scale;

    PoreWater(
            Case model,
            Discretization body,
            StorageTerms storage,
            FieldScales scales,
            HeldValues held,
            MaximumPrinciple bounds) {
        this.bounds = bounds;
        this.body = body;
        this.storage = storage;
        this.scales = scales;
        this.held = held;
        pores = new Pores(model, body, storage);
        errors = new PoreErrors(pores, scales);
        inflows = new ForcedInflows(model, body.grid(), pores);
        numbering = pores.numbering;
        parts = body.parts(pores.field);
    }

    @Override
    public double[] start(double[] guess, Stage stage) {
        pores.measure(stage.moment(), guess);
        double[] start = guess.clone();
        double[] last =
                stage.earlier().isEmpty() ? guess : stage.earlier().get(0).unknowns();
        pores.existing()
                .forEach(i -> start[i] =
                        last[i] < 0 ? Math.max(2 * last[i], Math.min(last[i] / 2, guess[i])) : Math.max(0, guess[i]));
        inflows.requireWater(start, stage.moment());
        held.moveTo(stage.moment());
        held.adopt(last);
        double[] prescribed = held.prescribed(start);
        scales.fitTo(prescribed);
        scale = scales.of(pores.field);
        return prescribed;
    }

    /** Each node counts relative to its own pressure, and for no more than all of that. */
    @Override
    public double trend(double[] before, double[] now, double[] step) {
        DoubleBinaryOperator relative =
                (change, value) -> Math.max(-1, Math.min(1, change / (scale + Math.abs(value))));
        IntToDoubleFunction last = i -> relative.applyAsDouble(now[i] - before[i], now[i]);
        double square =
                pores.existing().mapToDouble(last).map(move -> move * move).sum();
        return square == 0
                ? 0
                : pores.existing()
                                .mapToDouble(i -> last.applyAsDouble(i) * relative.applyAsDouble(step[i], now[i]))
                                .sum()
                        / square;
    }

    @Override
    public double[] filled(double[] unknowns) {
        double[] filled = unknowns.clone();
        pores.existing().forEach(i -> filled[i] = Math.max(0, filled[i]));
        return filled;
    }

    @Override
    public double longestCarry(TimeLevel level, double[] earlierUnknowns) {
        Moment now = Moment.after(level.time());
        double[] values = level.unknowns();
        double[] rates = level.carried();

        held.moveTo(now);
        double[] least = pores.storedAt(
                now,
                values,
                i -> Math.max(
                        bounds.boundOf(i, -1), held.limitBelow(i, values[i]).orElse(-Pores.DRIEST)));
        double[] most = pores.storedAt(now, values, i -> Math.min(0, bounds.boundOf(i, 1)));
        IntToDoubleFunction room =
                i -> rates[i] > 0 ? most[i] - level.amounts()[i] : (level.amounts()[i] - least[i]) / 2;
        return pores.existing()
                .filter(i -> Math.min(values[i], earlierUnknowns[i]) < 0 && rates[i] != 0)
                .mapToDouble(i -> (Math.max(0, room.applyAsDouble(i)) + ROUNDING * most[i]) / Math.abs(rates[i]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public double[] defect(double[] ofFirstOrder, double[] actual, Step step) {
        return errors.defect(ofFirstOrder, actual, step);
    }

    /** Returns the unknowns after a Newton step. */
    double[] moved(Imbalance at, double[] step) {
        double[] moved = new NodeSteps(at, body.ownOutflow(), scale)
                .take(step, pores.existing().filter(held::isFree), storage);
        inflows.requireWater(moved, at.stage.moment());
        pores.existing().filter(i -> moved[i] < -Pores.DRIEST).findFirst().ifPresent(i -> {
            throw new StepFailure(
                    "more water is taken from " + body.grid().placeOf(numbering.nodeOf(i)) + " than there is");
        });
        return moved;
    }

    /**
     * Returns what is added to the diagonal of the matrix, where it would be singular or nearly so. That changes the way to the
     * solution, but not the solution.
     */
    IntToDoubleFunction ballast(Imbalance at) {
        double weight = at.stage.weight();
        IntToDoubleFunction tie = i -> TIE * at.jacobian().ownSlope(i);
        BitSet anchored = new BitSet();
        numbering
                .existing(pores.field)
                .filter(i -> !held.isFree(i) || at.stored.ownCapacity(i) / weight > tie.applyAsDouble(i))
                .forEach(i -> anchored.set(parts[numbering.nodeOf(i)]));
        return i -> {
            double least = NEARLY_DRY * pores.full[i];
            boolean dry = pores.isUnderSuction(i, at.unknowns()) && at.stored.amount()[i] - pores.empty[i] < least;
            boolean floats = numbering.fieldOf(i) == pores.field && !anchored.get(parts[numbering.nodeOf(i)]);
            return (dry ? least / -at.unknowns()[i] / weight : 0) + (floats ? tie.applyAsDouble(i) : 0);
        };
    }
}
