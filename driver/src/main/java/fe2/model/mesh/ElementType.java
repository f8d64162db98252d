package fe2.model.mesh;

import fe2.base.Netlib;
import fe2.lattice.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;

/**
 * The Lagrange elements, with their nodes in Gmsh's order. A type is stated by its shape and its number of nodes. The places of
 * the nodes, the polynomials that it can represent, and so its shape functions follow from these.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this class unless they are copied.
public enum ElementType {
    POINT1(Shape.POINT, 1),
    LINE2(Shape.LINE, 2),
    LINE3(Shape.LINE, 3),
    TRIANGLE3(Shape.TRIANGLE, 3),
    TRIANGLE6(Shape.TRIANGLE, 6),
    QUADRILATERAL4(Shape.QUADRILATERAL, 4),
    QUADRILATERAL8(Shape.QUADRILATERAL, 8),
    QUADRILATERAL9(Shape.QUADRILATERAL, 9),
    TETRAHEDRON4(Shape.TETRAHEDRON, 4),
    TETRAHEDRON10(Shape.TETRAHEDRON, 10),
    HEXAHEDRON8(Shape.HEXAHEDRON, 8),
    HEXAHEDRON20(Shape.HEXAHEDRON, 20),
    HEXAHEDRON27(Shape.HEXAHEDRON, 27),
    WEDGE6(Shape.WEDGE, 6),
    WEDGE15(Shape.WEDGE, 15),
    WEDGE18(Shape.WEDGE, 18),
    PYRAMID5(Shape.PYRAMID, 5),
    PYRAMID13(Shape.PYRAMID, 13),
    PYRAMID14(Shape.PYRAMID, 14);

    /**
     * The shape functions at a point of the reference element.
     *
     * @param slopes three derivatives for each node
     * @param weight the point's weight in its quadrature rule
     */
    public record Basis(double[] values, double[] slopes, double weight) {}

    private final Shape shape;
    private final int order;
    private final double[][] nodes;
    private final double[][] exponents;
    private final DenseMatrix coefficients;
    private final List<Basis> integrationPoints;
    private final List<Basis> finePoints;
    private final List<Basis> nodePoints;

    ElementType(Shape shape, int count) {
        this.shape = shape;
        order = count > shape.cornerCount() ? 2 : 1;
        nodes = IntStream.range(0, count)
                .mapToObj(
                        node -> middle(shape, node < shape.cornerCount() ? new int[] {node} : Middles.of(shape, node)))
                .toArray(double[][]::new);
        exponents = polynomials(shape, order).length == count ? polynomials(shape, order) : serendipity(shape);
        Netlib.configure();
        DenseMatrix vandermonde = new DenseMatrix(nodes.length, nodes.length);
        vandermonde.forEach(entry -> entry.set(term(exponents[entry.column()], nodes[entry.row()], -1)));
        coefficients = new DenseMatrix(nodes.length, nodes.length);
        vandermonde.solve(Matrices.identity(nodes.length), coefficients);
        // The coefficients are whole numbers.
        coefficients.forEach(entry -> entry.set(Math.rint(entry.get())));
        integrationPoints = tabulate(shape.rule(shape == Shape.WEDGE ? 2 : order, order + 1));
        finePoints = tabulate(shape.fineRule());
        nodePoints = Arrays.stream(nodes).map(this::basis).toList();
    }

    public Shape shape() {
        return shape;
    }

    public int order() {
        return order;
    }

    public int nodeCount() {
        return nodes.length;
    }

    /** Returns the reference coordinates of a node. */
    public double[] node(int node) {
        return nodes[node].clone();
    }

    /** Returns the points that carry RVEs: the fewest that integrate conduction to the element's full order. */
    public List<Basis> integrationPoints() {
        return integrationPoints;
    }

    /** Returns a rule for volumes and areas. */
    public List<Basis> finePoints() {
        return finePoints;
    }

    public Basis basis(double[] at) {
        return basis(new Shape.Point(at, 0));
    }

    List<Basis> nodePoints() {
        return nodePoints;
    }

    /** Returns the type of a shape with so many nodes. */
    public static Optional<ElementType> of(Shape shape, int nodes) {
        return Stream.of(values())
                .filter(type -> type.shape == shape && type.nodeCount() == nodes)
                .findFirst();
    }

    /** Returns the order of the nodes in the element's mirror image. */
    public int[] mirrored() {
        return Arrays.stream(nodes)
                .mapToInt(at -> nodeAt(new double[] {at[1], at[0], at[2]}))
                .toArray();
    }

    /** Returns the node in the middle of some corners. */
    public int nodeBetween(int... corners) {
        return nodeAt(middle(shape, corners));
    }

    /** Returns the node at some reference coordinates. */
    int nodeAt(double[] at) {
        return IntStream.range(0, nodes.length)
                .filter(node -> Points.distance(nodes[node], at) < 1e-9)
                .findFirst()
                .orElseThrow();
    }

    private List<Basis> tabulate(List<Shape.Point> rule) {
        return rule.stream().map(this::basis).toList();
    }

    public Basis basis(Shape.Point point) {
        double[] values = new double[nodes.length];
        double[] slopes = new double[3 * nodes.length];
        for (int term = 0; term < nodes.length; term++) {
            for (int along = -1; along < 3; along++) {
                double value = term(exponents[term], point.at(), along);
                for (int node = 0; node < nodes.length; node++) {
                    if (along < 0) {
                        values[node] += coefficients.get(term, node) * value;
                    } else {
                        slopes[3 * node + along] += coefficients.get(term, node) * value;
                    }
                }
            }
        }
        return new Basis(values, slopes, point.weight());
    }

    /**
     * No polynomial suits both the square and the triangles of a pyramid. There, each xy in a monomial is divided by 1 - z, after
     * Bedrosian, and vanishes at the apex.
     */
    private double term(double[] powers, double[] at, int along) {
        double pairs = shape == Shape.PYRAMID ? Math.min(powers[0], powers[1]) : 0;
        double side = 1 - at[2];
        if (pairs == 0 || Math.abs(side) < 1e-12) {
            return pairs == 0 ? monomial(powers, at, along) : 0;
        }
        return (monomial(powers, at, along) + (along == 2 ? pairs * monomial(powers, at, -1) / side : 0))
                / Math.pow(side, pairs);
    }

    /** Returns a monomial's derivative along an axis, or its value for the axis -1. */
    private static double monomial(double[] exponents, double[] at, int along) {
        double product = along < 0 ? 1 : exponents[along];
        for (int axis = 0; axis < 3; axis++) {
            for (int power = axis == along ? 1 : 0; power < exponents[axis]; power++) {
                product *= at[axis];
            }
        }
        return product;
    }

    private static double[] middle(Shape shape, int[] corners) {
        return Points.mean(Arrays.stream(corners).mapToObj(shape.corners()::get).toList());
    }

    /** Returns the exponents of all monomials up to a degree. */
    private static double[][] polynomials(Shape shape, int degree) {
        return IntStream.range(0, 27)
                .mapToObj(digits -> IntStream.of(digits % 3, digits / 3 % 3, digits / 9)
                        .asDoubleStream()
                        .toArray())
                .filter(exponents -> shape.degreeOf(exponents) <= degree)
                .toArray(double[][]::new);
    }

    /** Returns those of the second-degree monomials that are squared along at most one axis. */
    private static double[][] serendipity(Shape shape) {
        return Stream.of(polynomials(shape, 2))
                .filter(exponents ->
                        Arrays.stream(exponents).filter(power -> power == 2).count() <= 1)
                .toArray(double[][]::new);
    }
}
