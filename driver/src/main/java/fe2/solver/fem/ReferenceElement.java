package fe2.solver.fem;

import fe2.model.mesh.ElementType;
import fe2.model.mesh.Shape;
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
        for (int q = 0; q < points; q++) {
            addProducts(bases.get(q), 1, q, conducted);
        }
    }

    /** Numbers the pairs of nodes or of directions, whichever of the two comes first. */
    static int pair(int a, int b) {
        return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
    }

    double weight(int point) {
        return bases.get(point).weight();
    }

    double value(int point, int node) {
        return bases.get(point).values()[node];
    }

    /**
     * Returns what must be added to {@link #conducted} for the slopes at the corners to count in place of those at the points. It has no
     * rows for a type without such a rule, or whose slopes are the same everywhere.
     */
    double[][] toCorners(ElementType type) {
        if (type.order() > 1 || nodes == dimension + 1 || type.shape() == Shape.PYRAMID) {
            return new double[0][];
        }
        double[][] change = matrix(conducted.length, conducted[0].length, (row, column) -> -conducted[row][column]);
        for (int corner = 0; corner < nodes; corner++) {
            for (int q = 0; q < points; q++) {
                addProducts(type.basis(type.node(corner)), 1.0 / nodes, q, change);
            }
        }
        return change;
    }

    /** Adds a share of the products of some slopes to the columns of a point. */
    private void addProducts(ElementType.Basis basis, double share, int point, double[][] sums) {
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b <= a; b++) {
                for (int ij = 0; ij < dimension * dimension; ij++) {
                    int i = ij / dimension;
                    int j = ij % dimension;
                    sums[pair(a, b)][pair(i, j) * points + point] +=
                            share * basis.slopes()[3 * a + i] * basis.slopes()[3 * b + j];
                }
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
