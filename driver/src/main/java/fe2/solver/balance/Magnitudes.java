package fe2.solver.balance;

import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How much of each field a body holds and moves, against which an error in its balance is judged. */
record Magnitudes(
        NodePattern pattern,
        StorageTerms storage,
        Jacobian jacobian,
        Imbalance imbalance,
        FieldScales scales,
        Potentials potentials) {
    /** Returns the amount of a field that a change by its scale would store, and pass on in so many seconds. */
    double turnover(int field, double seconds) {
        return scales.of(field)
                * sum(
                        field,
                        i -> Math.abs(storage.ownCapacity(i))
                                + (seconds == 0 ? 0 : seconds * Math.abs(jacobian.ownSlope(i))));
    }

    /** Returns how much of a field moved in a second, by the last rates. */
    double moved(int field) {
        return imbalance.moved(field);
    }

    /** Returns whether no two neighbours differ in a field by more than a share of its scale. */
    boolean isLevel(double[] values, int field, double share) {
        double[] unknowns = potentials.of(values);
        Numbering numbering = pattern.numbering();
        return numbering
                .existing(field)
                .allMatch(i -> IntStream.range(
                                pattern.start(numbering.nodeOf(i)), pattern.start(numbering.nodeOf(i) + 1))
                        .map(entry -> numbering.of(pattern.column(entry), field))
                        .filter(numbering::exists)
                        .allMatch(other -> Math.abs(unknowns[other] - unknowns[i]) <= share * scales.of(field)));
    }

    /**
     * Linear something over the unknowns of a field that exist. What is stored changes little, so the rounding is
     * compensated.
     */
    double sum(int field, IntToDoubleFunction amount) {
        Numbering numbering = pattern.numbering();
        return Parallel.sum(numbering.nodes(), (first, end) -> {
            DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
            for (int node = first; node < end; node++) {
                sum.accept(
                        numbering.exists(numbering.of(node, field))
                                ? amount.applyAsDouble(numbering.of(node, field))
                                : 0);
            }
            return sum.getSum();
        });
    }
}
