package fe2.model.mesh;

import fe2.lattice.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The map from an element's reference coordinates to space. */
public final class ElementMap {
    private final ElementType type;
    /** The nodes relative to the first, so that a mesh in survey coordinates loses no digits. */
    private final double[][] corners;

    private final double[] origin;

    private final boolean revolved;

    ElementMap(Element element, double[] position, boolean revolved) {
        this.revolved = revolved;
        type = element.type();
        origin = Points.at(position, element.nodes()[0]);
        corners = new double[type.nodeCount()][];
        Arrays.setAll(corners, node -> Points.minus(Points.at(position, element.nodes()[node]), origin));
    }

    public double[] position(ElementType.Basis basis) {
        return Points.plus(origin, 1, relative(basis));
    }

    /** Returns the length, area or volume for which a quadrature point stands; in a revolved section, for each radian. */
    public double measure(ElementType.Basis basis) {
        double[][] t = tangents(basis);
        double scale =
                switch (type.shape().dimension()) {
                    case 0 -> 1;
                    case 1 -> Points.length(t[0]);
                    case 2 -> Points.length(Points.cross(t[0], t[1]));
                    default -> Math.abs(determinant(t));
                };
        return scale * basis.weight() * (revolved ? position(basis)[0] : 1);
    }

    /** Returns the integral of each shape function. Those of second-order corners are zero or negative. */
    public double[] integrals() {
        return moments(1);
    }

    /** Returns positive shares of the size: for second-order elements, those of Hinton, Rock and Zienkiewicz. */
    public double[] lumpedVolumes() {
        double[] integrals = integrals();
        if (type.order() == 1) {
            return integrals;
        }
        double[] squares = moments(2);
        double scale = Arrays.stream(integrals).sum() / Arrays.stream(squares).sum();
        return Arrays.stream(squares).map(square -> scale * square).toArray();
    }

    /** Writes the three components of each shape function's gradient. */
    public void gradients(ElementType.Basis basis, double[] into, int at) {
        double[][] inverse = inverse(tangents(basis));
        for (int i = 0; i < 3 * corners.length; i++) {
            int node = i - i % 3;
            into[at + i] = basis.slopes()[node] * inverse[0][i % 3]
                    + basis.slopes()[node + 1] * inverse[1][i % 3]
                    + basis.slopes()[node + 2] * inverse[2][i % 3];
        }
    }

    /** Returns 1 if the nodes are in the usual order, -1 for the mirror image, and 0 if it is flat or tangled. */
    public int orientation() {
        double centre = determinant(tangents(type.integrationPoints().get(0)));
        double size = Arrays.stream(corners).mapToDouble(Points::length).max().orElseThrow();
        ToDoubleFunction<ElementType.Basis> ratio = basis -> determinant(tangents(basis)) / centre;
        // A corner of 180 degrees is harmless, since no integration point lies there.
        boolean valid = Math.abs(centre) > 1e-13 * Math.pow(size, type.shape().dimension())
                && type.integrationPoints().stream().mapToDouble(ratio).allMatch(r -> r > 0)
                && type.nodePoints().stream().mapToDouble(ratio).allMatch(r -> r > -1e-6);
        return valid ? (int) Math.signum(centre) : 0;
    }

    /** Returns the reference coordinates of a point, by Newton's method, if that converges. */
    Optional<double[]> reference(double[] point) {
        double[] at = type.shape().centre();
        for (int iteration = 0; iteration < 20; iteration++) {
            ElementType.Basis basis = type.basis(at);
            double[] miss = Points.minus(Points.minus(point, origin), relative(basis));
            double[] step = Arrays.stream(inverse(tangents(basis)))
                    .mapToDouble(row -> Points.dot(row, miss))
                    .toArray();
            at = Points.plus(at, 1, step);
            if (Points.length(step) < 1e-9) {
                return Optional.of(at);
            }
        }
        return Optional.empty();
    }

    private double[] moments(int power) {
        double[] sums = new double[corners.length];
        for (ElementType.Basis basis : type.finePoints()) {
            double measure = measure(basis);
            for (int node = 0; node < sums.length; node++) {
                sums[node] += measure * basis.values()[node] * (power == 2 ? basis.values()[node] : 1);
            }
        }
        return sums;
    }

    private double[] relative(ElementType.Basis basis) {
        double[] sum = new double[3];
        for (int node = 0; node < corners.length; node++) {
            sum = Points.plus(sum, basis.values()[node], corners[node]);
        }
        return sum;
    }

    /** Returns the derivatives of the position. A flat element gets the z axis as its third. */
    private double[][] tangents(ElementType.Basis basis) {
        return new double[][] {
            tangent(basis, 0),
            tangent(basis, 1),
            type.shape().dimension() < 3 ? new double[] {0, 0, 1} : tangent(basis, 2)
        };
    }

    private double[] tangent(ElementType.Basis basis, int along) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int node = 1; node < corners.length; node++) {
            double slope = basis.slopes()[3 * node + along];
            x += slope * corners[node][0];
            y += slope * corners[node][1];
            z += slope * corners[node][2];
        }
        return new double[] {x, y, z};
    }

    private static double determinant(double[][] t) {
        return Points.dot(t[0], Points.cross(t[1], t[2]));
    }

    /** Returns the gradient of each reference coordinate. */
    private static double[][] inverse(double[][] t) {
        double scale = 1 / determinant(t);
        return new double[][] {
            Points.times(Points.cross(t[1], t[2]), scale),
            Points.times(Points.cross(t[2], t[0]), scale),
            Points.times(Points.cross(t[0], t[1]), scale)
        };
    }
}
