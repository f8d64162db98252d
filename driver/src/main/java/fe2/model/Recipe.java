package fe2.model;

import fe2.lattice.Generator;
import fe2.lattice.Tessellation;
import fe2.text.Place;
import java.util.Arrays;
import java.util.Locale;

/**
 * How a material's lattice is generated.
 *
 * @param cell the two or three edges of the RVE
 */
public record Recipe(Generator generator, double[] cell, long seed, Place place) {
    private static final double MOST_POINTS = 4e6;

    /** Fills a cell, which need not be the RVE's. */
    public Tessellation generate(double[] edges, long withSeed) {
        double points =
                Arrays.stream(edges).map(edge -> edge / generator.spacing()).reduce(1, (a, b) -> a * b);
        if (points > MOST_POINTS) {
            throw place.error(String.format(
                    Locale.ROOT,
                    "the cell has room for %.3g points, but the limit is %.0e; check the units of"
                            + " its size and spacing",
                    points,
                    MOST_POINTS));
        }
        try {
            return generator.generate(edges, withSeed);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
