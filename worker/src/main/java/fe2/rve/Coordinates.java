package fe2.rve;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a state lies among all states of a problem. Its coordinates are the variables of the law, and for a nonlinear problem four more:
 * which component of the gradient is the largest, that component, and the ratios of the two others to it.
 *
 * <p>The edges of all cells lie at odd numbers. Rounding would otherwise carry a point with a humidity of one, or with a gradient along an
 * axis or a diagonal, from one cell to the next and back.
 */
record Coordinates(RveProblem problem) {
    private static final double ODD = 0.739085;

    /** What is added to a ratio, since the coordinates of a cell have one sign. */
    private static final double SHIFT = 3;

    private static final double[] FAVOUR = {1.0731, 1.0317, 1};

    int axes() {
        return variables() + (problem.isNonlinear() ? 4 : 0);
    }

    /** Returns along how many of them a cell can have a width. */
    int varyingAxes() {
        return (int) IntStream.range(0, variables()).filter(problem::reads).count() + (problem.isNonlinear() ? 3 : 0);
    }

    /** Writes the coordinates of a point to a place in an array. A variable that the law does not read has zero. */
    void of(PointStates states, int point, double[] into, int first) {
        int at = first;
        for (int variable = 0; variable < variables(); variable++) {
            into[at++] = problem.reads(variable) ? states.variable(point, variable) : 0;
        }
        if (problem.isNonlinear()) {
            int largest = 0;
            for (int axis = 1; axis < 3; axis++) {
                boolean larger = FAVOUR[axis] * Math.abs(states.gradient(point, axis))
                        > FAVOUR[largest] * Math.abs(states.gradient(point, largest));
                largest = larger ? axis : largest;
            }
            double size = states.gradient(point, largest);
            into[at++] = largest;
            into[at++] = size;
            for (int other = 1; other < 3; other++) {
                into[at++] = size == 0 ? 0 : SHIFT + states.gradient(point, (largest + other) % 3) / size;
            }
        }
    }

    /** Returns the coordinate that is the size of the gradient, or one for a linear problem. */
    double size(double[] coordinates) {
        return problem.isNonlinear() ? coordinates[variables() + 1] : 1;
    }

    /** Returns the widest cell around the coordinates at a place in an array. */
    StateBox rootAround(double[] coordinates, int first) {
        double[] near = new double[axes()];
        double[] far = new double[axes()];
        for (int axis = 0; axis < near.length; axis++) {
            double value = coordinates[first + axis];
            boolean ratio = axis > variables() + 1 && value != 0;
            near[axis] = axis == variables() ? value : ratio ? SHIFT - 1.1 : ODD * StateBox.nearEnd(value / ODD);
            far[axis] = axis == variables() ? value : ratio ? SHIFT + 1.1 : StateBox.farEnd(near[axis]);
        }
        return new StateBox(near, far, new int[near.length]);
    }

    /** Returns the coordinates at a position from -1 to 1 along each axis of a cell. */
    static double[] in(StateBox cell, IntToDoubleFunction position) {
        return IntStream.range(0, cell.axes())
                .mapToDouble(each -> cell.valueAt(each, position.applyAsDouble(each)))
                .toArray();
    }

    /** Returns the states that have some coordinates. */
    PointStates statesAt(List<double[]> points) {
        PointStates states = new PointStates(problem.fields, variables() - problem.fields, points.size());
        for (int point = 0; point < points.size(); point++) {
            double[] own = points.get(point);
            for (int variable = 0; variable < variables(); variable++) {
                states.setVariable(point, variable, own[variable]);
            }
            for (int other = 0; other < 3 && problem.isNonlinear(); other++) {
                double ratio = other == 0 ? 1 : own[variables() + 1 + other] - SHIFT;
                states.setGradient(point, ((int) own[variables()] + other) % 3, ratio * size(own));
            }
        }
        return states;
    }

    private int variables() {
        return problem.law.sharedCount();
    }
}
