package fe2.solver.algebra;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Numbers the unknowns, and knows which of them exist. Every node has a place for every field, so that one matrix
 * pattern and one layout of the checkpoints serve a whole run; an unknown that does not exist, or not yet, keeps its
 * value.
 */
public final class Numbering {
    private final int nodes;
    private final int fields;
    private final BitSet existing = new BitSet();

    public Numbering(int nodes, int fields) {
        this.nodes = nodes;
        this.fields = fields;
    }

    public int nodes() {
        return nodes;
    }

    public int fields() {
        return fields;
    }

    /** Returns the number of places. */
    public int size() {
        return nodes * fields;
    }

    public int of(int node, int field) {
        return node * fields + field;
    }

    public int nodeOf(int unknown) {
        return unknown / fields;
    }

    public int fieldOf(int unknown) {
        return unknown % fields;
    }

    public boolean exists(int unknown) {
        return existing.get(unknown);
    }

    /** Returns the unknowns of a field that exist. */
    public IntStream existing(int field) {
        return IntStream.range(0, nodes).map(node -> of(node, field)).filter(existing::get);
    }

    /** Returns the largest size of a field among some values, or NaN if there is any. */
    public double largest(double[] values, int field) {
        return Parallel.max(nodes, (first, end) -> {
            double largest = 0;
            for (int node = first; node < end; node++) {
                double size = Math.abs(values[of(node, field)]);
                // A branch that is rarely taken is quicker than Math.max.
                if (!(size <= largest)) {
                    largest = Math.max(largest, size);
                }
            }
            return largest;
        });
    }

    public void create(int node, int field) {
        existing.set(of(node, field));
    }
}
