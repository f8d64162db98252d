package fe2.model;

import fe2.lattice.Generator;
import fe2.lattice.Tessellation;
import fe2.lattice.Voronoi;
import fe2.text.Place;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;

/**
 * How a material's lattice is generated.
 *
 * @param cell the two or three edges of the RVE
 * @param tiled whether the full model repeats the RVE, rather than generating one lattice as large as the body
 */
public record Recipe(Generator generator, double[] cell, long seed, boolean tiled, Place place)
        implements Serializable {
    private static final double MOST_POINTS = 4e6;

    /** Refuses a cell that is too small or too large for the generator. */
    public void require(double[] edges) {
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
        if (Arrays.stream(edges).anyMatch(edge -> edge < generator.smallestCell())) {
            throw place.error("the size must be at least 2.5 times "
                    + (generator instanceof Voronoi ? "min-distance" : "max-aggregate"));
        }
    }

    /** Fills a cell, which need not be the RVE's. */
    public Tessellation generate(double[] edges, long withSeed) {
        require(edges);
        try {
            return generator.generate(edges, withSeed);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
