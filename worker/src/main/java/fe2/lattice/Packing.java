package fe2.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Spheres, or discs, placed at random in a periodic cell so that none overlaps another. */
final class Packing {
    private final int dimension;
    private final double[] cell;
    private final double gap;
    private final SplittableRandom random;
    private final int[] bins = {1, 1, 1};
    /** For each bin, the spheres that reach into it. */
    private final int[][] members;

    private final List<double[]> centres = new ArrayList<>();
    private final List<Double> radii = new ArrayList<>();

    /** Starts an empty cell for spheres of at least the given diameter, whose surfaces keep a gap. */
    Packing(double[] size, double smallest, double gap, SplittableRandom random) {
        this.dimension = size.length;
        this.cell = Arrays.copyOf(size, 3);
        this.gap = gap;
        this.random = random;
        for (int axis = 0; axis < dimension; axis++) {
            bins[axis] = Math.max(1, (int) (cell[axis] / (smallest + gap)));
        }
        members = new int[bins[0] * bins[1] * bins[2]][0];
    }

    /** Tries one random position, and keeps the sphere if it fits there. */
    boolean tryToPlace(double radius) {
        double[] centre = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            centre[axis] = random.nextDouble() * cell[axis];
        }
        int[] reached = binsReached(centre, radius + gap / 2);
        for (int bin : reached) {
            for (int other : members[bin]) {
                if (periodicDistance(centre, centres.get(other)) < radius + radii.get(other) + gap) {
                    return false;
                }
            }
        }
        for (int bin : reached) {
            members[bin] = Arrays.copyOf(members[bin], members[bin].length + 1);
            members[bin][members[bin].length - 1] = centres.size();
        }
        centres.add(centre);
        radii.add(radius);
        return true;
    }

    int dimension() {
        return dimension;
    }

    double[] cell() {
        return cell;
    }

    double cellVolume() {
        return Arrays.stream(cell, 0, dimension).reduce(1, (a, b) -> a * b);
    }

    int count() {
        return centres.size();
    }

    double[] centre(int sphere) {
        return centres.get(sphere);
    }

    double radius(int sphere) {
        return radii.get(sphere);
    }

    private int[] binsReached(double[] centre, double reach) {
        int[] first = new int[3];
        int[] count = {1, 1, 1};
        for (int axis = 0; axis < dimension; axis++) {
            double perMetre = bins[axis] / cell[axis];
            first[axis] = (int) Math.floor((centre[axis] - reach) * perMetre);
            count[axis] = Math.min(bins[axis], (int) ((centre[axis] + reach) * perMetre) - first[axis] + 1);
        }
        int[] reached = new int[count[0] * count[1] * count[2]];
        for (int i = 0; i < reached.length; i++) {
            int rest = i;
            for (int axis = 0; axis < dimension; axis++) {
                reached[i] = reached[i] * bins[axis] + Math.floorMod(first[axis] + rest % count[axis], bins[axis]);
                rest /= count[axis];
            }
        }
        return reached;
    }

    private double periodicDistance(double[] a, double[] b) {
        double squares = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double direct = Math.abs(a[axis] - b[axis]);
            double nearest = Math.min(direct, cell[axis] - direct);
            squares += nearest * nearest;
        }
        return Math.sqrt(squares);
    }
}
