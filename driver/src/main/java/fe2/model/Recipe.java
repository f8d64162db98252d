package fe2.model;

import fe2.base.text.Place;
import fe2.lattice.Generator;
import fe2.lattice.Tessellation;
import fe2.lattice.Voronoi;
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
    /** The cubes of the spacing that an RVE may hold. Its factors then need some gigabytes in each thread. */
    private static final double RVE_POINTS = 1e5;

    /** The same for the lattice of a whole body, which is never factorized. */
    private static final double BODY_POINTS = 4e6;

    /** Refuses an RVE that is too small or too large. */
    public void requireRve(double[] edges) {
        require(edges, RVE_POINTS);
    }

    /** Refuses a body that is too small or too large. */
    public void requireBody(double[] edges) {
        require(edges, BODY_POINTS);
    }

    private void require(double[] edges, double most) {
        double points =
                Arrays.stream(edges).map(edge -> edge / generator.spacing()).reduce(1, (a, b) -> a * b);
        if (points > most) {
            throw place.error(String.format(
                    Locale.ROOT,
                    "the cell has room for %.3g points, but the limit is %.0e; check the units of"
                            + " its size and spacing",
                    points,
                    most));
        }
        if (Arrays.stream(edges).anyMatch(edge -> edge < generator.smallestCell())) {
            throw place.error("the size must be at least 2.5 times "
                    + (generator instanceof Voronoi ? "min-distance" : "max-aggregate"));
        }
    }

    /** Fills a cell, which need not be the RVE's. */
    public Tessellation generate(double[] edges, long withSeed) {
        requireBody(edges);
        try {
            return generator.generate(edges, withSeed);
        } catch (IllegalArgumentException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}
