package fe2.rve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * For each of some integration points, the value of every field, the gradient of one, and the inputs of the law, in a
 * flat array.
 */
public final class PointStates implements Serializable {
    private final int fields;
    private final int stride;
    private final double[] data;

    public PointStates(int fields, int count) {
        this(fields, 0, count);
    }

    public PointStates(int fields, int inputs, int count) {
        this(fields, fields + 3 + inputs, new double[Math.multiplyExact(count, fields + 3 + inputs)]);
    }

    private PointStates(int fields, int stride, double[] data) {
        this.stride = stride;
        this.fields = fields;
        this.data = data;
    }

    public int count() {
        return data.length / stride;
    }

    public int fields() {
        return fields;
    }

    public double value(int point, int field) {
        return data[point * stride + field];
    }

    public void setValue(int point, int field, double value) {
        set(point, field, value);
    }

    public double gradient(int point, int axis) {
        return value(point, fields + axis);
    }

    public void setGradient(int point, int axis, double value) {
        set(point, fields + axis, value);
    }

    public int inputs() {
        return stride - fields - 3;
    }

    public double input(int point, int input) {
        return value(point, fields + 3 + input);
    }

    public void setInput(int point, int input, double value) {
        set(point, fields + 3 + input, value);
    }

    /** Sets one of the numbers of a point: its values come first, then its gradient, and then its inputs. */
    public void set(int point, int number, double value) {
        data[point * stride + number] = value;
    }

    /** Returns how many variables the law has: the fields, and then the inputs. */
    int variables() {
        return stride - 3;
    }

    double variable(int point, int number) {
        return value(point, number < fields ? number : number + 3);
    }

    void setVariable(int point, int number, double value) {
        set(point, number < fields ? number : number + 3, value);
    }

    /** Returns a single point. */
    public static PointStates of(double[] values, double[] gradient) {
        return new PointStates(
                values.length,
                values.length + 3,
                DoubleStream.concat(Arrays.stream(values), Arrays.stream(Arrays.copyOf(gradient, 3)))
                        .toArray());
    }

    /** Returns a copy of a range of the points. */
    public PointStates slice(int first, int end) {
        return new PointStates(fields, stride, Arrays.copyOfRange(data, first * stride, end * stride));
    }

    /** Returns a copy of the points that stand in a range of an order. */
    public PointStates gather(int[] order, int first, int end) {
        double[] chosen = new double[(end - first) * stride];
        for (int i = first; i < end; i++) {
            System.arraycopy(data, order[i] * stride, chosen, (i - first) * stride, stride);
        }
        return new PointStates(fields, stride, chosen);
    }
}
