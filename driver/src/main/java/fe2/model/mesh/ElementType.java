package fe2.model.mesh;

import fe2.base.Netlib;
import fe2.lattice.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;

/**
 * The Lagrange elements, with their nodes in Gmsh's order. A type is stated by the nodes that it has besides its
 * corners, and by the polynomials that it can represent. The shape functions follow from these.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this class unless they are copied.
public enum ElementType {
    LINE2(Shape.LINE, 1, nodes(Shape.LINE), polynomials(Shape.LINE, 1)),
    LINE3(Shape.LINE, 2, nodes(Shape.LINE, between(0, 1)), polynomials(Shape.LINE, 2)),
    TRIANGLE3(Shape.TRIANGLE, 1, nodes(Shape.TRIANGLE), polynomials(Shape.TRIANGLE, 1)),
    TRIANGLE6(
            Shape.TRIANGLE,
            2,
            nodes(Shape.TRIANGLE, between(0, 1), between(1, 2), between(2, 0)),
            polynomials(Shape.TRIANGLE, 2)),
    QUADRILATERAL4(Shape.QUADRILATERAL, 1, nodes(Shape.QUADRILATERAL), polynomials(Shape.QUADRILATERAL, 1)),
    QUADRILATERAL8(
            Shape.QUADRILATERAL,
            2,
            nodes(Shape.QUADRILATERAL, between(0, 1), between(1, 2), between(2, 3), between(3, 0)),
            serendipity(Shape.QUADRILATERAL)),
    QUADRILATERAL9(
            Shape.QUADRILATERAL,
            2,
            nodes(Shape.QUADRILATERAL, between(0, 1), between(1, 2), between(2, 3), between(3, 0), between(0, 1, 2, 3)),
            polynomials(Shape.QUADRILATERAL, 2)),
    TETRAHEDRON4(Shape.TETRAHEDRON, 1, nodes(Shape.TETRAHEDRON), polynomials(Shape.TETRAHEDRON, 1)),
    TETRAHEDRON10(
            Shape.TETRAHEDRON,
            2,
            nodes(
                    Shape.TETRAHEDRON,
                    between(0, 1),
                    between(1, 2),
                    between(2, 0),
                    between(0, 3),
                    between(2, 3),
                    between(1, 3)),
            polynomials(Shape.TETRAHEDRON, 2)),
    HEXAHEDRON8(Shape.HEXAHEDRON, 1, nodes(Shape.HEXAHEDRON), polynomials(Shape.HEXAHEDRON, 1)),
    WEDGE6(Shape.WEDGE, 1, nodes(Shape.WEDGE), polynomials(Shape.WEDGE, 1));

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

    ElementType(Shape shape, int order, double[][] nodes, double[][] exponents) {
        this.shape = shape;
        this.order = order;
        this.nodes = nodes;
        this.exponents = exponents;
        Netlib.configure();
        DenseMatrix vandermonde = new DenseMatrix(nodes.length, nodes.length);
        vandermonde.forEach(entry -> entry.set(monomial(exponents[entry.column()], nodes[entry.row()], -1)));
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

    /** Returns the order of the nodes in the element's mirror image. */
    public int[] mirrored() {
        return Arrays.stream(nodes)
                .map(at -> new double[] {at[1], at[0], at[2]})
                .mapToInt(image -> IntStream.range(0, nodes.length)
                        .filter(node -> Arrays.equals(nodes[node], image))
                        .findFirst()
                        .orElseThrow())
                .toArray();
    }

    private List<Basis> tabulate(List<Shape.Point> rule) {
        return rule.stream().map(this::basis).toList();
    }

    private Basis basis(Shape.Point point) {
        double[] values = new double[nodes.length];
        double[] slopes = new double[3 * nodes.length];
        for (int term = 0; term < nodes.length; term++) {
            for (int node = 0; node < nodes.length; node++) {
                double coefficient = coefficients.get(term, node);
                values[node] += coefficient * monomial(exponents[term], point.at(), -1);
                for (int axis = 0; axis < 3; axis++) {
                    slopes[3 * node + axis] += coefficient * monomial(exponents[term], point.at(), axis);
                }
            }
        }
        return new Basis(values, slopes, point.weight());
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

    /** Names the node in the middle of some corners. */
    private static int[] between(int... corners) {
        return corners;
    }

    private static double[][] nodes(Shape shape, int[]... middles) {
        List<double[]> corners = shape.corners();
        return Stream.concat(
                        corners.stream(),
                        Stream.of(middles)
                                .map(middle -> Points.mean(Arrays.stream(middle)
                                        .mapToObj(corners::get)
                                        .toList())))
                .toArray(double[][]::new);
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
