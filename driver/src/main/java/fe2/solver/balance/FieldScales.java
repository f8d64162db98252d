package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.law.Field;
import fe2.law.Range;
import fe2.model.Gravity;
import fe2.solver.algebra.Numbering;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Grid;
import fe2.solver.stepping.Scales;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures unknowns against the scale and the range of their fields, and names their places. */
final class FieldScales implements Scales, Resumable {
    /** How much further out of its field's range one step may take a value, relative to the width of that range. */
    private static final double LEAP = 0.1;

    private static final double LEAST_HYDROSTATIC = 0.1;

    private final List<Field> fields;
    private final Grid grid;
    private final Numbering numbering;
    private final double[] scales;

    /** The largest magnitude of each field in any accepted step. */
    private final double[] peaks;

    /**
     * Takes by how much the pressure of still water differs over the body, which gives it a scale even where it is
     * zero.
     */
    FieldScales(List<Field> fields, Grid grid, Numbering numbering, double hydrostatic) {
        this.fields = fields;
        this.grid = grid;
        this.numbering = numbering;
        peaks = fields.stream()
                .mapToDouble(field -> field == Gravity.FIELD ? LEAST_HYDROSTATIC * hydrostatic : 0)
                .toArray();
        scales = IntStream.range(0, peaks.length)
                .mapToDouble(field -> fields.get(field).scale(peaks[field]))
                .toArray();
    }

    /** Sets the scales from the magnitudes in a trial state and in all accepted ones. */
    void fitTo(double[] unknowns) {
        Arrays.setAll(scales, field -> fields.get(field).scale(peak(unknowns, field)));
    }

    void commit(double[] unknowns) {
        Arrays.setAll(peaks, field -> peak(unknowns, field));
    }

    @Override
    public void save(Archive archive) {
        archive.put("peaks", peaks);
    }

    @Override
    public void restore(Archive archive) {
        archive.fill("peaks", peaks);
        Arrays.setAll(scales, field -> fields.get(field).scale(peaks[field]));
    }

    double of(int field) {
        return scales[field];
    }

    @Override
    public double norm(double[] change) {
        double norm = 0;
        for (int field = 0; field < scales.length; field++) {
            norm = Math.max(norm, numbering.largest(change, field) / scales[field]);
        }
        return norm;
    }

    @Override
    public String placeOfLargest(double[] change) {
        return place(largest(change));
    }

    @Override
    public void clamp(double[] guess, double[] last) {
        for (int field = 0; field < scales.length; field++) {
            int number = field;
            Range range = fields.get(field).range();
            Parallel.ranges(numbering.nodes(), (first, end) -> {
                for (int i = numbering.of(first, number); i < numbering.of(end, 0); i += scales.length) {
                    guess[i] = Math.min(
                            Math.max(range.high(), last[i]), Math.max(Math.min(range.low(), last[i]), guess[i]));
                }
            });
        }
    }

    @Override
    public void requirePossible(double[] unknowns) {
        Parallel.ranges(unknowns.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                if (!field(i).isPossible(unknowns[i])) {
                    throw outOfRange(i, unknowns[i]);
                }
            }
        });
    }

    @Override
    public void requireNoLeap(double[] from, double[] to) {
        Parallel.ranges(to.length, (first, end) -> {
            for (int i = first; i < end; i++) {
                Range range = field(i).range();
                double slack = LEAP * (range.high() - range.low());
                if (to[i] < Math.min(range.low(), from[i]) - slack || to[i] > Math.max(range.high(), from[i]) + slack) {
                    throw outOfRange(i, to[i]);
                }
            }
        });
    }

    void requireFinite(double[] residual) {
        if (!Double.isFinite(norm(residual))) {
            throw new StepFailure("the balance of " + placeOfLargest(residual) + " is not finite");
        }
    }

    private StepFailure outOfRange(int unknown, double value) {
        return new StepFailure(
                place(unknown) + " becomes " + field(unknown).text(value) + ", which is out of its range");
    }

    private double peak(double[] unknowns, int field) {
        return Math.max(peaks[field], numbering.largest(unknowns, field));
    }

    private Field field(int unknown) {
        return fields.get(numbering.fieldOf(unknown));
    }

    private String place(int unknown) {
        return "the " + field(unknown).key() + " at " + grid.placeOf(numbering.nodeOf(unknown));
    }

    /** NaN counts as the largest. */
    private int largest(double[] change) {
        return Parallel.best(
                change.length,
                i -> Double.isNaN(change[i])
                        ? Double.POSITIVE_INFINITY
                        : Math.abs(change[i]) / scales[numbering.fieldOf(i)]);
    }
}
