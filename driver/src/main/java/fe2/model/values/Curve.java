package fe2.model.values;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Follows one function within a formula, such as a sine, an exponential or a reciprocal. A step is short enough if that function stays
 * near a straight line in it, relative to all that it ever does. A pulse is so found however narrow it is, and however small beside the
 * rest of its formula.
 */
final class Curve {
    /** This share of its range is what a cosine can leave its chord by in a twelfth of its period. */
    private static final double STRAIGHT = Math.pow(2 * Math.PI / 12, 2) / 16;

    /** The range is that of a thousand years, so that no step depends on when a run is to end. */
    private static final double EVER = 3e10;

    private static final double SHORTEST_SECONDS = 1e-6;
    private static final int MOST_HALVINGS = 400;

    /** The range is known well enough once no bound lies outside it by more than this share. */
    private static final double ROUGHLY = 0.01;

    /** The bounds of the function between two times. */
    interface Bounded {
        Enclosure over(double from, double to);
    }

    private record Piece(double from, double to, Interval values) {}

    private final Bounded function;
    private volatile double range = Double.NaN;

    Curve(Bounded function) {
        this.function = function;
    }

    /** Returns infinity if the step may reach the second time. */
    double longestStep(double from, double to) {
        double step = to - from;
        if (isStraight(from, step)) {
            return Double.POSITIVE_INFINITY;
        }
        do {
            step /= 2;
        } while (!isStraight(from, step));
        for (double more = step / 2; more > step / 50; more /= 2) {
            step += isStraight(from, step + more) ? more : 0;
        }
        return step;
    }

    /** A function without bounds has no size against which it could be followed, and a constant one needs none. */
    private boolean isStraight(double from, double step) {
        if (Double.isNaN(range)) {
            range = range();
        }
        return !(range > 0 && range < Double.POSITIVE_INFINITY && step > SHORTEST_SECONDS)
                || function.over(from, from + step).departure(step) <= STRAIGHT * range;
    }

    /** Branch and bound: the piece with the widest bounds is halved, until all lie within the values that have been seen. */
    private double range() {
        PriorityQueue<Piece> open =
                new PriorityQueue<>(Comparator.<Piece>comparingDouble(piece -> -piece.values.width())
                        .thenComparingDouble(piece -> piece.to - piece.from));
        open.add(piece(0, EVER));
        Interval seen = function.over(EVER, EVER).value();
        for (int halvings = 0; !open.isEmpty(); ) {
            Piece piece = open.remove();
            if (seen.hull(piece.values).width() <= (1 + ROUGHLY) * seen.width()) {
                continue;
            }
            if (++halvings > MOST_HALVINGS || piece.to - piece.from < SHORTEST_SECONDS) {
                seen = seen.hull(piece.values);
                continue;
            }
            double middle = (piece.from + piece.to) / 2;
            seen = seen.hull(function.over(middle, middle).value());
            open.add(piece(piece.from, middle));
            open.add(piece(middle, piece.to));
        }
        return Double.isNaN(seen.width()) ? Double.POSITIVE_INFINITY : seen.width();
    }

    private Piece piece(double from, double to) {
        return new Piece(from, to, function.over(from, to).value());
    }
}
