package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.base.text.Findings;
import fe2.model.Case;
import fe2.model.TimeFunction;
import fe2.solver.algebra.LinearSolver;
import fe2.solver.algebra.Parallel;
import fe2.solver.algebra.SparseRows;
import fe2.solver.stepping.Stage;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import fe2.solver.stepping.TransientSystem;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * At each free unknown, (stored - known)/weight + conduction + exchange - source = 0. At a prescribed one, what is
 * left of that sum is the reaction.
 *
 * <p>The running totals after the stored amounts are the flow of each field out of each boundary, and then the
 * source of each field.
 */
public final class BalanceSystem implements TransientSystem, Resumable {
    private final Case model;
    private final Discretization body;
    private final PhaseClock clock;
    private final Runnable beforeEvaluation;
    private final int fields;
    private final int size;
    private final int flows;
    private final StorageTerms storage;
    private final BoundaryTerms boundaries;
    private final FieldScales scales;
    private final MaximumPrinciple bounds;
    private final SparseRows conduction;
    private final SparseRows matrix;
    private final LinearSolver solver;
    /** The scale of each field when the matrix was made, by which its columns are multiplied. */
    private final double[] columnScales;

    /** For each field, what conduction took from some nodes to others in a second, by the last rates. */
    private final double[] conducted;

    private Stage stage = new Stage(0, 1, new double[0], List.of(), 0);
    private double[] point = {};
    private double[] outflow = {};
    private double[] committed;

    /** Takes something to run before each evaluation, which may throw to stop the run. */
    public BalanceSystem(Case model, Discretization body, PhaseClock clock, Runnable beforeEvaluation) {
        this.model = model;
        this.body = body;
        this.clock = clock;
        this.beforeEvaluation = beforeEvaluation;
        fields = model.fields().size();
        size = body.grid().nodes() * fields;
        flows = model.boundaries().size() * fields;
        storage = new StorageTerms(model, body);
        boundaries = new BoundaryTerms(model, body);
        scales = new FieldScales(model.fields(), body.grid());
        bounds = new MaximumPrinciple(model, body.grid(), boundaries, storage, scales);
        conduction = body.pattern().newMatrix();
        matrix = conduction.blank();
        solver = LinearSolver.of(body.pattern());
        columnScales = new double[fields];
        conducted = new double[fields];
        committed = new double[size];
    }

    @Override
    public double[] initialUnknowns() {
        double[] unknowns = new double[size];
        Arrays.setAll(unknowns, i -> model.initial()[i % fields]);
        return unknowns;
    }

    @Override
    public double[] amounts(List<TimeSample> samples) {
        return Arrays.copyOf(clock.get(Phase.STORAGE, () -> storage.storedAfter(samples)), size + flows + fields);
    }

    @Override
    public double[] supply(double time) {
        return measureSupply(load -> load.at(time));
    }

    @Override
    public double[] supplied(double from, double to) {
        return measureSupply(load -> load.integral(from, to));
    }

    @Override
    public double[] residual(double[] unknowns, Stage next) {
        beforeEvaluation.run();
        stage = next;
        point = unknowns;
        bounds.seeLoads(next.time());
        Runnable receiveStorage = clock.get(Phase.STORAGE, () -> storage.request(next.samples(unknowns)));
        try {
            outflow = clock.get(Phase.ASSEMBLY, () -> body.outflow(unknowns, () -> bounds.corridor(next.time())));
        } catch (StepFailure failure) {
            // No request may wait beyond its own evaluation.
            clock.run(Phase.STORAGE, receiveStorage);
            throw failure;
        }
        clock.run(Phase.STORAGE, receiveStorage);
        double[] target = prescribedAt(next.time());
        double[] residual = outflow.clone();
        boundaries.addExchange(unknowns, next.time(), residual, new double[flows]);
        for (int i = 0; i < size; i++) {
            residual[i] = boundaries.isPrescribed(i)
                    ? unknowns[i] - target[i]
                    : residual[i] + (storage.stored[i] - next.known()[i]) / next.weight() - storage.source[i];
        }
        scales.requireFinite(residual);
        return residual;
    }

    @Override
    public void factorize() {
        scales.fitTo(prescribedAt(stage.time()));
        Arrays.setAll(columnScales, scales::of);
        clock.run(Phase.ASSEMBLY, () -> {
            body.slopes(conduction);
            Parallel.ranges(
                    size, 4096, (first, end) -> IntStream.range(first, end).forEach(this::fillRow));
            boundaries.addSlopes(matrix, body.pattern(), columnScales);
        });
        clock.run(Phase.LINEAR_SOLVER, () -> solver.factorize(matrix));
    }

    @Override
    public double[] solve(double[] rightHandSide, double accuracy) {
        double[] solution = clock.get(Phase.LINEAR_SOLVER, () -> solver.solve(rightHandSide, accuracy));
        Arrays.setAll(
                solution, i -> boundaries.isPrescribed(i) ? rightHandSide[i] : solution[i] * columnScales[i % fields]);
        return solution;
    }

    @Override
    public double[] rates(double[] correction) {
        double[] corrected = new double[size];
        Arrays.setAll(corrected, i -> point[i] + correction[i]);
        double[] loss = outflow.clone();
        conduction.addProduct(1, correction, loss);
        Arrays.fill(conducted, 0);
        for (int i = 0; i < size; i++) {
            conducted[i % fields] += Math.abs(loss[i]) / 2;
        }
        double[] flow = new double[flows];
        boundaries.addExchange(corrected, stage.time(), loss, flow);
        double[] rates = new double[size + flows + fields];
        for (int i = 0; i < size; i++) {
            double source = storage.source[i] + storage.times(storage.sourceSlope, i, correction);
            rates[size + flows + i % fields] += source;
            loss[i] -= source;
            rates[i] = boundaries.isPrescribed(i)
                    ? (storage.stored[i] + storage.times(storage.capacity, i, correction) - stage.known()[i])
                            / stage.weight()
                    : -loss[i];
        }
        boundaries.addReactions(i -> -rates[i] - loss[i], flow);
        System.arraycopy(flow, 0, rates, size, flows);
        return rates;
    }

    @Override
    public double[] errorOf(double[] change, double accuracy) {
        double[] rightHandSide = new double[size];
        Arrays.setAll(rightHandSide, i -> boundaries.isPrescribed(i) ? 0 : change[i] / stage.weight());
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
        boundaries.prescribe(unknowns, time);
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
        bounds.endStep(from, to, inflow, field -> source(to.amounts(), field) - source(from.amounts(), field));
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
        solver.forget();
    }

    @Override
    public void rollBack() {
        bounds.rollBack();
        body.rollBack();
        solver.forget();
    }

    /** Returns a boundary's entry for a field among the rates or the amounts of a level. */
    public double flow(double[] ratesOrAmounts, int boundary, int field) {
        return ratesOrAmounts[size + boundary * fields + field];
    }

    /** Returns a field's source among the rates or the amounts of a level. */
    public double source(double[] ratesOrAmounts, int field) {
        return ratesOrAmounts[size + flows + field];
    }

    /** Returns what the law says is stored at each unknown after the last accepted step. */
    public double[] stored() {
        return committed;
    }

    /** Returns the committed degrees of the reactions in a group of volumes, by reaction and then by its nodes. */
    public double[][] degrees(int group) {
        return storage.degrees(group);
    }

    /** Returns the amount of a field that a change by its scale would store, and conduct in so many seconds. */
    double turnover(int field, double seconds) {
        double sum = 0;
        for (int i = field; i < size; i += fields) {
            sum += Math.abs(storage.capacity[i * fields + field])
                    + seconds * Math.abs(conduction.value()[conduction.start()[i] + field]);
        }
        return sum * scales.of(field);
    }

    double conducted(int field) {
        return conducted[field];
    }

    /** Returns whether no two neighbours differ in a field by more than a share of its scale. */
    boolean isLevel(double[] unknowns, int field, double share) {
        for (int row = field; row < size; row += fields) {
            for (int at = matrix.start()[row] + field; at < matrix.start()[row + 1]; at += fields) {
                if (Math.abs(unknowns[matrix.column()[at]] - unknowns[row]) > share * scales.of(field)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Warns of values that have left their bounds. */
    public void report(Findings findings) {
        bounds.report(findings);
    }

    public LinearSolver solver() {
        return solver;
    }

    @Override
    public void save(Archive archive) {
        body.save(archive);
        storage.save(archive);
        scales.save(archive);
        bounds.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        body.restore(archive);
        storage.restore(archive);
        scales.restore(archive);
        bounds.restore(archive);
    }

    private double[] measureSupply(ToDoubleFunction<TimeFunction> measure) {
        double[] amounts = new double[size + flows + fields];
        boundaries.addSupply(measure, amounts, size);
        return amounts;
    }

    private double[] prescribedAt(double time) {
        double[] target = point.clone();
        boundaries.prescribe(target, time);
        return target;
    }

    /** The node's own block comes first in a row. */
    private void fillRow(int row) {
        int first = matrix.start()[row];
        double[] entries = matrix.value();
        if (boundaries.isPrescribed(row)) {
            entries[first + row % fields] = columnScales[row % fields];
            return;
        }
        for (int other = 0; other < fields; other++) {
            for (int at = first + other; at < matrix.start()[row + 1]; at += fields) {
                entries[at] = conduction.value()[at] * columnScales[other];
            }
            double own =
                    storage.capacity[row * fields + other] / stage.weight() - storage.sourceSlope[row * fields + other];
            entries[first + other] += own * columnScales[other];
        }
    }
}
