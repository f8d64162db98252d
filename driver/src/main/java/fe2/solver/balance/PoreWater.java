package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Findings;
import fe2.base.text.Place;
import fe2.model.Case;
import fe2.model.Gravity;
import fe2.model.values.Moment;
import fe2.solver.algebra.Numbering;
import fe2.solver.body.Discretization;
import fe2.solver.stepping.Saturation;
import fe2.solver.stepping.TimeLevel;
import fe2.solver.stepping.TimeSample;
import java.util.Arrays;
import java.util.Locale;

/** The precautions for pores that fill and drain. */
final class PoreWater implements Saturation, Resumable {
    /** One iteration changes a suction by at most this factor, once that is above a share of the pressure's scale. */
    private static final double MOST_CHANGE = 2;

    private static final double SMALL_SUCTION = 0.01;

    /** A node's stored water may miss what the step meant for it by this share of that. */
    private static final double ROUGHLY = 0.3;

    private static final int MOST_TRIALS = 40;
    private static final String SOFTEST = "softest-suction";

    private final Discretization body;
    private final Numbering numbering;
    private final StorageTerms storage;
    private final FieldScales scales;
    private final HeldValues held;
    private final int field;
    private final Place place;

    /** The least share of the suction that any result was found with. */
    private final double[] softest = {1};

    PoreWater(Case model, Discretization body, StorageTerms storage, FieldScales scales, HeldValues held) {
        this.body = body;
        place = model.place();
        this.storage = storage;
        this.scales = scales;
        this.held = held;
        numbering = body.pattern().numbering();
        field = model.fields().indexOf(Gravity.FIELD);
    }

    /** Returns the unknowns after a Newton step, of which each node takes only as much as its own slopes hold for. */
    double[] moved(Imbalance at, double[] step) {
        double[] unknowns = at.unknowns();
        double[] moved = new double[unknowns.length];
        Arrays.setAll(moved, i -> unknowns[i] + step[i]);
        int[] free = numbering.existing(field).filter(held::isFree).toArray();
        double small = SMALL_SUCTION * scales.of(field);
        for (int i : free) {
            double reach = Math.max(0, -unknowns[i]) + small;
            moved[i] = Math.max(
                    small - MOST_CHANGE * reach,
                    reach > MOST_CHANGE * small ? Math.min(small - reach / MOST_CHANGE, moved[i]) : moved[i]);
        }
        if (at.stage.stores()) {
            limitByStorage(at, step, moved, free);
        }
        return moved;
    }

    /**
     * The step means to change each node's stored water, plus what it conducts to its neighbours, by some amount. Where
     * the storage bends so that the move would bring far more, the move is halved until it does not. One that
     * fills the pores first tries to stop where they are full, since halving alone would never get there.
     */
    private void limitByStorage(Imbalance at, double[] step, double[] moved, int[] free) {
        double[] unknowns = at.unknowns();
        int[] bent = Arrays.stream(free)
                .filter(i -> Math.min(unknowns[i], moved[i]) < 0 && Math.abs(step[i]) > 1e-9 * scales.of(field))
                .toArray();
        for (int trial = 0; trial < MOST_TRIALS && bent.length > 0; trial++) {
            double[] stored = storage.storedAfter(at.stage.samples(moved));
            bent = Arrays.stream(bent)
                    .filter(i -> {
                        double gained = stored[i] - at.stored.amount()[i];
                        double conducted =
                                at.stage.weight() * Math.abs(at.jacobian().ownSlope(i)) * (moved[i] - unknowns[i]);
                        return (gained + conducted) / (at.stiffness(i) * step[i]) > 1 + ROUGHLY
                                && Math.abs(gained) > 1e-14 * Math.abs(stored[i]);
                    })
                    .toArray();
            for (int i : bent) {
                moved[i] = moved[i] > 0 ? 0 : (Math.min(0, unknowns[i]) + moved[i]) / 2;
            }
        }
    }

    @Override
    public boolean fills(double[] from, double[] to) {
        return numbering.existing(field).anyMatch(i -> from[i] < 0 && to[i] >= 0);
    }

    /**
     * The pressure of a node leaps as a front passes it, which says more of the mesh than of the step. So under
     * suction, the error is that of the stored water, as a root mean square. In full pores, only what their capacity
     * passes on counts.
     */
    double size(double[] error, Imbalance last, TimeLevel end, double tolerance) {
        double[] values = end.unknowns();
        double[] wet = storedAt(end, scales.of(field));
        double[] dry = storedAt(end, -scales.of(field));
        double[] others = error.clone();
        double[] passed = last.answerTo(
                i -> numbering.fieldOf(i) == field && values[i] >= 0 ? last.stored.ownCapacity(i) * error[i] : 0,
                tolerance);
        numbering.existing(field).forEach(i -> others[i] = values[i] >= 0 ? passed[i] : 0);
        double squares = numbering
                .existing(field)
                .filter(i -> wet[i] > dry[i])
                .mapToDouble(i -> Math.pow(last.stored.ownCapacity(i) * error[i] / (wet[i] - dry[i]), 2))
                .average()
                .orElse(0);
        return Math.max(Math.sqrt(squares), scales.norm(others));
    }

    @Override
    public void soften(double share) {
        body.suction().soften(share);
    }

    @Override
    public void lag(boolean lags) {
        body.suction().lag(lags);
    }

    @Override
    public void noteSoftened(double share) {
        softest[0] = Math.min(softest[0], share);
    }

    @Override
    public void save(Archive archive) {
        archive.put(SOFTEST, softest);
    }

    @Override
    public void restore(Archive archive) {
        archive.fillIfSaved(SOFTEST, softest);
    }

    void report(Findings findings) {
        if (softest[0] < 1) {
            findings.warn(
                    place,
                    String.format(
                            Locale.ROOT,
                            "the conductivity falls too steeply at the free surface for this mesh, so the"
                                    + " capillary fringe was made %.1f%% higher; refine the mesh there if the fringe matters",
                            100 / softest[0] - 100));
        }
    }

    private double[] storedAt(TimeLevel end, double pressure) {
        double[] values = end.unknowns().clone();
        numbering.existing(field).forEach(i -> values[i] = pressure);
        return storage.storedAfter(TimeSample.only(Moment.before(end.time()), values));
    }
}
