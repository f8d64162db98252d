package fe2.random;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One of the many ways to write the same case. None of them may change its result.
 *
 * @param axes the axis that each of x, y and z is turned to
 * @param signs the direction of each along that axis
 * @param delay the seconds by which everything happens later
 * @param form how the loads are stated
 * @param padded whether it has an unused given value, and a factor of one in each formula
 * @param farPart whether a sealed piece of hot material lies beside the body
 */
record Wording(
        int[] axes,
        int[] signs,
        double delay,
        Form form,
        boolean otherUnits,
        boolean renumbered,
        boolean padded,
        boolean farPart) {
    static final Wording PLAIN =
            new Wording(new int[] {0, 1, 2}, new int[] {1, 1, 1}, 0, Form.FORMULA, false, false, false, false);

    /** A load that a form cannot state is a formula. */
    enum Form {
        FORMULA,
        STAGES,
        TABLE
    }

    Wording turned(int[] toAxes, int[] directions) {
        return new Wording(toAxes, directions, delay, form, otherUnits, renumbered, padded, farPart);
    }

    Wording delayed(double seconds) {
        return new Wording(axes, signs, seconds, form, otherUnits, renumbered, padded, farPart);
    }

    Wording as(Form other) {
        return new Wording(axes, signs, delay, other, otherUnits, renumbered, padded, farPart);
    }

    Wording inOtherUnits() {
        return new Wording(axes, signs, delay, form, true, renumbered, padded, farPart);
    }

    Wording withOtherNumbers() {
        return new Wording(axes, signs, delay, form, otherUnits, true, padded, farPart);
    }

    Wording withPadding() {
        return new Wording(axes, signs, delay, form, otherUnits, renumbered, true, farPart);
    }

    Wording withFarPart() {
        return new Wording(axes, signs, delay, form, otherUnits, renumbered, padded, true);
    }

    double[] turn(double... point) {
        double[] turned = new double[3];
        IntStream.range(0, 3).forEach(axis -> turned[axes[axis]] = signs[axis] * point[axis] + 0.0);
        return turned;
    }

    String vector(int dimension, double... point) {
        return Arrays.toString(Arrays.copyOf(turn(point), dimension));
    }

    /** Returns what a formula has in place of the plain wording's x, y or z. */
    String coordinate(int axis) {
        return "(" + signs[axis] + " * " + "xyz".charAt(axes[axis]) + ")";
    }

    /** Returns what a formula has in place of the plain wording's t. */
    String clock() {
        return delay == 0 ? "t" : "(t - " + delay + ")";
    }

    String moment(double seconds) {
        return duration(seconds + delay);
    }

    String duration(double seconds) {
        return otherUnits ? seconds / 3600 + " h" : "" + seconds;
    }

    String quantity(double si, String unit) {
        return !otherUnits
                ? si + " " + unit
                : switch (unit) {
                    case "K" -> (si - 273.15) * 1.8 + 32 + " degF";
                    case "Pa" -> si / 1e5 + " bar";
                    case "m" -> si * 1000 + " mm";
                    default -> si + " " + unit;
                };
    }
}
