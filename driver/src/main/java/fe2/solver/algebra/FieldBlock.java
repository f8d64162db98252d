package fe2.solver.algebra;

import java.util.Arrays;

/**
 * How the free unknowns of one field act on each other.
 *
 * @param nodes the node of each row
 * @param rowOf the row of each node, or a negative number
 */
record FieldBlock(Equations equations, int field, int[] nodes, int[] rowOf) implements Rows {
    /** Takes the nodes in the order in which they are to be numbered. */
    static FieldBlock of(Equations equations, int field, int[] order) {
        int[] nodes = Arrays.stream(order)
                .filter(node -> equations.free()[equations.numbering().of(node, field)])
                .toArray();
        int[] rowOf = new int[order.length];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < nodes.length; row++) {
            rowOf[nodes[row]] = row;
        }
        return new FieldBlock(equations, field, nodes, rowOf);
    }

    /** Returns the block of other equations with the same free unknowns. */
    FieldBlock in(Equations next) {
        return new FieldBlock(next, field, nodes, rowOf);
    }

    @Override
    public int count() {
        return nodes.length;
    }

    @Override
    public void read(int number, Row into) {
        NodePattern pattern = equations.slopes().pattern();
        double[] entries = equations.slopes().block(field, field);
        into.clear();
        for (int at = pattern.start(nodes[number]), end = pattern.start(nodes[number] + 1); at < end; at++) {
            if (rowOf[pattern.column(at)] >= 0) {
                into.append(rowOf[pattern.column(at)], entries[at]);
            }
        }
        into.value[0] += local(number, field);
    }

    double diagonal(int row) {
        return equations.slopes()
                        .block(field, field)[equations.slopes().pattern().start(nodes[row])]
                + local(row, field);
    }

    /** Returns the largest share by which the diagonal differs from an earlier one. */
    double change(double[] earlier) {
        return Parallel.max(nodes.length, (first, end) -> {
            double largest = 0;
            for (int row = first; row < end; row++) {
                largest = Math.max(largest, Math.abs(diagonal(row) / earlier[row] - 1));
            }
            return largest;
        });
    }

    /** Returns the sum of the local slopes. */
    double storage() {
        return Parallel.sum(nodes.length, (first, end) -> {
            double sum = 0;
            for (int row = first; row < end; row++) {
                sum += Math.abs(local(row, field));
            }
            return sum;
        });
    }

    /** Takes this field's part of a right-hand side, less what the later fields of a solution already account for. */
    void gather(double[] rightHandSide, double[] solution, double[] part) {
        NodePattern pattern = equations.slopes().pattern();
        Numbering numbering = pattern.numbering();
        Parallel.ranges(nodes.length, PIECE, (first, end) -> {
            for (int row = first; row < end; row++) {
                part[row] = rightHandSide[numbering.of(nodes[row], field)];
            }
            for (int later = field + 1; later < numbering.fields(); later++) {
                double[] entries = equations.slopes().blockIfAny(field, later);
                for (int row = first; row < end; row++) {
                    part[row] -= local(row, later) * solution[numbering.of(nodes[row], later)]
                            + (entries == null ? 0 : pattern.rowTimes(entries, nodes[row], solution, later));
                }
            }
        });
    }

    /** Gives a solution this field's part, and zero where it is not free. */
    void scatter(double[] part, double[] solution) {
        Numbering numbering = equations.numbering();
        Parallel.ranges(rowOf.length, (first, end) -> {
            for (int node = first; node < end; node++) {
                solution[numbering.of(node, field)] = rowOf[node] < 0 ? 0 : part[rowOf[node]];
            }
        });
    }

    private double local(int row, int against) {
        return equations.local()[equations.localAt(equations.numbering().of(nodes[row], field), against)];
    }
}
