package fe2.rve;

import fe2.sparse.Cholesky;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Predicts an RVE's fluctuation from its last solve, to first order in the changes of the gradient and the fields.
 * Neighbouring points change alike, so what that prediction missed at the point before is added too.
 *
 * <p>A point keeps its state, and then for each node the fluctuation, the three correctors, and the slope against each
 * of the first two fields. Six digits are enough for the correctors and the first slope, so those are kept two to a
 * double.
 */
final class WarmStart {
    /** A gradient that changed by more than this share of itself is better predicted from the correctors alone. */
    private static final double NEAR = 0.5;

    /** Two points are alike if their states, and the changes of those, differ by less than this share. */
    private static final double ALIKE = 0.3;

    /** The side of {@link Workspace#iterate} that holds a prediction, and afterwards what that has missed. */
    private static final int MISSED = 2;

    /** So many nodes stay in the first cache while each lane visits them. */
    private static final int BLOCK = 32;

    private final Workspace work;
    private final int fields;
    private final int perNode;
    private final int length;

    /** For each lane, what each of a node's numbers is multiplied by. */
    private final double[][] weights;

    private final boolean[] corrects;

    WarmStart(Workspace work, RveProblem problem) {
        this.work = work;
        fields = problem.fields;
        weights = new double[work.lanes][6];
        corrects = new boolean[work.lanes];
        perNode = perNode(fields);
        length = length(work.network.nodes, fields);
    }

    static int length(int nodes, int fields) {
        return fields + 3 + nodes * perNode(fields);
    }

    /** Returns how many slopes Newton's method gets from the sides that its step leaves free. */
    static int slopes(int fields) {
        return Math.min(fields, Cholesky.SIDES - 1);
    }

    /**
     * Returns the starts of a range of points, from those of the first release, which had a double for every number.
     */
    static double[] fromFirstRelease(double[] old, int first, int end, int nodes, int fields) {
        int oldPerNode = 4 + slopes(fields);
        int oldLength = fields + 3 + nodes * oldPerNode;
        DoubleStream.Builder starts = DoubleStream.builder();
        for (int point = first; point < end && old.length % oldLength == 0 && point < old.length / oldLength; point++) {
            Arrays.stream(old, point * oldLength, point * oldLength + fields + 3)
                    .forEach(starts);
            for (int at = point * oldLength + fields + 3; at < (point + 1) * oldLength; at += oldPerNode) {
                starts.add(old[at]).add(pair(old[at + 1], old[at + 2])).add(pair(old[at + 3], old[at + 4]));
                Arrays.stream(old, at + 5, at + oldPerNode).forEach(starts);
            }
        }
        return starts.build().toArray();
    }

    /** Takes the point of each lane, and whether each lane has just solved the point before that one. */
    void predict(double[] starts, PointStates states, int[] points, boolean follows) {
        if (starts.length == 0 || !follows) {
            work.clear(work.iterate);
        }
        if (starts.length == 0) {
            return;
        }
        for (int lane = 0; lane < work.lanes; lane++) {
            int point = points[Math.min(lane, points.length - 1)];
            weigh(starts, states, point, weights[lane]);
            corrects[lane] = follows && lane < points.length && isLikeThePointBefore(starts, states, point);
        }
        for (int first = 0; first < work.network.nodes; first += BLOCK) {
            for (int lane = 0; lane < work.lanes; lane++) {
                predict(starts, points[Math.min(lane, points.length - 1)], lane, first);
            }
        }
    }

    private void predict(double[] starts, int point, int lane, int first) {
        double[] m = work.memory;
        double[] weight = weights[lane];
        int end = Math.min(first + BLOCK, work.network.nodes);
        for (int node = first, at = placeOf(point, first); node < end; node++, at += perNode) {
            double sum = weight[0] * starts[at]
                    + weight[1] * starts[at + 1]
                    + weight[2] * second(starts[at + 1])
                    + weight[3] * starts[at + 2]
                    + weight[4] * second(starts[at + 2])
                    + weight[5] * starts[at + perNode - 1];
            int missed = work.at(work.iterate, node, MISSED, lane);
            m[work.at(work.iterate, node, RveNewton.FLUCTUATION, lane)] = corrects[lane] ? sum + m[missed] : sum;
            m[missed] = sum;
        }
    }

    /** A point whose RVE failed keeps zeros, which are a cold start. */
    void keep(double[] starts, PointStates states, PointFluxes fluxes, int[] points) {
        if (starts.length == 0) {
            return;
        }
        for (int first = 0; first < work.network.nodes; first += BLOCK) {
            for (int lane = 0; lane < points.length; lane++) {
                keep(starts, points[lane], lane, first);
            }
        }
        for (int lane = 0; lane < points.length; lane++) {
            int start = points[lane] * length;
            for (int i = 0; i < fields + 3; i++) {
                starts[start + i] = states.value(points[lane], i);
            }
            if (!fluxes.isFinite(points[lane])) {
                Arrays.fill(starts, start, start + length, 0);
                for (int node = 0; node < work.network.nodes; node++) {
                    work.memory[work.at(work.iterate, node, MISSED, lane)] = 0;
                }
            }
        }
    }

    private void keep(double[] starts, int point, int lane, int first) {
        double[] m = work.memory;
        int lanes = work.lanes;
        int end = Math.min(first + BLOCK, work.network.nodes);
        for (int node = first, at = placeOf(point, first); node < end; node++, at += perNode) {
            int place = work.at(0, node, 0, lane);
            double fluctuation = m[work.iterate + place] + m[work.step + place];
            starts[at] = fluctuation;
            starts[at + 1] = pair(m[work.correctors + place], m[work.correctors + place + lanes]);
            starts[at + 2] = pair(m[work.correctors + place + 2 * lanes], m[work.step + place + lanes]);
            if (fields > 1) {
                starts[at + 3] = m[work.step + place + 2 * lanes];
            }
            int missed = work.iterate + place + MISSED * lanes;
            m[missed] = fluctuation - m[missed];
        }
    }

    private int placeOf(int point, int node) {
        return point * length + fields + 3 + node * perNode;
    }

    private static int perNode(int fields) {
        return fields > 1 ? 4 : 3;
    }

    /**
     * Returns a double that is the first number to six digits, and whose last bits are the first bits of the second.
     */
    private static double pair(double first, double second) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(first) >> Integer.SIZE << Integer.SIZE
                | Double.doubleToRawLongBits(second) >>> Integer.SIZE);
    }

    private static double second(double pair) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(pair) << Integer.SIZE);
    }

    private boolean isLikeThePointBefore(double[] starts, PointStates states, int point) {
        boolean alike = isAlike(starts, states, point, fields, fields + 3);
        for (int field = 0; field < fields; field++) {
            alike &= isAlike(starts, states, point, field, field + 1);
        }
        return alike;
    }

    /** Compares a range of the numbers of a state, as a vector. */
    private boolean isAlike(double[] starts, PointStates states, int point, int first, int end) {
        double size = 0;
        double apart = 0;
        double change = 0;
        double changeApart = 0;
        for (int i = first; i < end; i++) {
            double own = states.value(point, i) - starts[point * length + i];
            double other = states.value(point - 1, i) - starts[(point - 1) * length + i];
            size += Math.pow(states.value(point, i), 2);
            apart += Math.pow(states.value(point, i) - states.value(point - 1, i), 2);
            change += own * own;
            changeApart += Math.pow(own - other, 2);
        }
        return apart <= ALIKE * ALIKE * size && changeApart <= ALIKE * ALIKE * change;
    }

    private void weigh(double[] starts, PointStates states, int point, double[] weights) {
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
        for (int field = 0; field < slopes(fields); field++) {
            weights[4 + field] = near ? states.value(point, field) - starts[point * length + field] : 0;
        }
    }
}
