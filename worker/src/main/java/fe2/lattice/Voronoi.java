package fe2.lattice;

import java.util.SplittableRandom;

/** Nuclei at random, at least a given distance apart. Nodes are circumcentres, so conduits meet faces squarely. */
public record Voronoi(double spacing) implements Generator {
    /** Trials for each cube of the smallest distance. They fill 80% of what saturation would in 3D, 90% in 2D. */
    private static final double TRIALS = 32;

    @Override
    public double smallestCell() {
        return 2.5 * spacing;
    }

    @Override
    public Tessellation generate(double[] cell, long seed) {
        Packing packing = new Packing(cell, spacing, 0, new SplittableRandom(seed));
        long trials = Math.round(TRIALS * packing.cellVolume() / StrictMath.pow(spacing, cell.length));
        for (long trial = 0; trial < trials; trial++) {
            packing.tryToPlace(spacing / 2);
        }
        return Tessellation.of(packing, (simplex, radii) -> simplex.circumcentre());
    }
}
