package fe2.solver.algebra;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The slopes of all unknowns against each other. Each pair of fields has entries of its own on the pattern of the
 * nodes. Most pairs do not act on each other, so those entries are made only when they are first asked for.
 */
public final class FieldMatrix {
    private final NodePattern pattern;
    private final Numbering numbering;
    private final AtomicReferenceArray<double @Nullable []> blocks;

    public FieldMatrix(NodePattern pattern) {
        this.pattern = pattern;
        numbering = pattern.numbering();
        blocks = new AtomicReferenceArray<>(pattern.fields() * pattern.fields());
    }

    public NodePattern pattern() {
        return pattern;
    }

    /** Returns the entries that say how one field's losses depend on another field. */
    public double[] block(int field, int against) {
        double[] known = blocks.get(field * pattern.fields() + against);
        return known != null ? known : create(field * pattern.fields() + against);
    }

    /** Adds to the slope of one unknown against another, whose nodes are coupled. */
    public void add(int unknown, int against, double slope) {
        block(numbering.fieldOf(unknown), numbering.fieldOf(against))[
                pattern.entry(numbering.nodeOf(unknown), numbering.nodeOf(against))] += slope;
    }

    /** Returns the slope of an unknown against itself. */
    public double diagonal(int unknown) {
        return block(numbering.fieldOf(unknown), numbering.fieldOf(unknown))[pattern.start(numbering.nodeOf(unknown))];
    }

    public void clear() {
        for (int pair = 0; pair < blocks.length(); pair++) {
            double[] entries = blocks.get(pair);
            if (entries != null) {
                Parallel.ranges(
                        entries.length, 16 * Parallel.PIECE, (first, end) -> Arrays.fill(entries, first, end, 0));
            }
        }
    }

    /** Adds this matrix times x to y. */
    public void addProduct(double[] x, double[] y) {
        Parallel.ranges(pattern.nodes(), Rows.PIECE, (first, end) -> {
            for (int pair = 0; pair < blocks.length(); pair++) {
                double[] entries = blocks.get(pair);
                int field = pair / pattern.fields();
                int against = pair % pattern.fields();
                for (int node = first; entries != null && node < end; node++) {
                    y[numbering.of(node, field)] += pattern.rowTimes(entries, node, x, against);
                }
            }
        });
    }

    double @Nullable [] blockIfAny(int field, int against) {
        return blocks.get(field * pattern.fields() + against);
    }

    private synchronized double[] create(int pair) {
        double[] entries = Objects.requireNonNullElseGet(blocks.get(pair), () -> new double[pattern.entries()]);
        blocks.set(pair, entries);
        return entries;
    }
}
