package fe2.solver.algebra;

import fe2.sparse.Graph;

/** Solves systems whose matrices share one pattern. */
public interface LinearSolver {
    /** Takes a matrix, which must then stay unchanged for as long as it is solved with. */
    void factorize(SparseRows matrix);

    /**
     * Returns the solution, which holds NaN if there is none to be found.
     *
     * @param accuracy an error in the solution that is small enough to stop an iterative method
     */
    double[] solve(double[] rightHandSide, double accuracy);

    /** Drops whatever was carried over from earlier matrices, so that a resumed run repeats this one exactly. */
    default void forget() {}

    /** Returns the iterations of an iterative method so far. */
    default long iterations() {
        return 0;
    }

    String description();

    /** Chooses a band solver where the band is narrow, and multigrid elsewhere. */
    static LinearSolver of(NodePattern pattern) {
        BandOrdering ordering = BandOrdering.of(pattern.graph());
        return isNarrow(ordering, pattern.fields())
                ? new BandSolver(ordering, pattern.fields())
                : new KrylovSolver(pattern);
    }

    /** Returns the memory that the solver for the nodes of a graph needs, besides the matrix. */
    static double bytes(Graph graph, int fields) {
        BandOrdering ordering = BandOrdering.of(graph);
        return isNarrow(ordering, fields) ? BandSolver.bytes(ordering, fields) : KrylovSolver.bytes(graph, fields);
    }

    private static boolean isNarrow(BandOrdering ordering, int fields) {
        double width = BandSolver.halfWidth(ordering, fields) + 1.0;
        return width <= 150 || width * width * ordering.place().length * fields < 1e8;
    }
}
