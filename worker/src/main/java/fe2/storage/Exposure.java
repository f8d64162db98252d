package fe2.storage;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Seconds spent at some field values. A few of these are the quadrature of the reactions' pace over a step.
 * Not a record, because Kryo 4 cannot carry records.
 */
public final class Exposure implements Serializable {
    private final double[][] values;
    private final double duration;

    /** Takes the values by field, followed by the inputs, and then by site. */
    public Exposure(double[][] values, double duration) {
        this.values = values;
        this.duration = duration;
    }

    public double[][] values() {
        return values;
    }

    public double duration() {
        return duration;
    }

    public int sites() {
        return values[0].length;
    }

    /** Returns a copy for those of a range of sites that this has. */
    public Exposure slice(int first, int end) {
        return new Exposure(
                Arrays.stream(values)
                        .map(field -> Arrays.copyOfRange(field, Math.min(first, sites()), Math.min(end, sites())))
                        .toArray(double[][]::new),
                duration);
    }
}
