package fe2.rve;

import static fe2.sparse.Cholesky.SIDES;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Improves the guesses of an {@link Anchor} by conjugate gradients, with its factor in place of each lane's own. Every iteration
 * evaluates the law in every conduit, and finds the residual at every node. A lane stands still once that residual proves it
 * accurate.
 *
 * <p>The proofs are Thomson's principle: any flow that carries the residual away dissipates at least the power e² of the error.
 * One such flow runs along a tree, and costs next to nothing. A better one is c₀ Δz, where z solves the anchor's equations for
 * the residual. The best step along z then leaves e² ≤ Σ c₀² Δz² / c − (Σ c₀ Δz²)² / Σ c Δz².
 */
final class AnchorIteration {
    /** No lane may iterate for longer than so many factorizations take. */
    private static final double FACTORIZATIONS = 4;

    private static final int LEAST_ALLOWED = 12;
    private static final int MOST_ALLOWED = 25;

    /** The share of the power that a factor itself may get wrong, by rounding at a contrast of 1e11. */
    private static final double ROUNDING = 1e-6;

    private enum Status {
        OPEN,
        PROVEN,
        GIVEN_UP
    }

    private final Workspace work;
    private final RveSums sums;
    private final double[] m;
    private final int sides;
    private final int allowed;
    private final Status[] status;

    /** For each lane and side: e², and what {@link AnchorLoops#energies} gives. The fluctuation is the last side. */
    private final double[][] errors;

    private final double[][][] energies;

    AnchorIteration(Workspace work, RveSums sums) {
        this.work = work;
        this.sums = sums;
        m = work.memory;
        sides = work.problem.isNonlinear() ? SIDES + 1 : SIDES;
        allowed = (int) Math.max(
                LEAST_ALLOWED,
                Math.min(
                        MOST_ALLOWED,
                        FACTORIZATIONS * work.problem.factorizedSeconds() / work.problem.iterationSeconds()));
        status = new Status[work.lanes];
        errors = new double[work.lanes][SIDES + 1];
        energies = new double[work.lanes][SIDES + 1][AnchorLoops.ALONG + 1];
    }

    /** Solves a point in each lane, and leaves the law evaluated and the sums taken. */
    void solve(Anchor anchor, PointStates states, int[] points, Accuracy accuracy) {
        anchor.start(work, states, points);

        Arrays.fill(status, Status.OPEN);
        for (int iteration = 0; ; iteration++) {
            evaluate(iteration == 0);

            boundAlong(anchor.tree());
            judge(accuracy, iteration == allowed);
            if (!isAnyOpen()) {
                return;
            }
            if (iteration == 0) {
                work.clear(work.directions);
            }
            boolean[] moves = new boolean[work.lanes];
            IntStream.range(0, work.lanes).forEach(lane -> moves[lane] = status[lane] == Status.OPEN);
            if (iteration == 0 || work.problem.isNonlinear()) {
                work.loops.invert(m, work.conductances(), work.resistances);
            }
            substitute(anchor);
            judge(accuracy, false);
            for (int side = 0; side < sides; side++) {
                advance(side, moves);
            }
            if (!isAnyOpen()) {
                sums.take();
                return;
            }
        }
    }

    boolean isProven(int lane) {
        return status[lane] == Status.PROVEN;
    }

    /** Returns whether a lane that may have been given up has reached some other accuracy. */
    boolean meets(Accuracy accuracy, int lane) {
        return isProven(lane) || accuracy.isMet(sums, lane, errors[lane]);
    }

    private void evaluate(boolean first) {
        if (work.problem.isNonlinear()) {
            work.evaluate(first);
        } else if (first) {
            work.law.run(m);
        }

        work.checkCorrectors();
        sums.take();
    }

    private void boundAlong(int[] tree) {
        work.route(work.residual, tree);
        for (int lane = 0; lane < work.lanes; lane++) {
            for (int side = 0; side < SIDES; side++) {
                errors[lane][side] = m[work.sums + side * work.lanes + lane];
            }
        }
        if (sides > SIDES) {
            work.route(work.fluctuation, tree);
            for (int lane = 0; lane < work.lanes; lane++) {
                errors[lane][SIDES] = m[work.sums + work.imbalance - work.fluctuation + lane];
            }
        }
    }

    /** The correctors are judged as they will be after a step. The fluctuation can only stay where the law has been evaluated. */
    private void substitute(Anchor anchor) {
        for (int side = 0; side <= SIDES; side++) {
            int held = work.at(residual(side), work.network.nodes - 1, 0);
            Arrays.fill(m, held, held + work.lanes, 0);
        }
        work.substitution.solve(anchor.factor(), m, work.residual, work.imbalance);
        for (int side = 0; side < sides; side++) {
            work.anchorLoops.energies(
                    m,
                    work.conductances(),
                    work.resistances,
                    anchor.conductances(),
                    residual(side),
                    direction(side),
                    work.sums);
            for (int lane = 0; lane < work.lanes; lane++) {
                double[] own = work.sums(lane, energies[lane][side]);
                double gain = side < SIDES
                        ? own[AnchorLoops.ANCHORS] * ratio(own[AnchorLoops.ANCHORS], own[AnchorLoops.OWN])
                        : 0;
                errors[lane][side] = own[AnchorLoops.BOUND] - (1 - ROUNDING) * gain;
            }
        }
    }

    private void judge(Accuracy accuracy, boolean last) {
        for (int lane = 0; lane < work.lanes; lane++) {
            if (status[lane] == Status.OPEN && accuracy.isMet(sums, lane, errors[lane])) {
                status[lane] = Status.PROVEN;
            } else if (status[lane] == Status.OPEN
                    && (last || !Double.isFinite(errors[lane][0] + errors[lane][sides - 1]))) {
                status[lane] = Status.GIVEN_UP;
            }
        }
    }

    /**
     * Steps to the lowest point of the potential, as the tangent has it, in the plane of z and the last step. A lane that has
     * just been proven takes the step along z that its proof counts on.
     */
    private void advance(int side, boolean[] moves) {
        for (int lane = 0; lane < work.lanes; lane++) {
            double[] own = energies[lane][side];
            boolean open = status[lane] == Status.OPEN;
            double mixed = own[AnchorLoops.MIXED];
            double overlap = open ? ratio(mixed, own[AnchorLoops.EARLIER]) : 0;
            double length = ratio(
                    own[AnchorLoops.ANCHORS] - overlap * own[AnchorLoops.ALONG],
                    own[AnchorLoops.OWN] - overlap * mixed);
            m[work.sums + lane] = open || (moves[lane] && side < SIDES) ? length : 0;
            m[work.sums + work.lanes + lane] =
                    open ? ratio(own[AnchorLoops.ALONG] - length * mixed, own[AnchorLoops.EARLIER]) : 0;
        }
        work.anchorLoops.advance(
                m,
                work.sums,
                residual(side),
                direction(side),
                side < SIDES ? work.correctors + side * work.lanes : work.fluctuation);
    }

    private boolean isAnyOpen() {
        return Arrays.asList(status).contains(Status.OPEN);
    }

    private int residual(int side) {
        return side < SIDES ? work.residual + side * work.lanes : work.imbalance;
    }

    private int direction(int side) {
        return side < SIDES ? work.directions + side * work.lanes : work.direction;
    }

    /** A side without a residual stays as it is. */
    private static double ratio(double above, double below) {
        return below > 0 ? above / below : 0;
    }
}
