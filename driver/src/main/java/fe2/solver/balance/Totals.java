package fe2.solver.balance;

import fe2.solver.algebra.Numbering;
import java.util.stream.IntStream;

/**
 * Where the running totals stand among the amounts or the rates of a time level. They follow the stored amounts: the
 * flow of each field out of each boundary, and then the source of each field.
 */
public record Totals(Numbering numbering, int boundaries) {
    /**
     * Rates that are being added up, and for each field the sum of their sizes, in which opposite flows do not cancel.
     */
    public record Sums(double[] rates, double[] gross) {
        void add(int total, int field, double flow) {
            rates[total] += flow;
            gross[field] += Math.abs(flow);
        }
    }

    public int flow(int boundary, int field) {
        return numbering.size() + boundary * numbering.fields() + field;
    }

    public int source(int field) {
        return flow(boundaries, field);
    }

    /** Returns the totals of all that leaves the body of a field. */
    IntStream outflows(int field) {
        return IntStream.range(0, boundaries).map(boundary -> flow(boundary, field));
    }

    /** Returns the number of all amounts. */
    int length() {
        return source(numbering.fields());
    }
}
