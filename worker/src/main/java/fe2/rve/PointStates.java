package fe2.rve;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** For each of some integration points, the value of every field and the gradient of one, in a flat array. */
public final class PointStates {
    private final int fields;
    private final double[] data;

    public PointStates(int fields, int count) {
        this(fields, new double[Math.multiplyExact(count, fields + 3)]);
    }

    private PointStates(int fields, double[] data) {
        this.fields = fields;
        this.data = data;
    }

    public int count() {
        return data.length / (fields + 3);
    }

    public int fields() {
        return fields;
    }

    public double value(int point, int field) {
        return data[point * (fields + 3) + field];
    }

    public void setValue(int point, int field, double value) {
        data[point * (fields + 3) + field] = value;
    }

    public double gradient(int point, int axis) {
        return value(point, fields + axis);
    }

    public void setGradient(int point, int axis, double value) {
        setValue(point, fields + axis, value);
    }

    /** Returns a single point. */
    public static PointStates of(double[] values, double[] gradient) {
        return new PointStates(
                values.length,
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(Arrays.copyOf(gradient, 3)))
                        .toArray());
    }

    /** Returns a copy of a range of the points. */
    public PointStates slice(int first, int end) {
        return new PointStates(fields, Arrays.copyOfRange(data, first * (fields + 3), end * (fields + 3)));
    }
}
