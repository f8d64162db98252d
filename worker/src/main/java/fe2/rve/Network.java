package fe2.rve;

import fe2.lattice.Lattice;
import fe2.sparse.FactorPattern;
import fe2.sparse.Graph;
import fe2.sparse.Ordering;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lattice as the solver sees it, in flat arrays: nodes are numbered in order of elimination, and the last one is
 * held at zero, since a fluctuation is only defined up to a constant. Conduits keep their numbers.
 */
public final class Network implements Serializable {
    final int nodes;
    final double volume;
    final int[] from;
    final int[] to;
    /** The vector from start to end of each conduit. */
    final double[] span;

    final double[] length;
    /** The conduits in the order in which the matrix entries that they touch are stored. */
    final int[] visit;

    private final int[] numberOf;
    private transient @Nullable Stencil stencil;

    /**
     * The symbolic factorization, which each JVM derives once.
     *
     * @param entries for each conduit, the two diagonal entries and the entry between them
     */
    record Stencil(FactorPattern pattern, int[] entries) {}

    public Network(Lattice lattice, Ordering.Effort effort) {
        nodes = lattice.nodes();
        volume = lattice.cellVolume();
        numberOf = Graph.inverse(Ordering.of(Graph.of(nodes, lattice.from(), lattice.to()), effort));
        from = Arrays.stream(lattice.from()).map(node -> numberOf[node]).toArray();
        to = Arrays.stream(lattice.to()).map(node -> numberOf[node]).toArray();
        span = IntStream.range(0, 3 * from.length)
                .mapToDouble(i -> lattice.span(i / 3, i % 3))
                .toArray();
        length = IntStream.range(0, from.length).mapToDouble(lattice::length).toArray();
        visit = IntStream.range(0, from.length)
                .boxed()
                .sorted(Comparator.comparingInt(c -> Math.min(from[c], to[c])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the operations that one factorization needs at least. */
    public double flops() {
        return stencil().pattern().flops();
    }

    /** Returns the solver's number of a lattice node. */
    int numberOf(int node) {
        return numberOf[node];
    }

    int conduits() {
        return from.length;
    }

    synchronized Stencil stencil() {
        if (stencil == null) {
            int held = nodes - 1;
            FactorPattern pattern = new FactorPattern(Graph.of(held, from, to));
            int[] entries = new int[3 * conduits()];
            Arrays.setAll(entries, k -> {
                int i = k % 3 == 1 ? to[k / 3] : from[k / 3];
                int j = k % 3 == 0 ? from[k / 3] : to[k / 3];
                return from[k / 3] == to[k / 3] || i == held || j == held ? pattern.spareEntry() : pattern.entry(i, j);
            });
            stencil = new Stencil(pattern, entries);
        }
        return stencil;
    }
}
