package fe2.lattice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The flow lattice of the Lattice Discrete Particle Model: aggregates from a Fuller curve, with nodes in the mortar
 * between them. Conduits meet their faces at an angle, so the lattice conducts less than its conduits do.
 *
 * @param smallest the diameter of the smallest aggregate that is modelled
 * @param largest the diameter of the largest
 * @param fraction the share of the volume that aggregate of all sizes takes
 */
public record Ldpm(double smallest, double largest, double fraction) implements Generator {
    private static final double FULLER_EXPONENT = 0.5;
    /** The mortar between two aggregates, relative to the smallest diameter. */
    private static final double GAP = 0.1;

    private static final int MOST_TRIALS = 200_000;

    @Override
    public double spacing() {
        return smallest;
    }

    @Override
    public double smallestCell() {
        return 2.5 * largest;
    }

    @Override
    public Tessellation generate(double[] cell, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Packing packing = new Packing(cell, smallest, GAP * smallest, random);
        for (double diameter : diameters(packing, random)) {
            if (IntStream.range(0, MOST_TRIALS).noneMatch(trial -> packing.tryToPlace(diameter / 2))) {
                throw new IllegalArgumentException(
                        "the aggregate does not fit: raise min-aggregate or lower aggregate-fraction");
            }
        }
        return Tessellation.of(packing, (simplex, radii) -> between(simplex.corners(), radii, (1 << radii.length) - 1));
    }

    /** Draws diameters until they fill their share of the cell, and returns them largest first. */
    private List<Double> diameters(Packing packing, SplittableRandom random) {
        int dimension = packing.dimension();
        double wanted = fraction * (1 - StrictMath.pow(smallest / largest, FULLER_EXPONENT)) * packing.cellVolume();
        double power = dimension - FULLER_EXPONENT;
        List<Double> diameters = new ArrayList<>();
        while (wanted > 0) {
            double share = random.nextDouble() * (1 - StrictMath.pow(smallest / largest, power));
            double diameter = smallest * StrictMath.pow(1 - share, -1 / power);
            diameters.add(diameter);
            wanted -= Math.PI / (2 * dimension) * StrictMath.pow(diameter, dimension);
        }
        diameters.sort(Comparator.reverseOrder());
        return diameters;
    }

    /**
     * Returns the edge point, face point or node of the spheres in a bit set: the mean of the midpoints between each
     * sphere's surface and the point of the others. For two spheres, that halves the gap.
     */
    private static double[] between(double[][] centres, double[] radii, int spheres) {
        int count = Integer.bitCount(spheres);
        if (count == 1) {
            return centres[Integer.numberOfTrailingZeros(spheres)];
        }
        double[] sum = new double[3];
        for (int i = 0; i < centres.length; i++) {
            if ((spheres >> i & 1) == 1) {
                double[] opposite = between(centres, radii, spheres & ~(1 << i));
                double[] towards = Points.minus(opposite, centres[i]);
                double[] surface = Points.plus(centres[i], radii[i] / Points.length(towards), towards);
                sum = Points.plus(sum, 0.5 / count, Points.plus(surface, 1, count == 2 ? surface : opposite));
            }
        }
        return sum;
    }
}
