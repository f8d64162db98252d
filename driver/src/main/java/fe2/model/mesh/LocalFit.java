package fe2.model.mesh;

import fe2.base.Netlib;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;

/** Interpolates between scattered nodes by a plane that is fitted to those nearby. A linear field comes out exact. */
public final class LocalFit {
    private static final int FEWEST_NODES = 10;
    /** Gaussian weights count up to this many widths away. */
    private static final double REACH = 3;

    /** Nodes, and what their values are multiplied by. */
    public record Weights(int[] nodes, double[] weights) {}

    private final double[] position;
    private final int dimension;
    private final double spacing;

    /** Takes three coordinates for each node, of which only the first so many count, and their usual distance. */
    public LocalFit(double[] position, int dimension, double spacing) {
        this.position = position;
        this.dimension = dimension;
        this.spacing = spacing;
        Netlib.configure();
    }

    /** Fits the nodes that pass a test, of which there must be at least one. */
    public Weights at(double[] point, IntPredicate counts) {
        int[] all = IntStream.range(0, position.length / 3).filter(counts).toArray();
        for (double width = 0.7 * spacing; ; width *= 1.3) {
            double limit = Math.pow(REACH * width, 2);
            int[] near = Arrays.stream(all)
                    .filter(node -> squaredDistance(node, point) < limit)
                    .toArray();
            if (near.length >= Math.min(FEWEST_NODES, all.length)) {
                return new Weights(near, weights(near, point, width));
            }
        }
    }

    private double[] weights(int[] near, double[] point, double width) {
        double[] gauss = Arrays.stream(near)
                .mapToDouble(node -> StrictMath.exp(-squaredDistance(node, point) / (width * width)))
                .toArray();
        DenseMatrix basis = new DenseMatrix(near.length, dimension + 1);
        basis.forEach(entry -> entry.set(
                entry.column() == dimension
                        ? 1
                        : (position[3 * near[entry.row()] + entry.column()] - point[entry.column()]) / width));
        DenseMatrix weighted = basis.copy();
        weighted.forEach(entry -> entry.set(entry.get() * gauss[entry.row()]));
        DenseMatrix normal = (DenseMatrix) basis.transAmult(weighted, new DenseMatrix(dimension + 1, dimension + 1));
        // Nodes in one line fix no slope across it.
        IntStream.range(0, dimension).forEach(axis -> normal.add(axis, axis, 1e-13 * normal.get(dimension, dimension)));
        DenseVector constant = new DenseVector(dimension + 1);
        constant.set(dimension, 1);
        return ((DenseVector) weighted.mult(normal.solve(constant, constant.copy()), new DenseVector(near.length)))
                .getData();
    }

    private double squaredDistance(int node, double[] point) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += (position[3 * node + axis] - point[axis]) * (position[3 * node + axis] - point[axis]);
        }
        return sum;
    }
}
