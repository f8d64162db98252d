package fe2.solver.balance;

import fe2.solver.algebra.Numbering;

/**
 * What each unknown stores and gains at one point, summed over the materials that meet at its node.
 *
 * @param capacity for each unknown, the slope of its amount against each field at its own node
 * @param sourceSlope the same for its source
 */
record Stored(Numbering numbering, double[] amount, double[] source, double[] capacity, double[] sourceSlope) {
    Stored(Numbering numbering) {
        this(
                numbering,
                new double[numbering.size()],
                new double[numbering.size()],
                new double[numbering.size() * numbering.fields()],
                new double[numbering.size() * numbering.fields()]);
    }

    /** Returns where the slope of an unknown's term against a field stands. */
    int slopeAt(int unknown, int against) {
        return unknown * numbering.fields() + against;
    }

    double ownCapacity(int unknown) {
        return capacity[slopeAt(unknown, numbering.fieldOf(unknown))];
    }

    /** Returns the row of one kind of slopes for a field at a node, times a change in the unknowns. */
    double times(double[] slopes, int node, int field, double[] change) {
        double sum = 0;
        for (int other = 0; other < numbering.fields(); other++) {
            sum += slopes[slopeAt(numbering.of(node, field), other)] * change[numbering.of(node, other)];
        }
        return sum;
    }
}
