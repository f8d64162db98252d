package fe2.solver.balance;

import fe2.solver.algebra.Parallel;
import fe2.solver.stepping.Step;
import fe2.solver.stepping.TimeLevel;
import java.util.function.IntPredicate;

/**
 * Judges a step where pores fill and drain. The pressure of a node leaps as a front passes it, which says more of the mesh than
 * of the step. So under suction, the error is that of the stored water, as a mean over the nodes: the flow never magnifies an
 * error in that measure.
 */
record PoreErrors(Pores pores, FieldScales scales) {
    /** A node is filling up if it would take in this share of its pores in a step, beyond the room that it has. */
    private static final double NOTABLE = 1e-3;

    /** The estimate is that of backward Euler. A front loses no water by it, and elsewhere the step has second order, so it counts less. */
    private static final double WEIGHT = 0.2;

    /** See {@link Saturation#defect}. */
    double[] defect(double[] ofFirstOrder, double[] actual, Step step) {
        boolean leaps = isFillingUp(step.start(), step.length()) || isFillingUp(step.end(), step.length());
        return Parallel.setAll(
                new double[actual.length],
                i -> drains(i, step)
                        ? ofFirstOrder[i]
                        : leaps && pores.numbering.fieldOf(i) == pores.field ? 0 : actual[i]);
    }

    /**
     * Returns the error under suction, and leaves in the errors of the pressure what counts besides. That is what the defects of the nodes
     * with a capacity in full pores bring about there.
     */
    double take(double[] error, double[] defect, Imbalance last, Step step, double tolerance) {
        double[] values = step.end().unknowns();
        double[] dry = pores.storedAt(last.stage.moment(), values, i -> -scales.of(pores.field));
        double mean = pores.existing()
                .filter(i -> pores.full[i] > dry[i])
                .mapToDouble(i -> values[i] < 0
                        ? Math.abs(last.jacobian().localSlope(i) * last.stage.weight() * error[i])
                                / (pores.full[i] - dry[i])
                        : 0)
                .average()
                .orElse(0);
        IntPredicate elastic =
                i -> pores.numbering.fieldOf(i) == pores.field && last.stored.ownCapacity(i) > 0 && !drains(i, step);
        double[] passed = pores.numbering.existing(pores.field).anyMatch(elastic)
                ? last.answerTo(i -> elastic.test(i) ? defect[i] : 0, tolerance)
                : new double[error.length];
        pores.numbering.existing(pores.field).forEach(i -> error[i] = elastic.test(i) ? passed[i] : 0);
        return WEIGHT * mean;
    }

    private boolean drains(int unknown, Step step) {
        return pores.isUnderSuction(unknown, step.start().unknowns())
                || pores.isUnderSuction(unknown, step.end().unknowns());
    }

    private boolean isFillingUp(TimeLevel level, double seconds) {
        return level.carried().length > 0
                && pores.existing()
                        .anyMatch(i -> level.carried()[i] * seconds
                                > Math.max(0, pores.full[i] - level.amounts()[i])
                                        + NOTABLE * (pores.full[i] - pores.empty[i]));
    }
}
