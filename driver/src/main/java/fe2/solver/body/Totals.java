package fe2.solver.body;

import fe2.model.Case;
import fe2.model.Pipe;
import fe2.solver.algebra.Numbering;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where the running totals stand among the amounts or the rates of a time level. They follow the stored amounts: the
 * flow of each field out of each boundary, the source of each field, the heat of each pipe, and what pours have brought
 * of each field.
 */
public final class Totals {
    /**
     * Rates that are being added up, and for each field the sum of their sizes, in which opposite flows do not cancel.
     */
    public record Flows(double[] rates, double[] gross) {
        public void add(int total, int field, double flow) {
            rates[total] += flow;
            gross[field] += Math.abs(flow);
        }
    }

    private final Numbering numbering;
    private final int boundaries;
    private final int pipes;
    private final int cooled;
    private final boolean hasPours;

    public Totals(Case model, Numbering numbering) {
        this.numbering = numbering;
        boundaries = model.boundaries().size();
        pipes = model.pipes().size();
        cooled = model.fields().indexOf(Pipe.FIELD);
        hasPours = model.construction().hasPours();
    }

    public Numbering numbering() {
        return numbering;
    }

    public int flow(int boundary, int field) {
        return numbering.size() + boundary * numbering.fields() + field;
    }

    public int source(int field) {
        return flow(boundaries, field);
    }

    public int pipe(int pipe) {
        return source(numbering.fields()) + pipe;
    }

    /** Only a case with pours has this total. */
    public int poured(int field) {
        return pipe(pipes) + field;
    }

    public double pouredIn(double[] amounts, int field) {
        return hasPours ? amounts[poured(field)] : 0;
    }

    /** Returns the totals of all that leaves the body of a field. */
    public IntStream outflows(int field) {
        return IntStream.concat(
                IntStream.range(0, boundaries).map(boundary -> flow(boundary, field)),
                IntStream.range(0, field == cooled ? pipes : 0).map(this::pipe));
    }

    /** Returns whether a field's outflows equal its source to nine digits. */
    public boolean cancel(double[] rates, int field) {
        double[] terms = DoubleStream.concat(
                        outflows(field).mapToDouble(total -> rates[total]), DoubleStream.of(-rates[source(field)]))
                .toArray();
        return Math.abs(Arrays.stream(terms).sum())
                <= 1e-9 * Arrays.stream(terms).map(Math::abs).sum();
    }

    /** Returns the number of all amounts. */
    public int length() {
        return poured(hasPours ? numbering.fields() : 0);
    }
}
