package fe2.balance;

import fe2.law.Field;
import fe2.law.Range;
import fe2.state.Archive;
import fe2.state.Resumable;
import fe2.state.StepFailure;
import java.util.Arrays;
import java.util.List;

/** Measures unknowns against the scale and the range of their fields, and names their places. */
final class FieldScales implements Resumable {
    /** How far a solution may leave its field's range, relative to its width. Some elements overshoot at a front. */
    private static final double OVERSHOOT = 0.1;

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

    void clamp(double[] guess) {
        for (int field = 0; field < scales.length; field++) {
            Range range = fields.get(field).range();
            for (int i = field; i < guess.length; i += scales.length) {
                guess[i] = Math.min(range.high(), Math.max(range.low(), guess[i]));
            }
        }
    }

    void requireInRange(double[] unknowns) {
        for (int i = 0; i < unknowns.length; i++) {
            Field field = fields.get(i % scales.length);
            double width = field.range().high() - field.range().low();
            double slack = Double.isFinite(width) ? OVERSHOOT * width : 0;
            if (!(unknowns[i] > field.range().low() - slack
                    && unknowns[i] < field.range().high() + slack)) {
                throw new StepFailure(place(i) + " becomes " + field.text(unknowns[i]) + ", which is out of its range");
            }
        }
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
