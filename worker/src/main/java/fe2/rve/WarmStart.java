package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;

/**
 * Predicts an RVE's fluctuation from its last solve, to first order in the changes of the gradient and the fields.
 *
 * <p>A point keeps its state, and then for each node the fluctuation, the three correctors, and the slope against
 * each of the first two fields.
 */
final class WarmStart {
    /** A gradient that changed by more than this share of itself is better predicted from the correctors alone. */
    private static final double NEAR = 0.5;

    private final Workspace work;
    private final int fields;
    private final int slopes;
    private final int length;
    /** What each of a node's numbers is multiplied by. */
    private final double[] weights;

    WarmStart(Workspace work, RveProblem problem) {
        this.work = work;
        fields = problem.fields;
        slopes = slopes(fields);
        length = length(work.network.nodes, fields);
        weights = new double[4 + slopes];
    }

    static int length(int nodes, int fields) {
        return fields + 3 + nodes * (4 + slopes(fields));
    }

    /** Returns how many slopes Newton's method gets from the sides that its step leaves free. */
    static int slopes(int fields) {
        return Math.min(fields, Cholesky.SIDES - 1);
    }

    void predict(double[] starts, PointStates states, int first, int used) {
        work.clear(work.iterate);
        for (int lane = 0; lane < work.lanes && starts.length > 0; lane++) {
            int point = first + Math.min(lane, used - 1);
            weigh(starts, states, point);
            int at = point * length + fields + 3;
            for (int node = 0; node < work.network.nodes; node++) {
                double sum = 0;
                for (double weight : weights) {
                    sum += weight * starts[at++];
                }
                work.memory[work.at(work.iterate, node, RveNewton.FLUCTUATION, lane)] = sum;
            }
        }
    }

    /** A point whose RVE failed keeps zeros, which are a cold start. */
    void keep(double[] starts, PointStates states, PointFluxes fluxes, int first, int used) {
        double[] m = work.memory;
        int lanes = work.lanes;
        for (int lane = 0; lane < used && starts.length > 0; lane++) {
            int at = (first + lane) * length;
            if (!fluxes.isFinite(first + lane)) {
                Arrays.fill(starts, at, at + length, 0);
                continue;
            }
            for (int i = 0; i < fields + 3; i++) {
                starts[at++] = i < fields ? states.value(first + lane, i) : states.gradient(first + lane, i - fields);
            }
            for (int node = 0; node < work.network.nodes; node++) {
                int place = work.at(0, node, 0, lane);
                starts[at++] = m[work.iterate + place] + m[work.step + place];
                starts[at++] = m[work.correctors + place];
                starts[at++] = m[work.correctors + place + lanes];
                starts[at++] = m[work.correctors + place + 2 * lanes];
                for (int field = 1; field <= slopes; field++) {
                    starts[at++] = m[work.step + place + field * lanes];
                }
            }
        }
    }

    private void weigh(double[] starts, PointStates states, int point) {
        double change = 0;
        double size = 0;
        for (int axis = 0; axis < 3; axis++) {
            weights[1 + axis] = states.gradient(point, axis) - starts[point * length + fields + axis];
            change += weights[1 + axis] * weights[1 + axis];
            size += states.gradient(point, axis) * states.gradient(point, axis);
        }
        boolean near = change < NEAR * NEAR * size;
        weights[0] = near ? 1 : 0;
        for (int axis = 0; axis < 3 && !near; axis++) {
            weights[1 + axis] = states.gradient(point, axis);
        }
        for (int field = 0; field < slopes; field++) {
            weights[4 + field] = near ? states.value(point, field) - starts[point * length + field] : 0;
        }
    }
}
