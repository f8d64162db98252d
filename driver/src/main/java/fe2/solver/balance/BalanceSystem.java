package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.model.values.Moment;
import fe2.model.values.Span;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.body.Potentials;
import fe2.solver.body.Term;
import fe2.solver.body.Totals;
import fe2.solver.loads.AppliedCondition;
import fe2.solver.loads.Sources;
import fe2.solver.stepping.Evaluation;
import fe2.solver.stepping.Saturation;
import fe2.solver.stepping.Scales;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import fe2.solver.stepping.TransientSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The balance of heat and water in a body: its parts, and how a step becomes their state. {@link Imbalance} has the equation. */
public final class BalanceSystem implements TransientSystem, Resumable {
    /** The arrays with a number for each unknown that a step keeps alive. */
    private static final int VECTORS = 40;

    private static final String LIFTS = "lifts";

    final PhaseClock clock;
    final Totals totals;
    final StorageTerms storage;
    final FieldScales scales;
    final Jacobian jacobian;
    final Optional<PoreWater> pores;
    final HeldValues held;
    final Corners corners;
    List<Term> terms = List.of();

    /** The evaluation that the terms and the matrix stand at. */
    @Nullable
    Imbalance latest;

    private final Case model;
    private final Discretization body;
    private final Runnable beforeEvaluation;
    private final Numbering numbering;
    private final MaximumPrinciple bounds;
    private final Pours pours;
    private final Sources sources;
    private final Ledger ledger;

    /** Takes something to run before each evaluation, which may throw to stop the run. */
    public BalanceSystem(Case model, Discretization body, PhaseClock clock, Runnable beforeEvaluation) {
        this.model = model;
        this.body = body;
        this.clock = clock;
        this.beforeEvaluation = beforeEvaluation;
        numbering = body.pattern().numbering();
        totals = new Totals(model, numbering);
        storage = new StorageTerms(model, body);
        Potentials potentials = new Potentials(model, body.grid().position(), numbering);
        scales = new FieldScales(model.fields(), body.grid(), numbering, potentials.span());
        jacobian = new Jacobian(body.pattern(), clock);
        held = new HeldValues(numbering);
        corners = new Corners(held, storage);
        bounds = new MaximumPrinciple(model, body, storage, scales, potentials, held);
        pours = new Pours(model, body, storage);
        sources = new Sources(model, body, totals);
        ledger = new Ledger(model, body.pattern(), totals, scales, potentials);
        pores = model.hasFreeSurface()
                ? Optional.of(new PoreWater(model, body, storage, scales, held, bounds))
                : Optional.empty();
    }

    /** Returns the memory of the equations on a pattern, with that of their solver. */
    public static double bytes(NodePattern pattern) {
        return Jacobian.bytes(pattern)
                + (double) Double.BYTES * VECTORS * pattern.numbering().size();
    }

    @Override
    public TimeLevel initialLevel() {
        return pour(
                new TimeLevel(0, pours.typicalUnknowns(), new double[totals.length()], new double[totals.length()]));
    }

    @Override
    public void start(TimeLevel level) {
        ledger.open(commit(TimeSample.only(Moment.after(0), level.unknowns())));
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
        return Optional.of(after);
    }

    @Override
    public Evaluation linearize(double[] unknowns, Stage stage) {
        FieldMatrix slopes = clock.get(PhaseClock.Phase.ASSEMBLY, jacobian::clearedSlopes);
        return Imbalance.at(
                        this,
                        unknowns,
                        stage,
                        (term, losses) -> term.addLossesAndSlopes(unknowns, stage.moment(), losses, slopes))
                .factorized();
    }

    @Override
    public TimeLevel afterImpulses(TimeLevel level) {
        held.adopt(level.unknowns());
        double[] loaded = prescribed(level.unknowns(), Moment.after(level.time()));
        if (Arrays.equals(loaded, level.unknowns())) {
            return level;
        }
        double[] stored = amounts(TimeSample.only(Moment.after(level.time()), loaded));
        double[] before = amounts(TimeSample.only(Moment.after(level.time()), level.unknowns()));
        double[] amounts = level.amounts().clone();
        held.give(i -> stored[i] - before[i], amounts);
        return new TimeLevel(level.time(), loaded, amounts, level.rates());
    }

    @Override
    public boolean ratesJumpAt(double time) {
        return supplies().stream().anyMatch(term -> term.jumpsAt(time));
    }

    @Override
    public double[] ratesAfter(TimeLevel level) {
        Moment after = Moment.after(level.time());
        held.adopt(level.unknowns());
        double[] loaded = prescribed(level.unknowns(), after);
        return Imbalance.at(
                        this,
                        loaded,
                        Stage.steady(after, level.amounts()),
                        (term, losses) -> term.addLosses(loaded, after, losses))
                .rates(new double[0]);
    }

    @Override
    public double[] amounts(List<TimeSample> samples) {
        return Arrays.copyOf(clock.get(PhaseClock.Phase.STORAGE, () -> storage.storedAfter(samples)), totals.length());
    }

    @Override
    public double[] supply(TimeLevel start, Span span) {
        List<Term.Prescribed> supplies = supplies();
        double[] amounts = new double[supplies.isEmpty() ? 0 : totals.length()];
        clock.run(
                PhaseClock.Phase.ASSEMBLY,
                () -> supplies.forEach(term -> term.addSupply(start.unknowns(), span, amounts)));
        return amounts;
    }

    @Override
    public void guessConditions(double[] unknowns) {
        held.adopt(unknowns);
    }

    @Override
    public Scales scales() {
        return scales;
    }

    @Override
    public Optional<Saturation> saturation() {
        return pores.map(Saturation.class::cast);
    }

    @Override
    public boolean confirm() {
        return body.confirm();
    }

    @Override
    public void rollBack() {
        body.rollBack();
    }

    /** Returns some unknowns with the values that are held at a moment. */
    public double[] prescribed(double[] unknowns, Moment moment) {
        held.moveTo(moment);
        return held.prescribed(unknowns);
    }

    public Totals totals() {
        return totals;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Returns what the repair of overshoots has done to each field. */
    public List<Repair.Tally> repairs() {
        return bounds.tallies();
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
        pores.ifPresent(water -> water.inflows.report(findings));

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

    /** Prepares for an evaluation. */
    void moveTo(Moment moment) {
        beforeEvaluation.run();
        latest = null;
        held.moveTo(moment);
    }

    /** Takes a step with the evaluation of its last stage, and returns its end within the bounds. */
    TimeLevel accept(Step step, Imbalance last) {
        TimeLevel end = bounds.enforce(step, last, terms, span -> supply(step.start(), span));
        if (last.stage.stores()) {
            held.limitRates(step, end.rates());
        }
        double[] stored = commit(
                Arrays.equals(end.unknowns(), step.end().unknowns())
                        ? step.samples()
                        : TimeSample.endingAt(step.samples(), end.unknowns()));
        ledger.update(step, last, stored, () -> amounts(TimeSample.only(last.stage.moment(), pours.typicalUnknowns())));
        pores.ifPresent(water -> water.inflows.update(end));
        return end;
    }

    /** Returns what the law says is stored after some samples. */
    private double[] commit(List<TimeSample> samples) {
        double[] stored = clock.get(PhaseClock.Phase.STORAGE, () -> storage.commit(samples));
        scales.commit(samples.get(samples.size() - 1).unknowns());
        body.commit();
        jacobian.solver().commit();
        return stored;
    }

    private TimeLevel pour(TimeLevel level) {
        TimeLevel after = clock.get(PhaseClock.Phase.STORAGE, () -> pours.pour(level, bounds::include));
        gatherTerms();
        return after;
    }

    private List<Term.Prescribed> supplies() {
        return terms.stream()
                .filter(Term.Prescribed.class::isInstance)
                .map(Term.Prescribed.class::cast)
                .toList();
    }

    private void gatherTerms() {
        List<AppliedCondition> conditions = AppliedCondition.all(model, body, totals);
        held.follow(conditions);
        corners.follow(conditions, numbering);
        pores.ifPresent(water -> water.inflows.follow(conditions));
        terms = Stream.of(
                        conditions.stream().flatMap(applied -> applied.terms(numbering)),
                        sources.of(pours.lifts()),
                        body.terms().stream())
                .<Term>flatMap(some -> some)
                .toList();
    }

    private Stream<Resumable> parts() {
        return Stream.concat(
                Stream.of(body, storage, scales, bounds, ledger, jacobian.solver()),
                pores.stream().map(water -> water.inflows));
    }
}
