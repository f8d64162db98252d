package fe2.model.values;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;

/**
 * Adaptive quadrature with Gauss's rule of five points, which is exact to degree nine. Lobatto's rule judges it, since that also looks at
 * the ends of a piece, where the tail of a pulse lies. The piece in which the two differ most is halved, until they agree.
 */
final class GaussRule {
    private static final double INNER = Math.sqrt(5 - 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double OUTER = Math.sqrt(5 + 2 * Math.sqrt(10.0 / 7)) / 3;
    private static final double INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 900;
    private static final double OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 900;
    private static final double LOBATTO = Math.sqrt(3.0 / 7);

    /** A function that is all rounding noise never converges. */
    private static final int MOST_PIECES = 100;

    /** A piece with the integral of each number, the sum of their errors, and the sum of their sizes. */
    private record Piece(double from, double to, double[] sums, double error, double size) {}

    private final Function<Moment, double[]> function;

    GaussRule(Function<Moment, double[]> function) {
        this.function = function;
    }

    /** Integrates several numbers at once between two events, to a share of their size that is asked for after each halving. */
    double[] integral(double from, double to, DoubleSupplier tolerance) {
        PriorityQueue<Piece> pieces = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error));
        Piece whole = piece(from, to);
        pieces.add(whole);
        double error = whole.error;
        double size = whole.size;
        while (error > tolerance.getAsDouble() * size && pieces.size() < MOST_PIECES) {
            Piece worst = pieces.remove();
            pieces.add(piece(worst.from, (worst.from + worst.to) / 2));
            pieces.add(piece((worst.from + worst.to) / 2, worst.to));
            error = pieces.stream().mapToDouble(Piece::error).sum();
            size = pieces.stream().mapToDouble(Piece::size).sum();
        }
        return pieces.size() == 1
                ? whole.sums
                : pieces.stream().map(Piece::sums).reduce(MathArrays::ebeAdd).orElseThrow();
    }

    /** As differences from the middle, a constant comes out exact. */
    private Piece piece(double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double[] centre = function.apply(Moment.within(middle));
        DoubleFunction<double[]> pair = offset -> MathArrays.ebeAdd(
                function.apply(Moment.within(middle - offset * half)),
                function.apply(Moment.within(middle + offset * half)));
        double[] inner = pair.apply(INNER);
        double[] outer = pair.apply(OUTER);
        double[] between = pair.apply(LOBATTO);
        double[] ends = MathArrays.ebeAdd(function.apply(Moment.after(from)), function.apply(Moment.before(to)));
        double[] sums = new double[centre.length];
        double error = 0;
        double size = 0;
        for (int i = 0; i < sums.length; i++) {
            double gauss = INNER_WEIGHT * (inner[i] - 2 * centre[i]) + OUTER_WEIGHT * (outer[i] - 2 * centre[i]);
            double lobatto = 49.0 / 90 * (between[i] - 2 * centre[i]) + 0.1 * (ends[i] - 2 * centre[i]);
            sums[i] = half * (2 * centre[i] + gauss);
            error += half * Math.abs(gauss - lobatto);
            size += half * (Math.abs(inner[i]) + Math.abs(outer[i]));
        }
        return new Piece(from, to, sums, error, size);
    }
}
