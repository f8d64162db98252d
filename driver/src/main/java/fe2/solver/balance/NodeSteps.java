package fe2.solver.balance;

import fe2.solver.algebra.Parallel;
import fe2.solver.body.OwnOutflow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes a Newton step in a variable that suits each node: what it stores in the stage, plus what it conducts to neighbours that
 * stand still. That variable is the stored water in dry pores, Kirchhoff's potential in moist ones, and the pressure in full
 * ones, so the balance is nearly linear in it throughout. This is Brenner's nonlinear Jacobi preconditioning, a switch of the
 * primary variable without a threshold.
 */
final class NodeSteps {
    /** A node may miss the change in its variable by this share. */
    private static final double SLACK = 0.02;

    /**
     * A step can ask for more water than a node has, or press it into one that hardly conducts yet. So a suction or a pressure grows by at
     * most this factor, and by the pressure's scale or a share of it.
     */
    private static final double MOST_GROWTH = 4;

    private static final double FIRST_SUCTION = 0.02;

    /** A bracket is halved in the logarithm of the pressure, down to this share of its scale. A shorter step is taken as it is. */
    private static final double SMALLEST = 1e-11;

    private static final int MOST_TRIALS = 30;

    /** The search of one node. Its pressures are kept with the share of the step that they reach. */
    private final class Search {
        final int unknown;
        final int node;
        final double from;
        final double linear;
        final double aim;
        final double furthest;
        double before;
        double shareBefore;
        double beyond = Double.NaN;
        double shareBeyond = Double.POSITIVE_INFINITY;

        /** How much of the aim lies on the far side of zero, or short of it. The slopes leap there, so the slack is relative to that. */
        double part = 1;

        boolean knowsZero;
        int trials;

        Search(int unknown, double step) {
            this.unknown = unknown;
            node = at.stored.numbering().nodeOf(unknown);
            from = at.unknowns()[unknown];
            double own = outflow.slope(node);
            linear = Math.max(0, at.jacobian().ownSlope(unknown) - own);
            aim = step * (at.jacobian().localSlope(unknown) + own + linear);
            furthest = step < 0
                    ? MOST_GROWTH * Math.min(0, from) - FIRST_SUCTION * scale
                    : MOST_GROWTH * Math.max(0, from) + scale;
            before = from;
            propose(within(from + step));
        }

        /** Takes what the node stores at its trial, and returns whether it needs another. */
        boolean goesOn(double stored) {
            double trial = moved[unknown];
            double change = (stored - at.stored.amount()[unknown]) / at.stage.weight()
                    + outflow.change(node, trial)
                    + linear * (trial - from);
            double share = change / aim;
            part = trial == 0 ? Math.min(1, Math.abs(1 - share)) : part;
            if (Math.abs(change - aim) <= SLACK * part * Math.abs(aim) + 4 * Math.ulp(stored) / at.stage.weight()
                    || (share < 1 && trial == furthest)) {
                return false;
            }
            if (share < 1) {
                before = trial;
                shareBefore = share;
            } else {
                beyond = trial;
                shareBeyond = share;
            }
            if (Double.isNaN(beyond)) {
                propose(further(share));
            } else if (++trials % 3 != 0 && shareBeyond - shareBefore < 1.5) {
                propose(before + (beyond - before) * (1 - shareBefore) / (shareBeyond - shareBefore));
            } else {
                propose(between(before, beyond));
            }
            return true;
        }

        private void propose(double pressure) {
            boolean crosses = !knowsZero && (from < 0 ? pressure >= 0 : from > 0 && pressure <= 0);
            knowsZero |= crosses;
            moved[unknown] = crosses ? 0 : pressure;
        }

        /** Goes twice as far beyond the last trial as a straight line would. */
        private double further(double share) {
            double next = share > 0.1 && before != 0 ? before + 2 * (before - from) * (1 - share) / share : furthest;
            return within(next);
        }

        private double within(double pressure) {
            return furthest < from ? Math.max(furthest, pressure) : Math.min(furthest, pressure);
        }
    }

    private final Imbalance at;
    private final OwnOutflow outflow;
    private final double scale;
    private final double[] moved;

    /** Takes the scale of the pressure. */
    NodeSteps(Imbalance at, OwnOutflow outflow, double scale) {
        this.at = at;
        this.outflow = outflow;
        this.scale = scale;
        moved = new double[at.unknowns().length];
    }

    /** Returns the unknowns after a step. Those that are not named take it as it is. */
    double[] take(double[] step, IntStream unknowns, StorageTerms storage) {
        Arrays.setAll(moved, i -> at.unknowns()[i] + step[i]);
        List<Search> open = unknowns.filter(i -> Math.abs(step[i]) > SMALLEST * scale)
                .mapToObj(i -> new Search(i, step[i]))
                .filter(search -> search.aim != 0)
                .toList();
        for (int trial = 0; trial < MOST_TRIALS && !open.isEmpty(); trial++) {
            double[] stored = at.stage.stores() ? storage.storedAfter(at.stage.samples(moved)) : at.stored.amount();
            List<Search> searches = open;
            boolean[] goesOn = new boolean[searches.size()];
            Parallel.ranges(goesOn.length, Parallel.PIECE / 16, (first, end) -> {
                for (int i = first; i < end; i++) {
                    goesOn[i] = searches.get(i).goesOn(stored[searches.get(i).unknown]);
                }
            });
            open = IntStream.range(0, goesOn.length)
                    .filter(i -> goesOn[i])
                    .mapToObj(searches::get)
                    .toList();
        }
        return moved;
    }

    private double between(double one, double other) {
        double middle = (logarithm(one) + logarithm(other)) / 2;
        return Math.copySign(SMALLEST * scale * Math.expm1(Math.abs(middle)), middle);
    }

    private double logarithm(double pressure) {
        return Math.copySign(Math.log1p(Math.abs(pressure) / (SMALLEST * scale)), pressure);
    }
}
