package fe2.solver.balance;

import fe2.base.state.PhaseClock;
import fe2.base.state.StepFailure;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import fe2.solver.stepping.Evaluation;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What each unknown lacks for its balance in a stage, at one point: (stored - known) / weight - source + the losses of all terms. At a
 * held unknown, that is the reaction, and the residual is how far it is from its value.
 */
final class Imbalance implements Evaluation {
    final Stage stage;
    final Stored stored;
    private final BalanceSystem system;
    private final Numbering numbering;
    private final double[] point;

    /** Where the terms were evaluated. From there to the point, their losses have followed their slopes. */
    private final double[] pointOfTerms;

    private final double[] losses;
    private final double[] residual;

    /** For each field, the sum of the sizes of all flows and changes among the rates. */
    private final double[] gross;

    private Imbalance(
            BalanceSystem system, Stage stage, double[] point, double[] pointOfTerms, double[] losses, Stored stored) {
        this.system = system;
        this.stage = stage;
        this.point = point;
        this.pointOfTerms = pointOfTerms;
        this.losses = losses;
        this.stored = stored;
        numbering = stored.numbering();
        gross = new double[numbering.fields()];

        residual = system.held.prescribed(point);
        Parallel.setAll(residual, i -> system.held.isFree(i) ? of(i) : point[i] - residual[i]);
        system.scales.requireFinite(residual);
        system.latest = this;
    }

    /** Takes how a term adds its losses. The executors work on the storage meanwhile. */
    static Imbalance at(BalanceSystem system, double[] point, Stage stage, BiConsumer<Term, double[]> addLosses) {
        system.moveTo(stage.moment());
        double[] losses = new double[point.length];
        Supplier<Stored> stored =
                system.clock.get(PhaseClock.Phase.STORAGE, () -> system.storage.request(stage.samples(point)));
        try {
            system.clock.run(
                    PhaseClock.Phase.ASSEMBLY, () -> system.terms.forEach(term -> addLosses.accept(term, losses)));
        } catch (StepFailure failure) {
            // No request may wait beyond its own evaluation.
            system.clock.get(PhaseClock.Phase.STORAGE, stored);
            throw failure;
        }
        return new Imbalance(system, stage, point, point, losses, system.clock.get(PhaseClock.Phase.STORAGE, stored));
    }

    @Override
    public double[] unknowns() {
        return point;
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated) {
        return jacobian().solve(rightHandSide, guess, tolerated);
    }

    @Override
    public Evaluation at(double[] others) {
        return at(system, others, stage, (term, sums) -> term.addLosses(others, stage.moment(), sums));
    }

    @Override
    public Evaluation alongSlopes(double[] others) {
        double[] moved = losses.clone();
        jacobian().addChangeOfLosses(Parallel.setAll(new double[point.length], i -> others[i] - point[i]), moved);
        return new Imbalance(
                system,
                stage,
                others,
                pointOfTerms,
                moved,
                system.clock.get(
                        PhaseClock.Phase.STORAGE,
                        () -> system.storage.request(stage.samples(others)).get()));
    }

    @Override
    public Evaluation linearized() {
        system.clock.run(PhaseClock.Phase.ASSEMBLY, () -> {
            FieldMatrix slopes = jacobian().clearedSlopes();
            system.terms.forEach(term -> term.addSlopes(slopes));
        });
        return factorized();
    }

    /** Takes the slopes that the terms have just added. */
    Imbalance factorized() {
        system.scales.fitTo(system.held.prescribed(point));
        jacobian()
                .factorize(
                        system.terms,
                        stored,
                        system.held::isFree,
                        stage.weight(),
                        system.scales::of,
                        system.pores.map(pores -> pores.ballast(this)));
        return this;
    }

    @Override
    public double[] moved(double[] step) {
        return system.pores.orElseThrow().moved(this, step);
    }

    @Override
    public boolean switchConditions(double[] correction, double[] values, double accuracy) {
        if (!system.held.hasOutlets()) {
            return false;
        }
        double[] change = new double[point.length];
        jacobian().addChangeOfLosses(correction, change);
        return system.held.revise(
                i -> values[i],
                i -> of(i) + change[i],
                i -> accuracy * system.scales.of(numbering.fieldOf(i)),
                system.scales.norm(correction) <= Math.sqrt(accuracy) || system.pores.isEmpty());
    }

    @Override
    public double[] prescribed(double[] values) {
        return system.held.prescribed(values);
    }

    /** An empty correction needs no matrix. */
    @Override
    public double[] rates(double[] correction) {
        double[] change = correction.length == 0 ? new double[point.length] : correction;
        double[] loss = Parallel.setAll(new double[losses.length], i -> losses[i] + system.held.evaporation(i));
        if (correction.length > 0) {
            jacobian().addChangeOfLosses(correction, loss);
        }
        Arrays.fill(gross, 0);
        Totals.Flows flows = new Totals.Flows(new double[system.totals.length()], gross);
        IntStream.range(0, gross.length).forEach(field -> addNodes(field, change, loss, flows.rates()));
        double[] sinceTerms = point == pointOfTerms
                ? change
                : Parallel.setAll(new double[loss.length], i -> point[i] - pointOfTerms[i] + change[i]);
        system.terms.forEach(term -> term.addFlows(sinceTerms, flows));
        system.held.addReactions(i -> -flows.rates()[i] - loss[i], flows);
        return flows.rates();
    }

    @Override
    public boolean addsUp(double[] rates) {
        return IntStream.range(0, numbering.fields()).allMatch(field -> system.totals.cancel(rates, field));
    }

    @Override
    public double error(double[] defect, Step step, double tolerance) {
        double[] error = answerTo(i -> defect[i], tolerance);
        double inPores = system.pores
                .map(pores -> pores.errors.take(error, defect, this, step, tolerance))
                .orElse(0.0);
        system.corners.forgive(error, this, step, tolerance);
        return Math.max(inPores, system.scales.norm(error)) / tolerance;
    }

    @Override
    public double[] filtered(double[] defect, double tolerance) {
        double[] change = answerTo(i -> defect[i], tolerance);
        return Parallel.setAll(
                new double[change.length],
                i -> stored.times(stored.capacity(), numbering.nodeOf(i), numbering.fieldOf(i), change));
    }

    @Override
    public TimeLevel accept(Step step) {
        return system.accept(step, this);
    }

    /** Returns how the free unknowns would answer a change in their amounts, as exactly as an estimate for some tolerance needs. */
    double[] answerTo(IntToDoubleFunction change, double tolerance) {
        return jacobian()
                .estimate(
                        Parallel.setAll(
                                new double[point.length],
                                i -> system.held.isFree(i) ? change.applyAsDouble(i) / stage.weight() : 0),
                        tolerance / 100);
    }

    /** Returns what an unknown stores and passes on in the stage, for each unit by which it alone rises. */
    double stiffness(int unknown) {
        return stored.ownCapacity(unknown)
                + stage.weight() * Math.abs(jacobian().ownSlope(unknown));
    }

    boolean isUnderSuction(int unknown) {
        return system.pores
                .filter(water -> water.pores.isUnderSuction(unknown, point))
                .isPresent();
    }

    /** Returns how much of a field moves in a second, by the rates. */
    double turnover(int field) {
        return gross[field] / 2;
    }

    Jacobian jacobian() {
        if (!equals(system.latest)) {
            throw new IllegalStateException("a newer evaluation has replaced this one");
        }
        return system.jacobian;
    }

    private double of(int unknown) {
        return losses[unknown]
                + system.held.evaporation(unknown)
                + (stored.amount()[unknown] - stage.known()[unknown]) / stage.weight()
                - stored.source()[unknown];
    }

    /** Gives a field's nodes their rates, and takes their sources off their losses. */
    private void addNodes(int field, double[] correction, double[] loss, double[] rates) {
        double[] sizes = new double[1 + numbering.nodes() / Parallel.PIECE];
        rates[system.totals.source(field)] = Parallel.sum(numbering.nodes(), (first, end) -> {
            double sources = 0;
            double size = 0;
            for (int node = first; node < end; node++) {
                int i = numbering.of(node, field);
                double source = stored.source()[i] + stored.times(stored.sourceSlope(), node, field, correction);
                loss[i] -= source;
                rates[i] = system.held.isFree(i)
                        ? -loss[i]
                        : (stored.amount()[i]
                                        + stored.times(stored.capacity(), node, field, correction)
                                        - stage.known()[i])
                                / stage.weight();
                sources += source;
                size += Math.abs(source) + Math.abs(rates[i]);
            }
            sizes[first / Parallel.PIECE] = size;
            return sources;
        });
        gross[field] += Arrays.stream(sizes).sum();
    }
}
