package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.law.Field;
import fe2.law.Range;
import java.util.Arrays;
import java.util.List;

/** Measures unknowns against the scale and the range of their fields, and names their places. */
final class FieldScales implements Resumable {
    /** How much further out of its field's range one step may take a value, relative to the width of that range. */
    private static final double LEAP = 0.1;

    private final List<Field> fields;
    private final Grid grid;
    private final double[] scales;
    /** The largest magnitude of each field in any accepted step. */
    private final double[] peaks;

    FieldScales(List<Field> fields, Grid grid) {
        this.fields = fields;
        this.grid = grid;
        scales = fields.stream().mapToDouble(field -> field.scale(0)).toArray();
        peaks = new double[scales.length];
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
        fitTo(new double[0]);
    }

    double of(int field) {
        return scales[field];
    }

    double norm(double[] change) {
        int largest = largest(change);
        return Math.abs(change[largest]) / scales[largest % scales.length];
    }

    String placeOfLargest(double[] change) {
        return place(largest(change));
    }

    void clamp(double[] guess, double[] last) {
        for (int field = 0; field < scales.length; field++) {
            Range range = fields.get(field).range();
            for (int i = field; i < guess.length; i += scales.length) {
                guess[i] =
                        Math.min(Math.max(range.high(), last[i]), Math.max(Math.min(range.low(), last[i]), guess[i]));
            }
        }
    }

    /** A humidity outside its range still has a meaning in the equations, and gets a warning instead. */
    void requirePossible(double[] unknowns) {
        for (int i = 0; i < unknowns.length; i++) {
            Field field = fields.get(i % scales.length);
            if (field == Field.HUMIDITY
                    ? !Double.isFinite(unknowns[i])
                    : !field.range().contains(unknowns[i])) {
                throw outOfRange(i, unknowns[i]);
            }
        }
    }

    void requireNoLeap(double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            Range range = fields.get(i % scales.length).range();
            double slack = LEAP * (range.high() - range.low());
            if (to[i] < Math.min(range.low(), from[i]) - slack || to[i] > Math.max(range.high(), from[i]) + slack) {
                throw outOfRange(i, to[i]);
            }
        }
    }

    private StepFailure outOfRange(int unknown, double value) {
        return new StepFailure(place(unknown) + " becomes "
                + fields.get(unknown % scales.length).text(value) + ", which is out of its range");
    }

    void requireFinite(double[] residual) {
        if (!Double.isFinite(norm(residual))) {
            throw new StepFailure("the balance of " + placeOfLargest(residual) + " is not finite");
        }
    }

    private double peak(double[] unknowns, int field) {
        double peak = peaks[field];
        for (int i = field; i < unknowns.length; i += scales.length) {
            peak = Math.max(peak, Math.abs(unknowns[i]));
        }
        return peak;
    }

    private String place(int unknown) {
        return "the " + fields.get(unknown % scales.length).key() + " at " + grid.placeOf(unknown / scales.length);
    }

    /** NaN counts as the largest. */
    private int largest(double[] change) {
        int largest = 0;
        double size = 0;
        for (int field = 0; field < scales.length; field++) {
            double weight = 1 / scales[field];
            for (int i = field; i < change.length; i += scales.length) {
                if (Double.isNaN(change[i])) {
                    return i;
                }
                if (Math.abs(change[i]) * weight > size) {
                    size = Math.abs(change[i]) * weight;
                    largest = i;
                }
            }
        }
        return largest;
    }
}
