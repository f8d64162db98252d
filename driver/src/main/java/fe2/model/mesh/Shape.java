package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A reference element: a unit simplex in its first coordinates, times the interval [0, 1] in each of the rest. The pyramid is the unit
 * cube with its top drawn together at (0, 0, 1).
 */
public enum Shape {
    POINT(0, 0),
    LINE(1, 0),
    TRIANGLE(2, 2),
    QUADRILATERAL(2, 0),
    TETRAHEDRON(3, 3),
    HEXAHEDRON(3, 0),
    WEDGE(3, 2),
    PYRAMID(3, 0);

    /** A point of a quadrature rule. */
    public record Point(double[] at, double weight) {}

    private final int dimension;
    private final int simplexAxes;

    Shape(int dimension, int simplexAxes) {
        this.dimension = dimension;
        this.simplexAxes = simplexAxes;
    }

    public int dimension() {
        return dimension;
    }

    public double[] centre() {
        return this == PYRAMID
                ? new double[] {0.375, 0.375, 0.25}
                : rule(1, 1).get(0).at();
    }

    /** Returns how far reference coordinates lie outside the shape; inside, the result is not positive. */
    public double excess(double[] at) {
        double excess = (this == PYRAMID
                        ? Math.max(at[0], at[1]) + at[2]
                        : Arrays.stream(at, 0, simplexAxes).sum())
                - 1;
        for (int axis = 0; axis < dimension; axis++) {
            excess = Math.max(excess, Math.max(-at[axis], at[axis] - 1));
        }
        return excess;
    }

    /** Returns how many corners lie round the base. The others stand above them, or are the apex. */
    public int baseCorners() {
        return dimension < 2 ? dimension + 1 : simplexAxes > 0 ? 3 : 4;
    }

    public int cornerCount() {
        return baseCorners() + (dimension < 3 ? 0 : this == TETRAHEDRON || this == PYRAMID ? 1 : baseCorners());
    }

    /** Returns the corners in Gmsh's order: round the base, and then the same again on top, or the apex. */
    List<double[]> corners() {
        double[][] base = simplexAxes > 0
                ? new double[][] {{0, 0}, {1, 0}, {0, 1}}
                : new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
        return IntStream.range(0, cornerCount())
                .mapToObj(corner -> new double[] {
                    base[corner % baseCorners()][0], base[corner % baseCorners()][1], corner < baseCorners() ? 0 : 1
                })
                .toList();
    }

    /**
     * Returns a monomial's degree: the total over the simplex, or the largest along another axis. Beyond the dimension
     * there is none.
     */
    double degreeOf(double[] exponents) {
        if (this == PYRAMID) {
            return Math.max(exponents[0], exponents[1]) + exponents[2];
        }
        return Arrays.stream(exponents, dimension, 3).sum() > 0
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(exponents, simplexAxes, dimension)
                        .reduce(Arrays.stream(exponents, 0, simplexAxes).sum(), Math::max);
    }

    /** Returns the outward direction of each face. */
    List<double[]> normals() {
        List<double[]> normals = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            double[] along = new double[3];
            along[axis] = 1;
            normals.add(Points.times(along, -1));
            if (axis >= simplexAxes && !(this == PYRAMID && axis == 2)) {
                normals.add(this == PYRAMID ? new double[] {along[0], along[1], 1} : along);
            }
        }
        if (simplexAxes > 0) {
            normals.add(new double[] {1, 1, simplexAxes == 3 ? 1 : 0});
        }
        return normals;
    }

    /** Returns a rule that is exact to degree 1 or 2 in the simplex, with 1 to 4 Gauss points on each interval. */
    public List<Point> rule(int simplexDegree, int gaussPoints) {
        List<Point> points = simplexRule(simplexDegree);
        for (int axis = simplexAxes; axis < dimension; axis++) {
            points = extend(points, axis, gaussPoints, 0);
        }
        return this == PYRAMID
                ? ontoPyramid(extend(QUADRILATERAL.rule(1, gaussPoints), 2, gaussPoints + 1, 0))
                : points;
    }

    /** Returns a rule that is exact to degree 5 at least, by collapsing a cube onto the simplex. */
    public List<Point> fineRule() {
        List<Point> points = List.of(new Point(new double[3], 1));
        for (int axis = 0; axis < dimension; axis++) {
            points = extend(
                    points,
                    axis,
                    simplexAxes > 0 || (this == PYRAMID && axis == 2) ? 4 : 3,
                    axis < simplexAxes ? axis : 0);
        }
        return this == PYRAMID ? ontoPyramid(points) : points;
    }

    /** The shrinking squares raise the degree along the height by two, so a cube's rule needs one more point there. */
    private static List<Point> ontoPyramid(List<Point> ofCube) {
        return ofCube.stream()
                .map(point -> {
                    double side = 1 - point.at()[2];
                    return new Point(
                            new double[] {side * point.at()[0], side * point.at()[1], point.at()[2]},
                            side * side * point.weight());
                })
                .toList();
    }

    private List<Point> simplexRule(int degree) {
        int count = degree == 1 ? 1 : simplexAxes + 1;
        double near = (1 - (degree == 1 ? 0 : 1 / Math.sqrt(simplexAxes + 2))) / (simplexAxes + 1);
        double volume = simplexAxes == 3 ? 1.0 / 6 : simplexAxes == 2 ? 0.5 : 1;
        List<Point> points = new ArrayList<>();
        for (int point = 0; point < count; point++) {
            double[] at = new double[3];
            for (int axis = 0; axis < simplexAxes; axis++) {
                at[axis] = axis + 1 == point ? 1 - simplexAxes * near : near;
            }
            points.add(new Point(at, volume / count));
        }
        return points;
    }

    /** Multiplies a rule by Gauss's along an axis, over the room that so many earlier coordinates leave. */
    private static List<Point> extend(List<Point> points, int axis, int count, int sharing) {
        double[][] gauss =
                switch (count) {
                    case 1 -> new double[][] {{0, 2}};
                    case 2 -> new double[][] {{-Math.sqrt(1.0 / 3), 1}, {Math.sqrt(1.0 / 3), 1}};
                    case 3 -> new double[][] {{-Math.sqrt(0.6), 5.0 / 9}, {0, 8.0 / 9}, {Math.sqrt(0.6), 5.0 / 9}};
                    default -> new double[][] {gauss4(-1, 1), gauss4(-1, -1), gauss4(1, -1), gauss4(1, 1)};
                };
        List<Point> product = new ArrayList<>();
        for (Point point : points) {
            double room = 1 - Arrays.stream(point.at(), 0, sharing).sum();
            for (double[] node : gauss) {
                double[] at = point.at().clone();
                at[axis] = room * (1 + node[0]) / 2;
                product.add(new Point(at, point.weight() * room * node[1] / 2));
            }
        }
        return product;
    }

    private static double[] gauss4(int side, int outer) {
        return new double[] {side * Math.sqrt((3 + 2 * outer * Math.sqrt(1.2)) / 7), (18 - outer * Math.sqrt(30)) / 36};
    }
}
