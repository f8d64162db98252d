package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.model.values.Site;
import fe2.model.values.TimeFunction;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.Numbering;
import fe2.solver.stepping.Saturation;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import fe2.solver.stepping.TransientSystem;
import fe2.sparse.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    /** For each field, the sum of the sizes of all flows and changes in the last rates. */
    private final double[] gross;

    private List<Term> terms = List.of();
    private HeldValues held;
    private Stage stage = new Stage(0, 1, new double[0], List.of(), 0);
    private double[] point = {};
    private double[] losses = {};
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
        gross = new double[numbering.fields()];
        committed = new double[size];
        pours = new Pours(model, body, storage);
        held = new HeldValues(List.of(), numbering);
        saturation = model.hasFreeSurface()
                ? Optional.of(new PoreWater(model, body, storage, scales, jacobian, i -> held.isFree(i)))
                : Optional.empty();
    }

    /** Returns the memory of the equations for the nodes of a graph, with that of their solver. */
    public static double bytes(Graph graph, int fields) {
        return Jacobian.bytes(graph, fields) + (double) Double.BYTES * VECTORS * graph.size() * fields;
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
    public double[] residual(double[] unknowns, Stage next) {
        beforeEvaluation.run();
        stage = next;
        point = unknowns;
        losses = new double[size];
        held.moveTo(next.time());
        held.forEachTarget(bounds::include);
        terms.forEach(term -> term.forEachTarget(next.time(), bounds::include));
        Runnable receiveStorage = clock.get(Phase.STORAGE, () -> storage.request(next.samples(unknowns)));
        try {
            clock.run(Phase.ASSEMBLY, () -> terms.forEach(term -> term.addLosses(unknowns, next.time(), losses)));
        } catch (StepFailure failure) {
            // No request may wait beyond its own evaluation.
            clock.run(Phase.STORAGE, receiveStorage);
            throw failure;
        }
        clock.run(Phase.STORAGE, receiveStorage);
        double[] target = heldPoint();
        double[] residual = new double[size];
        Arrays.setAll(residual, i -> held.isFree(i) ? imbalance(i) : unknowns[i] - target[i]);
        scales.requireFinite(residual);
        return residual;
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
                i -> point[i] + correction[i], this::imbalance, i -> accuracy * scales.of(numbering.fieldOf(i)));
    }

    @Override
    public void factorize() {
        scales.fitTo(heldPoint());
        jacobian.factorize(terms, held::isFree, stage.weight(), scales::of);
    }

    @Override
    public double[] solve(double[] rightHandSide, double accuracy) {
        return jacobian.solve(rightHandSide, accuracy);
    }

    @Override
    public double[] rates(double[] correction) {
        double[] loss = losses.clone();
        jacobian.addChangeOfLosses(correction, loss);
        Arrays.fill(gross, 0);
        Totals.Sums sums = new Totals.Sums(new double[totals.length()], gross);
        double[] rates = sums.rates();
        for (int i = 0; i < size; i++) {
            int field = numbering.fieldOf(i);
            double source = storage.source[i] + storage.times(storage.sourceSlope, i, correction);
            loss[i] -= source;
            sums.add(totals.source(field), field, source);
            sums.add(
                    i,
                    field,
                    held.isFree(i)
                            ? -loss[i]
                            : (storage.stored[i] + storage.times(storage.capacity, i, correction) - stage.known()[i])
                                    / stage.weight());
        }
        terms.forEach(term -> term.addFlows(correction, sums));
        held.addReactions(i -> -rates[i] - loss[i], sums);
        return rates;
    }

    @Override
    public double[] errorOf(double[] change, double accuracy) {
        double[] rightHandSide = new double[size];
        Arrays.setAll(rightHandSide, i -> held.isFree(i) ? change[i] / stage.weight() : 0);
        return solve(rightHandSide, accuracy);
    }

    @Override
    public double[] storedBy(double[] change) {
        return IntStream.range(0, size)
                .mapToDouble(i -> storage.times(storage.capacity, i, change))
                .toArray();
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
    public boolean confirm(TimeLevel from, TimeLevel to) {
        boolean steady = model.timing().isSteady();
        double[] inflow = steady ? supply(to.time()) : supplied(from.time(), to.time());
        bounds.endStep(
                from, to, inflow, field -> to.amounts()[totals.source(field)] - from.amounts()[totals.source(field)]);
        boolean trusted = body.confirm() && !(!steady && bounds.beginsToOvershoot() && body.limitOvershoot());
        if (!trusted) {
            bounds.rollBack();
        }
        return trusted;
    }

    @Override
    public void commit(List<TimeSample> samples) {
        bounds.commit();
        committed = clock.get(Phase.STORAGE, () -> storage.commit(samples));
        scales.commit(samples.get(samples.size() - 1).unknowns());
        body.commit();
        jacobian.solver().forget();
    }

    @Override
    public void rollBack() {

        bounds.rollBack();
        body.rollBack();
        jacobian.solver().forget();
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

    /** Returns the amount of a field that a change by its scale would store, and pass on in so many seconds. */
    double turnover(int field, double seconds) {
        return scales.of(field)
                * numbering
                        .existing(field)
                        .mapToDouble(i -> Math.abs(storage.ownCapacity(i)) + seconds * Math.abs(jacobian.ownSlope(i)))
                        .sum();
    }

    /** Returns how much of a field moved in a second, by the last rates. */
    double moved(int field) {
        return gross[field] / 2;
    }

    /** Returns whether no two neighbours differ in a field by more than a share of its scale. */
    boolean isLevel(double[] values, int field, double share) {
        double[] unknowns = potentials.of(values);
        Graph graph = body.pattern().graph();
        return numbering
                .existing(field)
                .allMatch(i -> Arrays.stream(
                                graph.adjacent(),
                                graph.start()[numbering.nodeOf(i)],
                                graph.start()[numbering.nodeOf(i) + 1])
                        .map(node -> numbering.of(node, field))
                        .filter(numbering::exists)
                        .allMatch(other -> Math.abs(unknowns[other] - unknowns[i]) <= share * scales.of(field)));
    }

    double[] typicalUnknowns() {
        return pours.typicalUnknowns();
    }

    /** Returns what an unknown would need from outside, at the last evaluation. */
    private double imbalance(int unknown) {
        return losses[unknown]
                + (storage.stored[unknown] - stage.known()[unknown]) / stage.weight()
                - storage.source[unknown];
    }

    private TimeLevel pour(TimeLevel level) {
        TimeLevel after = clock.get(Phase.STORAGE, () -> pours.pour(level, bounds::include));
        gatherTerms();

        return after;
    }

    private void gatherTerms() {
        List<Patch> patches = new ArrayList<>();
        for (int number = 0; number < model.boundaries().size(); number++) {
            int boundary = number;
            model.boundaries().get(number).conditions().forEach((field, condition) -> {
                int index = model.fields().indexOf(field);
                patches.add(new Patch(condition, body.surface(boundary, index), index, totals.flow(boundary, index)));
            });
        }
        held = new HeldValues(patches, numbering);
        terms = Stream.concat(
                        patches.stream()
                                .filter(patch -> !patch.condition().holds())
                                .map(patch -> new SurfaceExchange(patch, body.pattern())),
                        body.terms(time -> bounds.corridor(time, held::isFree)).stream())
                .toList();
    }

    private Stream<Resumable> parts() {
        return Stream.concat(Stream.of(body, storage, scales, bounds), saturation.stream());
    }

    private double[] measureSupply(ToDoubleBiFunction<TimeFunction, Site> measure) {
        double[] amounts = new double[totals.length()];
        terms.forEach(term -> term.addSupply(measure, amounts));
        return amounts;
    }

    private double[] heldPoint() {
        double[] target = point.clone();
        held.prescribe(target);
        return target;
    }
}
