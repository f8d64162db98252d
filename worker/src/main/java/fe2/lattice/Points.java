package fe2.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Arithmetic on points and vectors of three components. */
public final class Points {
    private Points() {}

    /** Returns one point from a flat array of points. */
    public static double[] at(double[] flat, int index) {
        return Arrays.copyOfRange(flat, 3 * index, 3 * index + 3);
    }

    public static double[] minus(double[] a, double[] b) {
        return plus(a, -1, b);
    }

    /** Returns a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    public static double[] times(double[] a, double factor) {
        return new double[] {factor * a[0], factor * a[1], factor * a[2]};
    }

    public static double[] mean(List<double[]> points) {
        double[] sum = new double[3];
        for (double[] point : points) {
            sum = plus(sum, 1.0 / points.size(), point);
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double distance(double[] a, double[] b) {
        return length(minus(a, b));
    }

    /**
     * Returns where the sides of a polygon pass a level of one coordinate. A corner on that level counts as above it.
     */
    public static List<double[]> crossings(List<double[]> polygon, int axis, double level) {
        List<double[]> crossings = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            double[] a = polygon.get(i);
            double[] b = polygon.get((i + 1) % polygon.size());
            if ((a[axis] < level) != (b[axis] < level)) {
                crossings.add(plus(a, (level - a[axis]) / (b[axis] - a[axis]), minus(b, a)));
            }
        }
        return crossings;
    }

    /** Returns the first coordinates for a message, such as "(0.6, 0.15)". */
    public static String text(double[] point, int dimension) {
        return Arrays.stream(point, 0, dimension)
                .mapToObj(x -> Double.isFinite(x)
                        ? String.format(Locale.ROOT, "%.7g", x)
                                .replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1")
                                .replaceFirst("\\.(?=e|$)", "")
                        : "" + x)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
