package fe2.solver.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The matrix of a linear system. It refers to its parts, which must stay unchanged for as long as it is solved with.
 *
 * @param local for each unknown, further slopes against each field at its own node
 * @param free whether each unknown has an equation. The others equal their right-hand side
 * @param scales the size of each field, against which errors are measured
 * @param distant what adds the product with further couplings that do not fit the pattern
 */
public record Equations(
        FieldMatrix slopes,
        double[] local,
        boolean[] free,
        double[] scales,
        List<BiConsumer<double[], double[]>> distant) {
    Numbering numbering() {
        return slopes.pattern().numbering();
    }

    /** Returns the place among the local slopes of one unknown's against a field. */
    int localAt(int unknown, int against) {
        return unknown * scales.length + against;
    }

    /** Sets y to the matrix times x. Only the free rows count. */
    void multiply(double[] x, double[] y) {
        Numbering numbering = numbering();
        Parallel.ranges(numbering.nodes(), (first, end) -> {
            Arrays.fill(y, numbering.of(first, 0), numbering.of(end, 0), 0);
            for (int field = 0; field < scales.length; field++) {
                for (int against = 0; against < scales.length; against++) {
                    for (int node = first; node < end; node++) {
                        y[numbering.of(node, field)] +=
                                local[localAt(numbering.of(node, field), against)] * x[numbering.of(node, against)];
                    }
                }
            }
        });
        slopes.addProduct(x, y);
        distant.forEach(couplings -> couplings.accept(x, y));
    }
}
