package fe2.rve;

import fe2.simd.Kernel;
import fe2.sparse.Cholesky;

/**
 * The loops over a lattice's conduits, for as many RVEs as the kernel has lanes. Integer arguments are places in
 * the memory: of one number per conduit and lane, or of sides as {@link Cholesky#solve} lays them out.
 *
 * <p>With the correctors x as sides, the drop along a conduit for a unit gradient i is D_i = span_i + x_i(to) -
 * x_i(from).
 */
interface ConduitLoops {
    static ConduitLoops of(Kernel kernel, Network network) {
        return kernel == Kernel.VECTOR ? new VectorConduitLoops(network) : new PlainConduitLoops(network);
    }

    /** Adds the conduits to the matrix. */
    void assemble(double[] memory, int conductance, int matrix);

    /** Adds the loads of the three correctors to the sides. */
    void loadCorrectors(double[] memory, int conductance, int sides);

    /** Adds what each node gains from the conduits' flows to one side. */
    void load(double[] memory, int flow, int side);

    /** Computes the gradient along each conduit, from the macroscopic one and from a side with the fluctuation. */
    void gradients(double[] memory, int macroscopic, int side, int gradient);

    /** Sums weight D_i D_j, in the order of {@link PointFluxes#symmetric}. */
    void tensor(double[] memory, int weight, int correctors, int sums);

    /** Sums weight D_i. */
    void vector(double[] memory, int weight, int correctors, int sums);

    /** Adds what each node gains from the flows of the correctors to three sides. */
    void residual(double[] memory, int conductance, int correctors, int sides);

    /**
     * Passes three sides on along a tree, from each node to its parent, and sums flow² / conductance for each of them.
     *
     * @param tree a node, its parent and the conduit between them, then the next three, with children before their
     *     parents
     */
    void route(double[] memory, int conductance, int sides, int[] tree, int sums);

    /** Sums slope² D_i² / conductance. */
    void spread(double[] memory, int conductance, int slope, int correctors, int sums);

    /** Stores the reciprocal of each conductance, or infinity for one that is not positive. */
    void invert(double[] memory, int conductance, int resistance);

    /** Adds one side, times a factor for each lane, to another. */
    void addTimes(double[] memory, int factor, int side, int to);

    /** Sums the products of two sides. */
    void dot(double[] memory, int side, int other, int sums);

    /** Sums flow × gradient × length. */
    void power(double[] memory, int flow, int gradient, int sums);

    /** Sets one side to zero. */
    void clear(double[] memory, int side);
}
