package fe2.output.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The round values between which a picture has one colour.
 *
 * @param first the lowest of them, in steps
 */
record Levels(long first, double step, int bands, boolean highIsBlue) {
    private static final int MOST_BANDS = 12;

    /** From blue through pale yellow to red, after Cynthia Brewer. */
    private static final int[] COLOURS = {
        0x313695, 0x4575b4, 0x74add1, 0xabd9e9, 0xe0f3f8, 0xfee090, 0xfdae61, 0xf46d43, 0xd73027, 0xa50026
    };

    /** Takes a range of some width. A value that rounding has pushed just over a level opens no band of its own. */
    static Levels over(double low, double high, boolean highIsBlue) {
        double decade = Math.pow(10, Math.floor(Math.log10((high - low) / MOST_BANDS)));
        return DoubleStream.of(1, 2, 2.5, 5, 10, 20)
                .map(factor -> factor * decade)
                .mapToObj(step -> {
                    long first = (long) Math.floor(low / step + 1e-3);
                    return new Levels(first, step, (int) (Math.ceil(high / step - 1e-3) - first), highIsBlue);
                })
                .filter(levels -> levels.bands <= MOST_BANDS)
                .findFirst()
                .orElseThrow();
    }

    double level(int number) {
        return (double) (first + number) * step;
    }

    int band(double value) {
        return (int) Math.max(0, Math.min(bands - 1, value / step - first));
    }

    int colour(int band) {
        double at = (COLOURS.length - 1.0) * (highIsBlue ? bands - 1 - band : band) / Math.max(1, bands - 1);
        int below = Math.min(COLOURS.length - 2, (int) at);
        return IntStream.of(0, 8, 16)
                .map(shift -> {
                    int from = COLOURS[below] >> shift & 0xff;
                    return (int) Math.round(from + (at - below) * ((COLOURS[below + 1] >> shift & 0xff) - from))
                            << shift;
                })
                .sum();
    }
}
