package fe2.solver.algebra;

import org.apache.commons.lang3.ArrayUtils;

/**
 * How the dropped unknowns of a level follow the kept ones. Each satisfies its own equation, in which a weak neighbour
 * is taken to equal it, and a strong one that is dropped too is replaced by its own kept neighbours. This is the
 * "extended+i" interpolation of De Sterck, Falgout, Nolting and Yang, with the sums taken once for each row.
 */
final class Interpolation {
    /** Smaller weights, relative to the largest, and further ones would make the coarse matrices dense. */
    private static final double SMALLEST = 0.55;

    private static final int MOST_WEIGHTS = 8;

    private final Rows matrix;
    private final Coarsening coarsening;

    /** The strong couplings of each dropped unknown to kept ones, and their sums. */
    private final SparseRows direct;

    private final double[] directSums;

    private Interpolation(Rows matrix, Coarsening coarsening) {
        this.matrix = matrix;
        this.coarsening = coarsening;
        directSums = new double[matrix.count()];
        direct = forEachRow(this::findDirect);
    }

    static SparseRows of(Rows matrix, Coarsening coarsening) {
        Interpolation interpolation = new Interpolation(matrix, coarsening);
        return interpolation.forEachRow(interpolation::findWeights);
    }

    private interface Rule {
        void apply(int number, Row equation, Row into);
    }

    private SparseRows forEachRow(Rule rule) {
        return SparseRows.of(matrix.count(), () -> {
            Row equation = new Row();
            return (number, into) -> {
                if (coarsening.numberOf(number) == Coarsening.DROPPED) {
                    matrix.read(number, equation);
                    rule.apply(number, equation, into);
                } else {
                    into.append(coarsening.numberOf(number), 1);
                }
            };
        });
    }

    private void findDirect(int number, Row equation, Row into) {
        for (int k = 1; k < equation.size; k++) {
            if (coarsening.isStrong(number, equation.value[k])
                    && coarsening.numberOf(equation.column[k]) != Coarsening.DROPPED) {
                into.append(coarsening.numberOf(equation.column[k]), equation.value[k]);
                directSums[number] += equation.value[k];
            }
        }
    }

    private void findWeights(int number, Row equation, Row weights) {
        double diagonal = equation.value[0];
        for (int k = 1; k < equation.size; k++) {
            int other = equation.column[k];
            double entry = equation.value[k];
            if (!coarsening.isStrong(number, entry)) {
                diagonal += entry;
            } else if (coarsening.numberOf(other) != Coarsening.DROPPED) {
                weights.add(coarsening.numberOf(other), entry);
            } else if (!coarsening.isDominated(other)) {
                double share = entry / (directSums[other] + entry);
                direct.addTo(weights, share, other);
                diagonal += share * entry;
            }
        }
        double sum = sumOf(weights);
        keepLargest(weights);
        // Weights that add up to more than one would magnify the error.
        double scale = -sum / sumOf(weights) / Math.max(diagonal, -sum);
        for (int k = 0; k < weights.size; k++) {
            weights.value[k] *= scale;
        }
    }

    /** The couplings are negative, so the largest are the lowest. */
    private static void keepLargest(Row row) {
        int kept = 0;
        for (; kept < Math.min(row.size, MOST_WEIGHTS); kept++) {
            int best = kept;
            for (int k = kept + 1; k < row.size; k++) {
                best = row.value[k] < row.value[best] ? k : best;
            }
            if (kept > 0 && row.value[best] > SMALLEST * row.value[0]) {
                break;
            }
            ArrayUtils.swap(row.column, kept, best);
            ArrayUtils.swap(row.value, kept, best);
        }
        row.size = kept;
    }

    private static double sumOf(Row row) {
        double sum = 0;
        for (int k = 0; k < row.size; k++) {
            sum += row.value[k];
        }
        return sum;
    }
}
