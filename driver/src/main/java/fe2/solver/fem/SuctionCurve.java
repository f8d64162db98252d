package fe2.solver.fem;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A conductivity k against the pressure, with its integral, which is Kirchhoff's potential. It is straight between knots that crowd
 * towards saturation, and level beyond both ends.
 */
final class SuctionCurve {
    /** Each doubling of the suction has two to this power of pieces, which follow van Genuchten's curves to 1e-4. */
    private static final int BITS = 8;

    private static final int SHIFT = 52 - BITS;

    /** The suction plus this, in Pa, doubles from one set of pieces to the next, until it is 1e11. */
    private static final double OFFSET = 0x1p-6;

    private static final int PIECES = 43 << BITS;
    private static final long FIRST = Double.doubleToRawLongBits(OFFSET) >> SHIFT;

    /** The share of the saturated conductivity that stands in where the law has none. */
    private static final double LEAST = 1e-150;

    /** Gravity does nothing along an edge whose ends differ by less than this in still water, in Pa. */
    private static final double LEVEL = 1e-6;

    /** What passes from the upper end of an edge to the lower for a transmissibility of one, and its slopes against their pressures. */
    record Flow(double value, double byUpper, double byLower) {}

    private final double[] conductivity;

    /** The integral from each knot to the driest. */
    private final double[] beyond = new double[PIECES + 1];

    /** Takes the conductivity at each of the {@link #pressures}. */
    SuctionCurve(double[] values) {
        conductivity = Arrays.stream(values)
                .map(value -> value > LEAST * values[0] ? value : LEAST * values[0])
                .toArray();
        for (int piece = PIECES - 1; piece >= 0; piece--) {
            beyond[piece] = beyond[piece + 1]
                    + (knot(piece + 1) - knot(piece)) * (conductivity[piece] + conductivity[piece + 1]) / 2;
        }
    }

    static double[] pressures() {
        return IntStream.rangeClosed(0, PIECES)
                .mapToDouble(piece -> -knot(piece))
                .toArray();
    }

    /**
     * Returns the flow along an edge whose lower end has so much more pressure in still water. It is exact along a level edge, in
     * still water, at a uniform suction and in full pores, and of second order elsewhere. It grows with the pressure upstream and
     * falls with that downstream, for any k that grows with the pressure.
     */
    Flow flow(double upper, double lower, double rise) {
        if (upper + rise >= lower) {
            return downstream(upper, lower, rise);
        }
        Flow back = downstream(lower - rise, upper + rise, rise);
        return new Flow(-back.value, -back.byLower, -back.byUpper);
    }

    /**
     * Takes the pressure upstream as it would be at the upper end, and that downstream as it would be at the lower. At the first,
     * gravity alone would carry rise × k. A wetter end downstream holds some of that back, in proportion to Kirchhoff's
     * potential, as in Scharfetter and Gummel's flux. A drier one draws more.
     */
    private Flow downstream(double from, double to, double rise) {
        double lowered = from + rise;
        if (from >= 0 || lowered - from < LEVEL) {
            return new Flow(integral(to, lowered), at(lowered), -at(to));
        }
        if (to < from) {
            double shift = Math.min(rise / 2, -from);
            double wetter = at(from - shift);
            double drier = at(to - shift);
            return new Flow(
                    rise * at(from) + integral(to - shift, from - shift),
                    rise * slope(from) + wetter + (shift < rise / 2 ? wetter - drier : 0),
                    -drier);
        }
        double whole = integral(from, lowered);
        double fit = at(from) * (lowered - from) / whole;
        double left = integral(to, lowered);
        return new Flow(
                fit * left,
                fit * at(lowered) + left / whole * (slope(from) * (lowered - from) - fit * (at(lowered) - at(from))),
                -fit * at(to));
    }

    double at(double pressure) {
        int piece = pieceOf(pressure);
        return pressure >= 0 ? conductivity[0] : conductivity[piece] + slope(pressure) * (pressure + knot(piece));
    }

    double slope(double pressure) {
        int piece = pieceOf(pressure);
        return pressure >= 0 || piece == PIECES
                ? 0
                : (conductivity[piece] - conductivity[piece + 1]) / (knot(piece + 1) - knot(piece));
    }

    /** Whole pieces are summed apart, so that a short interval loses no digits. */
    private double integral(double low, double high) {
        double full = conductivity[0] * (Math.max(0, high) - Math.max(0, low));
        if (low >= 0) {
            return full;
        }
        double top = Math.min(0, high);
        int wetter = pieceOf(top);
        int drier = pieceOf(low);
        return full
                + (wetter == drier
                        ? (top - low) * (at(top) + at(low)) / 2
                        : (top + knot(wetter + 1)) * (at(top) + conductivity[wetter + 1]) / 2
                                + (beyond[wetter + 1] - beyond[drier])
                                - (low + knot(drier)) * (at(low) + conductivity[drier]) / 2);
    }

    private static int pieceOf(double pressure) {
        return pressure < 0
                ? (int) Math.min(PIECES, (Double.doubleToRawLongBits(OFFSET - pressure) >> SHIFT) - FIRST)
                : 0;
    }

    /** Returns the suction at which a piece begins. */
    private static double knot(int piece) {
        return Double.longBitsToDouble((FIRST + piece) << SHIFT) - OFFSET;
    }
}
