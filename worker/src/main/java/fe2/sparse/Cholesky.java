package fe2.sparse;

import fe2.simd.Kernel;

/**
 * Factorizes and solves as many matrices at once as the kernel has lanes. Entry k of the matrix in lane l lies at
 * {@code factor + k * lanes + l}. A matrix that is not positive definite leaves NaN in its own lane and no other.
 */
public interface Cholesky {
    /** The number of right-hand sides in a solve: one for each direction in space. */
    int SIDES = 3;

    static Cholesky of(Kernel kernel, FactorPattern pattern) {
        return kernel == Kernel.VECTOR ? new VectorCholesky(pattern) : new PlainCholesky(pattern);
    }

    /** Replaces the lower triangle with its factor L, but with the reciprocals of L on the diagonal. */
    void factorize(double[] memory, int factor);

    /** Solves in place. Side s of unknown i in lane l lies at {@code sides + (i * SIDES + s) * lanes + l}. */
    void solve(double[] memory, int factor, int sides);
}
