package fe2.commands.study;

import fe2.rve.PointStates;
import java.util.stream.IntStream;

/**
 * The states that a benchmark solves, one evaluation after another. None of them comes twice.
 *
 * @param ranges the lowest and the highest value of each field
 * @param inputs the highest value of each input; the points take from half of it to all
 * @param asInARun whether the points are those of a section, whose states change smoothly from one to the next, and by 1% between two
 *     evaluations. Each component of the gradient then ranges from half to all. Otherwise every variable is drawn anew, and by itself
 */
public record BenchStates(double[][] ranges, double[] inputs, double[] gradient, boolean asInARun) {
    private static final int SIDE = 128;

    public static final int POINTS = SIDE * SIDE;

    private static final double DRIFT = 0.01;

    private static final double[] ROOTS = IntStream.rangeClosed(2, 200)
            .filter(n -> IntStream.range(2, n).allMatch(divisor -> n % divisor > 0))
            .mapToDouble(Math::sqrt)
            .toArray();

    public PointStates of(long evaluation) {
        int fields = ranges.length;
        PointStates states = new PointStates(fields, inputs.length, POINTS);
        double drift = asInARun ? 1 - DRIFT * (evaluation % 2 + multiple(evaluation, 0) / 10) : 1;
        for (int point = 0; point < POINTS; point++) {
            for (int field = 0; field < fields; field++) {
                states.setValue(
                        point,
                        field,
                        ranges[field][0]
                                + drift * share(evaluation, point, field) * (ranges[field][1] - ranges[field][0]));
            }
            for (int input = 0; input < inputs.length; input++) {
                states.setInput(
                        point, input, drift * (1 + share(evaluation, point, fields + input)) / 2 * inputs[input]);
            }
            for (int axis = 0; axis < 3; axis++) {
                double share = asInARun ? share(evaluation, point, fields + inputs.length + axis) : 1;
                states.setGradient(point, axis, (axis == 0 ? drift : 1) * (1 + share) / 2 * gradient[axis]);
            }
        }
        return states;
    }

    /** Returns how far along its range a variable is. In a section, each rises in a direction of its own. */
    private double share(long evaluation, int point, int variable) {
        if (!asInARun) {
            return multiple(evaluation * POINTS + point, variable);
        }
        double along = multiple(variable, 0);
        return (along * (point % SIDE + 0.5) + (1 - along) * (Math.floorDiv(point, SIDE) + 0.5)) / SIDE;
    }

    /** The multiples of the root of a prime spread evenly from zero to one, and those of different roots do so independently. */
    private static double multiple(long number, int variable) {
        double product = (number + 1) * ROOTS[variable % ROOTS.length];
        return product - Math.floor(product);
    }
}
