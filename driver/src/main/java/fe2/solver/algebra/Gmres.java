package fe2.solver.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The GMRES method of Saad and Schultz, on all cores. It is preconditioned from the left, so the residual that it
 * minimizes is close to the error of the solution, whatever the scale of the rows. That estimate is measured on the
 * scale of each field.
 */
final class Gmres {
    static final int RESTART = 30;
    private static final double MARGIN = 10;

    private final Numbering numbering;

    /** The vectors of the basis, which are made as they are first needed. */
    private final List<double[]> basis = new ArrayList<>();

    /**
     * The columns of the Hessenberg matrix, and the coordinates of the first error, after the rotations that make it
     * triangular.
     */
    private final double[][] triangle = new double[RESTART][RESTART + 1];

    private final double[] rotated = new double[RESTART + 1];
    private final double[] cosine = new double[RESTART];
    private final double[] sine = new double[RESTART];

    private final double[] product;
    private final double[] error;
    /** The share of an error that the preconditioner alone leaves, as last seen for this matrix, with a margin. */
    private double contraction = 1;

    /** One over the scale of each field. */
    private double[] weights = {};

    private long iterations;

    Gmres(Numbering numbering) {
        this.numbering = numbering;

        product = new double[numbering.size()];
        error = new double[numbering.size()];
    }

    /** Returns how often a preconditioner has been applied. */
    long iterations() {
        return iterations;
    }

    /** Prepares for another matrix. */
    void reset(double[] scales) {
        contraction = 1;
        weights = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    }

    /**
     * Improves a solution, and returns whether it has become accurate enough.
     *
     * @param tolerated the error that may be left in a solution of some size
     * @param rounds how often the basis may be built up
     */
    boolean solve(
            Equations matrix,
            BiConsumer<double[], double[]> preconditioner,
            double[] rightHandSide,
            double[] x,
            DoubleUnaryOperator tolerated,
            int rounds) {
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            iterations++;
            preconditioner.accept(residual(matrix, rightHandSide, x), error);
            double length = Math.sqrt(dot(error, error));
            if (!(length < last / 2)) {
                return false;
            }
            last = length;
            if (reduce(matrix, preconditioner, x, length, tolerated)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the right-hand side less the matrix times x, in an array that the next call overwrites. */
    double[] residual(Equations matrix, double[] rightHandSide, double[] x) {
        if (largest(x) == 0) {
            return rightHandSide;
        }
        matrix.multiply(x, product);
        combine(product, -1, 1, rightHandSide);
        return product;
    }

    private boolean reduce(
            Equations matrix,
            BiConsumer<double[], double[]> preconditioner,
            double[] x,
            double length,
            DoubleUnaryOperator tolerated) {
        assign(product, 1, x);
        combine(product, 1, 1, error);
        double target = tolerated.applyAsDouble(largest(product));
        double left = largest(error);
        assign(vector(0), 1 / length, error);
        rotated[0] = length;
        int size = 0;
        // The estimate of the error is itself a correction, which is added at the end.
        for (; contraction * left > target && size < RESTART; size++) {
            iterations++;
            matrix.multiply(vector(size), product);
            preconditioner.accept(product, vector(size + 1));
            orthogonalize(size);
            contraction = Math.min(1, MARGIN * distanceFromIdentity(size));
            rotate(size);
            combine(error, sine[size] * sine[size], cosine[size] * rotated[size + 1], vector(size + 1));
            left = largest(error);
        }
        if (!Double.isFinite(left)) {
            return false;
        }
        addSolution(size, x);
        boolean accurate = contraction * left <= target;
        if (accurate) {
            combine(x, 1, 1, error);
        }
        return accurate;
    }

    private void orthogonalize(int column) {
        double[] next = vector(column + 1);
        for (int i = 0; i <= column; i++) {
            triangle[column][i] = dot(vector(i), next);
            combine(next, 1, -triangle[column][i], vector(i));
        }
        double length = Math.sqrt(dot(next, next));
        triangle[column][column + 1] = length;
        assign(next, length == 0 ? 0 : 1 / length, next);
    }

    private double distanceFromIdentity(int column) {
        return Math.sqrt(IntStream.rangeClosed(0, column + 1)
                .mapToDouble(i -> Math.pow(triangle[column][i] - (i == column ? 1 : 0), 2))
                .sum());
    }

    private void rotate(int column) {
        double[] entries = triangle[column];
        for (int i = 0; i < column; i++) {
            double upper = cosine[i] * entries[i] + sine[i] * entries[i + 1];
            entries[i + 1] = cosine[i] * entries[i + 1] - sine[i] * entries[i];
            entries[i] = upper;
        }
        double length = Math.hypot(entries[column], entries[column + 1]);
        cosine[column] = entries[column] / length;
        sine[column] = entries[column + 1] / length;
        entries[column] = length;
        rotated[column + 1] = -sine[column] * rotated[column];
        rotated[column] *= cosine[column];
    }

    private void addSolution(int size, double[] x) {
        for (int column = size - 1; column >= 0; column--) {
            double coordinate = rotated[column] / triangle[column][column];
            for (int i = 0; i < column; i++) {
                rotated[i] -= coordinate * triangle[column][i];
            }
            combine(x, 1, coordinate, vector(column));
        }
    }

    private double[] vector(int number) {
        if (number == basis.size()) {
            basis.add(new double[numbering.size()]);
        }
        return basis.get(number);
    }

    private double dot(double[] a, double[] b) {
        return Parallel.sum(numbering.nodes(), (first, end) -> {
            double sum = 0;
            for (int field = 0; field < weights.length; field++) {
                double own = 0;
                for (int node = first; node < end; node++) {
                    own += a[numbering.of(node, field)] * b[numbering.of(node, field)];
                }
                sum += weights[field] * weights[field] * own;
            }
            return sum;
        });
    }

    private double largest(double[] a) {
        return IntStream.range(0, weights.length)
                .mapToDouble(field -> weights[field] * numbering.largest(a, field))
                .reduce(0, Math::max);
    }

    private static void assign(double[] y, double factor, double[] x) {
        Parallel.ranges(y.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                y[i] = factor * x[i];
            }
        });
    }

    /** Sets y to own y + factor x. */
    private static void combine(double[] y, double own, double factor, double[] x) {
        Parallel.ranges(y.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                y[i] = own * y[i] + factor * x[i];
            }
        });
    }
}
