package fe2.solver.algebra;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixSingularException;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.GMRES;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;

/**
 * Solves (A + L) x = b for a matrix A that can be solved with, and some further couplings L that do not fit its
 * pattern. They are weak, so GMRES with A as the preconditioner needs few iterations.
 */
public final class LooseCouplings {
    private static final int RESTART = 30;
    private static final int MOST_ITERATIONS = 300;
    private static final double REDUCTION = 1e-8;

    private LooseCouplings() {}

    /**
     * Returns x, which holds NaN if it is not found.
     *
     * @param plain the solution without the couplings
     * @param response gives A⁻¹ L times a vector
     */
    public static double[] solve(double[] plain, UnaryOperator<double[]> response, double accuracy) {
        DenseVector missing = new DenseVector(response.apply(plain), false);
        DenseVector correction = missing;
        if (missing.norm(Vector.Norm.Infinity) > accuracy) {
            correction = new DenseVector(plain.length);
            GMRES gmres = new GMRES(missing, RESTART);
            gmres.setIterationMonitor(new DefaultIterationMonitor(MOST_ITERATIONS, REDUCTION, accuracy, 1e10));
            try {
                gmres.solve(operator(plain.length, response), missing, correction);
            } catch (IterativeSolverNotConvergedException | MatrixSingularException failure) {
                Arrays.fill(correction.getData(), Double.NaN);
            }
        }
        return ((DenseVector) new DenseVector(plain).add(-1, correction)).getData();
    }

    private static Matrix operator(int size, UnaryOperator<double[]> response) {
        return new AbstractMatrix(size, size) {
            @Override
            public Vector multAdd(double factor, Vector x, Vector y) {
                // The first residual is that of zero.
                return x.norm(Vector.Norm.Infinity) == 0
                        ? y
                        : y.add(factor, x)
                                .add(factor, new DenseVector(response.apply(((DenseVector) x).getData()), false));
            }
        };
    }
}
