package fe2.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The Delaunay triangulation of the centres of a periodic packing, with each simplex once.
 *
 * <p>The cell is surrounded by a margin of images and triangulated as a whole. Of the images of a simplex, the one
 * whose first vertex lies in the cell is kept. The margin grows until it holds every kept circumsphere.
 */
final class PeriodicDelaunay {
    private static final Comparator<Image> ORDER = Comparator.comparingInt(Image::sphere)
            .thenComparingInt(Image::x)
            .thenComparingInt(Image::y)
            .thenComparingInt(Image::z);

    /** A sphere, moved by whole cells. */
    record Image(int sphere, int x, int y, int z) {
        int shift(int axis) {
            return axis == 0 ? x : axis == 1 ? y : z;
        }

        Image relativeTo(Image origin) {
            return new Image(sphere, x - origin.x, y - origin.y, z - origin.z);
        }
    }

    /** The simplex across a face, and the image whose shift moves the kept copy of that simplex there. */
    record Across(int simplex, Image moved) {}

    private final Packing packing;
    private final double margin;
    private final List<Image> images = new ArrayList<>();
    private final Delaunay delaunay;
    private final int[] kept;
    private final Map<List<Image>, Integer> numbers = new HashMap<>();

    static PeriodicDelaunay of(Packing packing) {
        double spacing = StrictMath.pow(packing.cellVolume() / packing.count(), 1.0 / packing.dimension());
        double longest = Arrays.stream(packing.cell()).max().orElseThrow();
        for (double margin = 2 * (spacing + packing.radius(0)); margin < 7 * longest; margin *= 1.5) {
            PeriodicDelaunay attempt = new PeriodicDelaunay(packing, margin, longest);
            if (attempt.fillsTheCell()) {
                return attempt;
            }
        }
        throw new IllegalArgumentException("the cell holds too few points to be triangulated; make it larger");
    }

    private PeriodicDelaunay(Packing packing, double margin, double longest) {
        this.packing = packing;
        this.margin = margin;
        IntStream.range(0, packing.count()).forEach(this::addImages);
        // On an integer grid the images of a point are exact copies, so all copies of a simplex agree.
        double perMetre = Delaunay.EXTENT / 16.0 / longest;
        long[] grid = new long[3 * images.size()];
        Arrays.setAll(
                grid,
                i -> Math.round(packing.centre(images.get(i / 3).sphere())[i % 3] * perMetre)
                        + images.get(i / 3).shift(i % 3) * Math.round(packing.cell()[i % 3] * perMetre));
        delaunay = new Delaunay(packing.dimension(), grid);
        kept = Arrays.stream(delaunay.simplices())
                .filter(simplex -> {
                    Image first = Collections.min(verticesOf(simplex), ORDER);
                    return first.equals(first.relativeTo(first));
                })
                .toArray();
        for (int number = 0; number < kept.length; number++) {
            numbers.put(key(kept[number]), number);
        }
    }

    int simplices() {
        return kept.length;
    }

    Simplex simplex(int number) {
        return new Simplex(verticesOf(kept[number]).stream().map(this::position).toArray(double[][]::new));
    }

    double[] radii(int number) {
        return verticesOf(kept[number]).stream()
                .mapToDouble(image -> packing.radius(image.sphere()))
                .toArray();
    }

    Across across(int number, int corner) {
        int other = delaunay.neighbour(kept[number], corner);
        return new Across(Objects.requireNonNull(numbers.get(key(other))), Collections.min(verticesOf(other), ORDER));
    }

    private void addImages(int sphere) {
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < packing.dimension(); axis++) {
            double at = packing.centre(sphere)[axis];
            low[axis] = (int) Math.ceil((-margin - at) / packing.cell()[axis]);
            high[axis] = (int) Math.floor((margin - at) / packing.cell()[axis]) + 1;
        }
        for (int x = low[0]; x <= high[0]; x++) {
            for (int y = low[1]; y <= high[1]; y++) {
                for (int z = low[2]; z <= high[2]; z++) {
                    images.add(new Image(sphere, x, y, z));
                }
            }
        }
    }

    private boolean fillsTheCell() {
        double volume = 0;
        for (int number = 0; number < kept.length; number++) {
            Simplex simplex = simplex(number);
            if (!withinMargin(simplex)) {
                return false;
            }
            for (int corner = 0; corner <= packing.dimension(); corner++) {
                int other = delaunay.neighbour(kept[number], corner);
                if (!delaunay.isInner(other) || !numbers.containsKey(key(other))) {
                    return false;
                }
            }
            volume += simplex.volume();
        }
        return Math.abs(volume / packing.cellVolume() - 1) < 1e-9;
    }

    private boolean withinMargin(Simplex simplex) {
        double[] centre = simplex.circumcentre();
        double radius = Points.distance(centre, simplex.corners()[0]);
        return IntStream.range(0, packing.dimension())
                .allMatch(axis ->
                        centre[axis] - radius > -margin && centre[axis] + radius < packing.cell()[axis] + margin);
    }

    private List<Image> verticesOf(int simplex) {
        List<Image> vertices = new ArrayList<>(4);
        for (int corner = 0; corner <= packing.dimension(); corner++) {
            vertices.add(images.get(delaunay.vertex(simplex, corner)));
        }
        return vertices;
    }

    /** Returns what all images of a simplex have in common. */
    private List<Image> key(int simplex) {
        List<Image> vertices = verticesOf(simplex);
        vertices.sort(ORDER);
        Image first = vertices.get(0);
        vertices.replaceAll(image -> image.relativeTo(first));
        return vertices;
    }

    private double[] position(Image image) {
        double[] position = new double[3];
        Arrays.setAll(
                position, axis -> packing.centre(image.sphere())[axis] + image.shift(axis) * packing.cell()[axis]);
        return position;
    }
}
