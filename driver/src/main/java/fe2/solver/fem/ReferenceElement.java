package fe2.solver.fem;

import fe2.model.mesh.ElementType;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape functions N of a type of element at its integration points, as matrices. In reference coordinates they are
 * the same for all elements, so every sum over nodes or points is one matrix product for a whole batch. A vector or a
 * tensor is listed with its first component at all points, then its second, and so on.
 */
final class ReferenceElement {
    final int dimension;
    final int nodes;
    final int points;

    /** From how far each further node is above the first, to the same at each point. */
    final double[][] values;

    /** From the same, to the gradient at each point. */
    final double[][] slopes;

    /** From a vector f at each point, to Σ ∇N_a · f. */
    final double[][] outflow;

    /** From a symmetric tensor K at each point, to Σ ∇N_a · K ∇N_b for each {@link #pair}. */
    final double[][] conducted;

    /** From a vector s at each point, to Σ (∇N_a · s) N_b, in row a × nodes + b. */
    final double[][] carried;

    private final List<ElementType.Basis> bases;

    ReferenceElement(ElementType type) {
        bases = type.integrationPoints();
        dimension = type.shape().dimension();
        nodes = type.nodeCount();
        points = bases.size();
        values = matrix(points, nodes - 1, (q, a) -> bases.get(q).values()[a + 1]);
        slopes = matrix(dimension * points, nodes - 1, (row, a) -> slope(row % points, a + 1, row / points));
        outflow = matrix(nodes, dimension * points, (a, k) -> slope(k % points, a, k / points));
        carried = matrix(
                nodes * nodes,
                dimension * points,
                (ab, k) -> slope(k % points, ab / nodes, k / points)
                        * bases.get(k % points).values()[ab % nodes]);
        conducted = new double[pair(nodes, 0)][pair(dimension, 0) * points];
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b <= a; b++) {
                for (int q = 0; q < points; q++) {
                    addProducts(a, b, q);
                }
            }
        }
    }

    /** Numbers the pairs of nodes or of directions, whichever of the two comes first. */
    static int pair(int a, int b) {
        return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
    }

    double weight(int point) {
        return bases.get(point).weight();
    }

    private void addProducts(int a, int b, int point) {
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                conducted[pair(a, b)][pair(i, j) * points + point] += slope(point, a, i) * slope(point, b, j);
            }
        }
    }

    private double slope(int point, int node, int direction) {
        return bases.get(point).slopes()[3 * node + direction];
    }

    private interface Entries {
        double at(int row, int column);
    }

    private static double[][] matrix(int rows, int columns, Entries entries) {
        return IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToDouble(column -> entries.at(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }
}
