package fe2.rve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * For each of some integration points, the flux f of one field, the symmetric conductivity -∂f/∂a, and the
 * sensitivity ∂f/∂u to the value of every field, in a flat array. A point whose RVE failed is not finite.
 */
public final class PointFluxes implements Serializable {
    /** The number of distinct entries of a symmetric tensor. */
    public static final int TENSOR = 6;

    /** Among the numbers of a point, the flux comes first, then the conductivity, and then each sensitivity. */
    public static final int FIRST_CONDUCTIVITY = 3;

    public static final int FIRST_SENSITIVITY = FIRST_CONDUCTIVITY + TENSOR;

    /** The first component of the flux at a point whose iteration has not converged. The second is NaN. */
    private static final double GIVEN_UP = Double.MAX_VALUE;

    private final int stride;
    private final double[] data;

    public PointFluxes(int fields, int count) {
        stride = FIRST_SENSITIVITY + 3 * fields;
        data = new double[Math.multiplyExact(count, stride)];
    }

    /** Returns the place of a tensor's entry in the order xx, yy, zz, xy, xz, yz. */
    public static int symmetric(int i, int j) {
        return i == j ? i : i + j + 2;
    }

    public int count() {
        return data.length / stride;
    }

    /** Returns one of the numbers of a point. */
    public double get(int point, int number) {
        return data[point * stride + number];
    }

    public double flux(int point, int axis) {
        return data[point * stride + axis];
    }

    public double conductivity(int point, int i, int j) {
        return data[point * stride + FIRST_CONDUCTIVITY + symmetric(i, j)];
    }

    /** Returns the distinct entries of a point's conductivity. */
    public double[] tensor(int point) {
        return Arrays.copyOfRange(data, point * stride + FIRST_CONDUCTIVITY, point * stride + FIRST_SENSITIVITY);
    }

    public double sensitivity(int point, int field, int axis) {
        return data[point * stride + FIRST_SENSITIVITY + 3 * field + axis];
    }

    public boolean isFinite(int point) {
        double sum = 0;
        for (int i = 0; i < stride; i++) {
            sum += data[point * stride + i];
        }
        return Double.isFinite(sum);
    }

    /** Sets the conductivity to a multiple of a tensor, and the flux to what that gives for the point's gradient. */
    public void setLinear(int point, PointStates states, double factor, double[] tensor) {
        setConductivity(point, factor, tensor);
        contract(point * stride, -factor, tensor, states, point);
    }

    /** Sets a sensitivity of a linear flux, from the slope of its conductivity as a multiple of a tensor. */
    public void setLinearSensitivity(int point, int field, PointStates states, double factor, double[] tensor) {
        contract(point * stride + FIRST_SENSITIVITY + 3 * field, -factor, tensor, states, point);
    }

    /**
     * Sets a point to a multiple of another batch's, whose sensitivities are those to some of the fields, or -1 for
     * none.
     */
    public void setProduct(
            int point, PointFluxes rest, int[] fieldInRest, double factor, IntToDoubleFunction factorSlope) {
        for (int i = 0; i < FIRST_SENSITIVITY; i++) {
            data[point * stride + i] = factor * rest.data[point * rest.stride + i];
        }
        for (int field = 0; field < fieldInRest.length; field++) {
            for (int axis = 0; axis < 3; axis++) {
                data[point * stride + FIRST_SENSITIVITY + 3 * field + axis] = factorSlope.applyAsDouble(field)
                                * rest.flux(point, axis)
                        + (fieldInRest[field] < 0 ? 0 : factor * rest.sensitivity(point, fieldInRest[field], axis));
            }
        }
    }

    /** Says what went wrong at a point that is not finite. */
    public String failure(int point) {
        return failureOf(flux(point, 0));
    }

    /** Does the same from the first component of its flux. */
    public static String failureOf(double flux) {
        return flux == GIVEN_UP ? "did not converge" : "has no solution";
    }

    void giveUp(int point) {
        data[point * stride] = GIVEN_UP;
        data[point * stride + 1] = Double.NaN;
    }

    /** Copies all points of another batch to the places that an order has for them, from some place in it on. */
    public void scatter(int[] order, int first, PointFluxes part) {
        for (int point = 0; point < part.count(); point++) {
            System.arraycopy(part.data, point * stride, data, order[first + point] * stride, stride);
        }
    }

    /** Copies all points of another batch into this one. */
    public void paste(int first, PointFluxes part) {
        System.arraycopy(part.data, 0, data, first * stride, part.data.length);
    }

    void setConductivity(int point, double factor, double[] tensor) {
        scale(point * stride + FIRST_CONDUCTIVITY, factor, tensor, TENSOR);
    }

    void setFlux(int point, double factor, double[] vector) {
        scale(point * stride, factor, vector, 3);
    }

    void setSensitivity(int point, int field, double factor, double[] vector) {
        scale(point * stride + FIRST_SENSITIVITY + 3 * field, factor, vector, 3);
    }

    private void scale(int at, double factor, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            data[at + i] = factor * values[i];
        }
    }

    private void contract(int at, double factor, double[] tensor, PointStates states, int point) {
        contract(
                tensor,
                factor * states.gradient(point, 0),
                factor * states.gradient(point, 1),
                factor * states.gradient(point, 2),
                data,
                at);
    }

    /** Writes a tensor times a vector to a place in an array. */
    static void contract(double[] tensor, double x, double y, double z, double[] into, int at) {
        into[at] = tensor[0] * x + tensor[3] * y + tensor[4] * z;
        into[at + 1] = tensor[3] * x + tensor[1] * y + tensor[5] * z;
        into[at + 2] = tensor[4] * x + tensor[5] * y + tensor[2] * z;
    }
}
