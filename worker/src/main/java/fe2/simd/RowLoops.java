package fe2.simd;

/**
 * Small matrix algebra for many problems at once. Each number of a problem has a row in the memory, in which those of
 * all problems lie side by side. Integer arguments are the places at which rows start; their length is a multiple of
 * {@link #WIDTH}.
 */
public interface RowLoops {
    int WIDTH = 16;

    static RowLoops of(Kernel kernel) {
        return kernel == Kernel.VECTOR ? new VectorRowLoops() : new PlainRowLoops();
    }

    /**
     * Multiplies one matrix by a vector of each problem. The rows of those vectors follow each other, as do those of
     * the products.
     */
    void multiply(double[][] matrix, double[] memory, int vectors, int products, int length);

    /**
     * Multiplies a 3 by 3 matrix of each problem by its vector and its factor.
     *
     * @param matrix nine rows, the matrix's own first row first
     */
    void transform(double[] memory, int[] matrix, int[] vector, int factor, int[] product, int length);

    /** Inverts a 3 by 3 matrix of each problem, and gives a weight times the size of its determinant. */
    void invert(double[] memory, int[] matrix, int weight, int[] inverse, int volume, int length);
}
