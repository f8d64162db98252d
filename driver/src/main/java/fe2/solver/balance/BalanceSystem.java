package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.stepping.Saturation;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import fe2.solver.stepping.TransientSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * At each free unknown, (stored - known)/weight - source + the losses of all terms = 0. At a held one, what is left of
 * that sum is the reaction.
 */
public final class BalanceSystem implements TransientSystem, Resumable {
    /** The arrays with a number for each unknown that a step keeps alive. */
    private static final int VECTORS = 40;

    private static final String LIFTS = "lifts";

    private final Case model;
    private final Discretization body;
    private final PhaseClock clock;
    private final Runnable beforeEvaluation;
    private final Numbering numbering;
    private final Totals totals;
    private final int size;
    private final StorageTerms storage;
    private final FieldScales scales;
    private final MaximumPrinciple bounds;
    private final Jacobian jacobian;
    private final Pours pours;
    private final Potentials potentials;
    private final Optional<PoreWater> saturation;

    private final Imbalance imbalance;

    private List<Term> terms = List.of();
    private HeldValues held;

    private double[] committed;

    /** Takes something to run before each evaluation, which may throw to stop the run. */
    public BalanceSystem(Case model, Discretization body, PhaseClock clock, Runnable beforeEvaluation) {
        this.model = model;
        this.body = body;
        this.clock = clock;
        this.beforeEvaluation = beforeEvaluation;
        numbering = body.pattern().numbering();
        totals = new Totals(model, numbering);
        size = numbering.size();
        storage = new StorageTerms(model, body);
        potentials = new Potentials(model, body.grid().position(), numbering);
        scales = new FieldScales(model.fields(), body.grid(), numbering, potentials.span());

        bounds = new MaximumPrinciple(model, body.grid(), numbering, storage, scales, potentials);
        jacobian = new Jacobian(body.pattern(), storage, clock);
        imbalance = new Imbalance(totals, storage, jacobian, clock);
        committed = new double[size];
        pours = new Pours(model, body, storage);
        held = new HeldValues(List.of(), numbering);
        saturation = model.hasFreeSurface()
                ? Optional.of(new PoreWater(model, body, storage, scales, jacobian, i -> held.isFree(i)))
                : Optional.empty();
    }

    /** Returns the memory of the equations on a pattern, with that of their solver. */
    public static double bytes(NodePattern pattern) {
        return Jacobian.bytes(pattern)
                + (double) Double.BYTES * VECTORS * pattern.numbering().size();
    }

    @Override
    public TimeLevel initialLevel() {
        return pour(new TimeLevel(0, typicalUnknowns(), new double[totals.length()], new double[totals.length()]));
    }

    @Override
    public Optional<TimeLevel> change(TimeLevel level) {
        if (model.construction().liftsAfter(level.time()) == pours.lifts()) {
            return Optional.empty();
        }
        TimeLevel after = pour(level);
        for (int field = 0; field < numbering.fields(); field++) {
            after.amounts()[totals.poured(field)] += numbering
                    .existing(field)
                    .mapToDouble(i -> after.amounts()[i] - level.amounts()[i])
                    .sum();
        }
        bounds.commit();
        return Optional.of(after);
    }

    @Override
    public double[] amounts(List<TimeSample> samples) {
        return Arrays.copyOf(clock.get(Phase.STORAGE, () -> storage.storedAfter(samples)), totals.length());
    }

    @Override
    public double[] supply(double time) {
        return measureSupply((load, site) -> load.at(time, site));
    }

    @Override
    public double[] supplied(double from, double to) {
        return measureSupply((load, site) -> load.integral(from, to, site));
    }

    @Override
    public double[] residual(double[] unknowns, Stage stage) {
        return evaluate(
                unknowns, stage, losses -> terms.forEach(term -> term.addLosses(unknowns, stage.time(), losses)));
    }

    @Override
    public double[] linearize(double[] unknowns, Stage stage) {
        double[] residual = evaluate(unknowns, stage, losses -> {
            FieldMatrix slopes = jacobian.clearedSlopes();
            terms.forEach(term -> term.addLossesAndSlopes(unknowns, stage.time(), losses, slopes));
        });
        takeMatrix();
        return residual;
    }

    @Override
    public double[] residualAlongSlopes(double[] unknowns) {
        imbalance.followSlopes(unknowns);
        return residual();
    }

    @Override
    public Optional<Saturation> saturation() {
        return saturation.map(Saturation.class::cast);
    }

    @Override
    public void guessConditions(double[] unknowns) {
        held.adopt(unknowns);
    }

    @Override
    public boolean reviseConditions(double[] correction, double accuracy) {
        return held.revise(
                i -> imbalance.point()[i] + correction[i],
                imbalance::of,
                i -> accuracy * scales.of(numbering.fieldOf(i)));
    }

    @Override
    public void factorize() {
        clock.run(Phase.ASSEMBLY, () -> {
            FieldMatrix slopes = jacobian.clearedSlopes();
            terms.forEach(term -> term.addSlopes(slopes));
        });
        takeMatrix();
    }

    @Override
    public double[] solve(double[] rightHandSide, double[] guess, DoubleUnaryOperator tolerated) {
        return jacobian.solve(rightHandSide, guess, tolerated);
    }

    @Override
    public double[] rates(double[] correction) {
        return imbalance.rates(correction, terms, held);
    }

    @Override
    public boolean addsUp(double[] rates) {
        return IntStream.range(0, numbering.fields()).allMatch(field -> totals.cancel(rates, field));
    }

    @Override
    public double[] errorOf(double[] change, double accuracy) {
        return jacobian.estimate(
                Parallel.setAll(new double[size], i -> held.isFree(i) ? change[i] / jacobian.weight() : 0), accuracy);
    }

    @Override
    public double[] storedBy(double[] change) {
        return Parallel.setAll(
                new double[size],
                i -> storage.times(storage.capacity, numbering.nodeOf(i), numbering.fieldOf(i), change));
    }

    @Override
    public double norm(double[] change) {
        return scales.norm(change);
    }

    @Override
    public String placeOfLargest(double[] change) {
        return scales.placeOfLargest(change);
    }

    @Override
    public void prescribe(double[] unknowns, double time) {
        held.moveTo(time);
        held.prescribe(unknowns);
    }

    @Override
    public void clamp(double[] guess, double[] last) {
        scales.clamp(guess, last);
    }

    @Override
    public void requirePossible(double[] unknowns) {
        scales.requirePossible(unknowns);
    }

    @Override
    public void requireNoLeap(double[] from, double[] to) {
        scales.requireNoLeap(from, to);
    }

    @Override
    public boolean confirm() {
        boolean trusted = body.confirm();
        if (!trusted) {
            bounds.rollBack();
        }
        return trusted;
    }

    @Override
    public TimeLevel keepInBounds(TimeLevel from, TimeLevel to, List<TimeSample> samples) {
        double[] inflow = model.timing().isSteady() ? supply(to.time()) : supplied(from.time(), to.time());
        IntToDoubleFunction produced =
                field -> to.amounts()[totals.source(field)] - from.amounts()[totals.source(field)];
        bounds.endStep(from, to, inflow, produced);
        return bounds.repair(to, new Repair(body.pattern(), storage, potentials, held::isFree, samples));
    }

    @Override
    public void commit(List<TimeSample> samples) {
        bounds.commit();
        committed = clock.get(Phase.STORAGE, () -> storage.commit(samples));
        scales.commit(samples.get(samples.size() - 1).unknowns());
        body.commit();
        jacobian.solver().commit();
    }

    @Override
    public void rollBack() {
        bounds.rollBack();
        body.rollBack();
    }

    public Totals totals() {
        return totals;
    }

    /** Returns the committed degrees of the reactions in a group of volumes, by reaction and then by its nodes. */
    public double[][] degrees(int group) {
        return storage.degrees(group);
    }

    /** Returns the committed equivalent ages at the nodes of a group of volumes. */
    public double[] equivalentAges(int group) {
        return storage.equivalentAges(group);
    }

    /** Returns how many lifts are there. */
    public int lifts() {
        return pours.lifts();
    }

    /** Warns of values that have left their bounds, and of doubtful terms. */
    public void report(Findings findings) {
        bounds.report(findings);
        saturation.ifPresent(pores -> pores.report(findings));
        terms.forEach(term -> term.report(findings));
    }

    public LinearSolver solver() {
        return jacobian.solver();
    }

    @Override
    public void save(Archive archive) {
        archive.put(LIFTS, pours.lifts());
        parts().forEach(part -> part.save(archive));
    }

    @Override
    public void restore(Archive archive) {
        pours.build(archive.has(LIFTS) ? (int) archive.get(LIFTS)[0] : 1);
        gatherTerms();

        parts().forEach(part -> part.restore(archive));
    }

    /** Returns what the law says is stored at each unknown after the last accepted step. */
    double[] stored() {
        return committed;
    }

    Magnitudes magnitudes() {
        return new Magnitudes(body.pattern(), storage, jacobian, imbalance, scales, potentials);
    }

    double[] typicalUnknowns() {
        return pours.typicalUnknowns();
    }

    private double[] evaluate(double[] unknowns, Stage stage, Consumer<double[]> addLosses) {
        beforeEvaluation.run();
        held.moveTo(stage.time());
        held.forEachTarget(bounds::include);
        terms.forEach(term -> term.forEachTarget(stage.time(), bounds::include));
        imbalance.evaluate(unknowns, stage, addLosses);
        return residual();
    }

    private void takeMatrix() {
        scales.fitTo(heldPoint());
        jacobian.factorize(terms, held::isFree, imbalance.stage().weight(), scales::of);
    }

    private double[] residual() {
        double[] point = imbalance.point();
        double[] residual = heldPoint();
        Parallel.setAll(residual, i -> held.isFree(i) ? imbalance.of(i) : point[i] - residual[i]);
        scales.requireFinite(residual);
        return residual;
    }

    private TimeLevel pour(TimeLevel level) {
        TimeLevel after = clock.get(Phase.STORAGE, () -> pours.pour(level, bounds::include));
        gatherTerms();

        return after;
    }

    private void gatherTerms() {
        List<AppliedCondition> conditions = new ArrayList<>();
        for (int number = 0; number < model.boundaries().size(); number++) {
            int boundary = number;
            model.boundaries().get(number).conditions().forEach((field, condition) -> {
                int index = model.fields().indexOf(field);
                conditions.add(new AppliedCondition(
                        condition, body.surface(boundary, index), index, totals.flow(boundary, index)));
            });
        }
        held = new HeldValues(conditions, numbering);
        terms = Stream.concat(
                        conditions.stream()
                                .filter(applied -> !applied.condition().holds())
                                .map(applied -> new SurfaceExchange(applied, numbering)),
                        body.terms().stream())
                .toList();
    }

    private Stream<Resumable> parts() {
        return Stream.concat(Stream.of(body, storage, scales, bounds, jacobian.solver()), saturation.stream());
    }

    private double[] measureSupply(ToDoubleBiFunction<TimeFunction, Site> measure) {
        double[] amounts = new double[totals.length()];
        terms.forEach(term -> term.addSupply(measure, amounts));
        return amounts;
    }

    private double[] heldPoint() {
        double[] target = imbalance.point().clone();
        held.prescribe(target);
        return target;
    }
}
