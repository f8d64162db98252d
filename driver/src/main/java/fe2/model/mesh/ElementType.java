package fe2.model.mesh;

import fe2.solver.algebra.Netlib;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;

/**
 * The Lagrange elements, with their nodes in Gmsh's order. A type is stated by its nodes, whose coordinates are
 * digits that count halves, and by the exponents of its monomials. The shape functions follow from these.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never leave this class unless they are copied.
public enum ElementType {
    LINE2(Shape.LINE, 1, "0 2", "0 1"),
    LINE3(Shape.LINE, 2, "0 2 1", "0 1 2"),
    TRIANGLE3(Shape.TRIANGLE, 1, "00 20 02", "00 10 01"),
    TRIANGLE6(Shape.TRIANGLE, 2, "00 20 02 10 11 01", "00 10 01 20 11 02"),
    QUADRILATERAL4(Shape.QUADRILATERAL, 1, "00 20 22 02", "00 10 01 11"),
    QUADRILATERAL8(Shape.QUADRILATERAL, 2, "00 20 22 02 10 21 12 01", "00 10 01 11 20 02 21 12"),
    QUADRILATERAL9(Shape.QUADRILATERAL, 2, "00 20 22 02 10 21 12 01 11", "00 10 01 11 20 02 21 12 22"),
    TETRAHEDRON4(Shape.TETRAHEDRON, 1, "000 200 020 002", "000 100 010 001"),
    TETRAHEDRON10(
            Shape.TETRAHEDRON, 2, "000 200 020 002 100 110 010 001 011 101", "000 100 010 001 200 020 002 110 101 011"),
    HEXAHEDRON8(Shape.HEXAHEDRON, 1, "000 200 220 020 002 202 222 022", "000 100 010 001 110 101 011 111"),
    WEDGE6(Shape.WEDGE, 1, "000 200 020 002 202 022", "000 100 010 001 101 011");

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

    ElementType(Shape shape, int order, String nodeDigits, String exponentDigits) {
        this.shape = shape;
        this.order = order;
        nodes = digits(nodeDigits, 0.5);
        exponents = digits(exponentDigits, 1);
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

    private static double[][] digits(String words, double unit) {
        return Arrays.stream(words.split(" "))
                .map(word -> Arrays.copyOf(
                        word.chars().mapToDouble(digit -> unit * (digit - '0')).toArray(), 3))
                .toArray(double[][]::new);
    }
}
