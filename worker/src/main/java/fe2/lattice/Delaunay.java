package fe2.lattice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The Delaunay triangulation of points in 2D or 3D, by the insertion method of Bowyer and Watson. Points are
 * inserted along a space-filling curve, so each is found in a few steps from the one before.
 */
final class Delaunay {
    /** Coordinates must be smaller than this. */
    static final long EXTENT = 1L << 43;

    private static final int NONE = -1;

    private final int corners;
    private final int count;
    private final Predicates predicates;
    private final int[] scratch;

    private int[] vertex = new int[0];
    /** The simplex across the face opposite each vertex. */
    private int[] neighbour = new int[0];
    /** The last point whose cavity held each simplex. */
    private int[] cavityOf = new int[0];

    private final BitSet alive = new BitSet();
    private final Deque<Integer> free = new ArrayDeque<>();
    private int slots;
    private int newest;

    /** Triangulates distinct points, given by three integer coordinates each. */
    Delaunay(int dimension, long[] points) {
        corners = dimension + 1;
        count = points.length / 3;
        scratch = new int[corners];
        long[] withHull = Arrays.copyOf(points, points.length + 3 * corners);
        newest = create();
        for (int corner = 0; corner < corners; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                withHull[3 * (count + corner) + axis] = (corner == axis + 1 ? 128 : -16) * EXTENT;
            }
            vertex[corner] = count + corner;
            neighbour[corner] = NONE;
        }
        predicates = new Predicates(dimension, withHull);
        for (int point : insertionOrder(points)) {
            insert(point);
        }
    }

    /** Returns the simplices, except those that touch the enclosing simplex from which the method starts. */
    int[] simplices() {
        return alive.stream().filter(this::isInner).toArray();
    }

    boolean isInner(int simplex) {
        return IntStream.range(0, corners).allMatch(corner -> vertex(simplex, corner) < count);
    }

    int vertex(int simplex, int corner) {
        return vertex[simplex * corners + corner];
    }

    int neighbour(int simplex, int corner) {
        return neighbour[simplex * corners + corner];
    }

    private void insert(int point) {
        List<Integer> cavity = new ArrayList<>(List.of(locate(point)));
        cavityOf[cavity.get(0)] = point;
        Map<Long, Integer> openFaces = new HashMap<>();
        for (int i = 0; i < cavity.size(); i++) {
            int simplex = cavity.get(i);
            for (int corner = 0; corner < corners; corner++) {
                int other = neighbour(simplex, corner);
                if (other != NONE && cavityOf[other] == point) {
                    continue;
                }
                if (other != NONE && predicates.inCircumsphere(cornersOf(other), point)) {
                    cavityOf[other] = point;
                    cavity.add(other);
                } else {
                    joinToPoint(simplex, corner, point, openFaces);
                }
            }
        }
        for (int simplex : cavity) {
            alive.clear(simplex);
            free.push(simplex);
        }
    }

    /** Makes the simplex between a face of the cavity's wall and the new point. */
    private void joinToPoint(int old, int apex, int point, Map<Long, Integer> openFaces) {
        newest = create();
        System.arraycopy(vertex, old * corners, vertex, newest * corners, corners);
        vertex[newest * corners + apex] = point;
        int outside = neighbour(old, apex);
        neighbour[newest * corners + apex] = outside;
        for (int corner = 0; corner < corners; corner++) {
            if (outside != NONE && neighbour(outside, corner) == old) {
                neighbour[outside * corners + corner] = newest;
            }
            if (corner != apex) {
                Integer twin = openFaces.put(ridge(newest, apex, corner), newest * corners + corner);
                if (twin != null) {
                    neighbour[twin] = newest;
                    neighbour[newest * corners + corner] = twin / corners;
                }
            }
        }
    }

    /** Returns a key for the one or two vertices that remain when two corners are left out. */
    private long ridge(int simplex, int without, int andWithout) {
        long low = Integer.MAX_VALUE;
        long high = 0;
        for (int corner = 0; corner < corners; corner++) {
            if (corner != without && corner != andWithout) {
                low = Math.min(low, vertex(simplex, corner));
                high = Math.max(high, vertex(simplex, corner));
            }
        }
        return low * (count + corners) + high;
    }

    /** Walks towards the point, which in a Delaunay triangulation cannot go round in a circle. */
    private int locate(int point) {
        int simplex = newest;
        int corner = 0;
        while (corner < corners) {
            cornersOf(simplex)[corner] = point;
            if (predicates.orientation(scratch) < 0) {
                simplex = neighbour(simplex, corner);
                corner = 0;
            } else {
                corner++;
            }
        }
        return simplex;
    }

    private int[] cornersOf(int simplex) {
        System.arraycopy(vertex, simplex * corners, scratch, 0, corners);
        return scratch;
    }

    private int create() {
        int simplex = free.isEmpty() ? slots++ : free.pop();
        if (simplex == cavityOf.length) {
            cavityOf = Arrays.copyOf(cavityOf, 2 * simplex + 1);
            vertex = Arrays.copyOf(vertex, cavityOf.length * corners);
            neighbour = Arrays.copyOf(neighbour, vertex.length);
        }
        cavityOf[simplex] = NONE;
        alive.set(simplex);
        return simplex;
    }

    /** Orders the points in rounds of growing size, each a random sample along Morton's curve. */
    private static int[] insertionOrder(long[] points) {
        SplittableRandom random = new SplittableRandom(0);
        long[] key = new long[points.length / 3];
        for (int point = 0; point < key.length; point++) {
            key[point] = 15L - Integer.numberOfTrailingZeros(random.nextInt()) / 3;
            for (int bit = 43; bit > 25; bit--) {
                for (int axis = 0; axis < 3; axis++) {
                    key[point] = 2 * key[point] + (((points[3 * point + axis] + EXTENT) >> bit) & 1);
                }
            }
        }
        return IntStream.range(0, key.length)
                .boxed()
                .sorted(Comparator.comparingLong(point -> key[point]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
