package fe2.rve;

import fe2.simd.Kernel;

/** The loops that the iteration from an {@link Anchor} needs besides the {@link ConduitLoops}, each for one side of all lanes. */
interface AnchorLoops {
    /** The places among the results of {@link #energies}: Σ c z², Σ c₀ z², Σ c₀² z² / c, Σ c z p, Σ c p² and Σ c₀ z p. */
    int OWN = 0;

    int ANCHORS = 1;
    int BOUND = 2;
    int MIXED = 3;
    int EARLIER = 4;
    int ALONG = 5;

    static AnchorLoops of(Kernel kernel, Network network) {
        return kernel == Kernel.VECTOR ? new VectorAnchorLoops(network) : new PlainAnchorLoops(network);
    }

    /** Adds some terms to a side, each with a value for every node, and with a weight for every lane. */
    void blend(double[] memory, double[][] terms, int weights, int side);

    /**
     * Sums the products of the drops of two sides z and p.
     *
     * @param anchors the conductances c₀ that all lanes share, beside their own conductances c and the reciprocals of those
     */
    void energies(double[] memory, int conductance, int resistance, double[] anchors, int z, int p, int sums);

    /** Takes two factors a and b for each lane, and makes p = a z + b p, and then x = x + p. */
    void advance(double[] memory, int factors, int z, int p, int x);
}
