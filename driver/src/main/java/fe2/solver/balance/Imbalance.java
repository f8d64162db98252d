package fe2.solver.balance;

import fe2.base.state.PhaseClock;
import fe2.base.state.PhaseClock.Phase;
import fe2.base.state.StepFailure;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.stepping.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * What each unknown lacks for its balance in a stage, at the last point that was evaluated, and the rates that follow
 * from that.
 */
final class Imbalance {
    private final Numbering numbering;
    private final Totals totals;
    private final StorageTerms storage;
    private final Jacobian jacobian;
    private final PhaseClock clock;

    /** For each field, the sum of the sizes of all flows and changes in the last rates. */
    private final double[] gross;

    private final double[] losses;
    private Stage stage = new Stage(0, 1, new double[0], List.of(), 0);
    private double[] point = {};

    /** Where the terms were last evaluated. From there to the point, their losses have followed their slopes. */
    private double[] pointOfTerms = {};

    Imbalance(Totals totals, StorageTerms storage, Jacobian jacobian, PhaseClock clock) {
        this.totals = totals;
        this.storage = storage;
        this.jacobian = jacobian;
        this.clock = clock;
        numbering = totals.numbering();
        gross = new double[numbering.fields()];
        losses = new double[numbering.size()];
    }

    Stage stage() {
        return stage;
    }

    double[] point() {
        return point;
    }

    /** Takes what adds the losses of all terms to an empty array. */
    void evaluate(double[] unknowns, Stage next, Consumer<double[]> terms) {
        stage = next;
        point = unknowns;
        pointOfTerms = unknowns;
        Runnable receiveStorage = clock.get(Phase.STORAGE, () -> storage.request(next.samples(unknowns)));
        try {
            clock.run(Phase.ASSEMBLY, () -> {
                Parallel.ranges(losses.length, (first, end) -> Arrays.fill(losses, first, end, 0));
                terms.accept(losses);
            });
        } catch (StepFailure failure) {
            // No request may wait beyond its own evaluation.
            clock.run(Phase.STORAGE, receiveStorage);
            throw failure;
        }
        clock.run(Phase.STORAGE, receiveStorage);
    }

    /** Evaluates the storage at other unknowns, and lets the terms follow their slopes there. */
    void followSlopes(double[] unknowns) {
        double[] from = point;
        jacobian.addChangeOfLosses(Parallel.setAll(new double[from.length], i -> unknowns[i] - from[i]), losses);
        point = unknowns;
        clock.run(Phase.STORAGE, () -> storage.request(stage.samples(unknowns)).run());
    }

    /** Returns what an unknown would need from outside. */
    double of(int unknown) {
        return losses[unknown]
                + (storage.stored[unknown] - stage.known()[unknown]) / stage.weight()
                - storage.source[unknown];
    }

    /** Returns the rates of all amounts after a small correction to the point. */
    double[] rates(double[] correction, List<Term> terms, HeldValues held) {
        double[] loss = losses.clone();
        jacobian.addChangeOfLosses(correction, loss);
        Arrays.fill(gross, 0);
        Totals.Flows sums = new Totals.Flows(new double[totals.length()], gross);
        for (int field = 0; field < gross.length; field++) {
            addNodes(field, correction, loss, held, sums);
        }
        double[] sinceTerms = point == pointOfTerms
                ? correction
                : Parallel.setAll(new double[loss.length], i -> point[i] - pointOfTerms[i] + correction[i]);
        terms.forEach(term -> term.addFlows(sinceTerms, sums));
        held.addReactions(i -> -sums.rates()[i] - loss[i], sums);
        return sums.rates();
    }

    /** Returns how much of a field moved in a second, by the last rates. */
    double moved(int field) {
        return gross[field] / 2;
    }

    /** Gives a field's nodes their rates, and takes their sources off their losses. */
    private void addNodes(int field, double[] correction, double[] loss, HeldValues held, Totals.Flows sums) {
        double[] rates = sums.rates();
        double[] sizes = new double[1 + numbering.nodes() / Parallel.PIECE];
        rates[totals.source(field)] = Parallel.sum(numbering.nodes(), (first, end) -> {
            double sources = 0;
            double size = 0;
            for (int node = first; node < end; node++) {
                int i = numbering.of(node, field);
                double source = storage.source[i] + storage.times(storage.sourceSlope, node, field, correction);
                loss[i] -= source;
                rates[i] = held.isFree(i)
                        ? -loss[i]
                        : (storage.stored[i]
                                        + storage.times(storage.capacity, node, field, correction)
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
