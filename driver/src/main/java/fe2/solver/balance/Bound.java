package fe2.solver.balance;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.base.text.Durations;
import fe2.law.Field;
import fe2.solver.body.Grid;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The highest or the lowest value that one field may have in each separate part of the body. By the maximum principle, conduction cannot
 * take it beyond the initial and the boundary values; only sources, inflows and reactions move the bound further.
 *
 * <p>Values are multiplied by the sign, so that the code speaks of an upper bound.
 */
final class Bound implements Resumable {
    /** A value beyond its bound, at the end of a step. */
    record Breach(double time, double bound, double extreme, int node) {}

    final int sign;
    private final Field field;
    private final String key;
    private final int[] partOf;
    private final double[] bounds;
    private Breach worst = new Breach(0, 0, Double.NEGATIVE_INFINITY, 0);

    /** Takes 1 for the upper bound and -1 for the lower, and the part of each node. */
    Bound(Field field, int sign, int[] partOf) {
        this.field = field;
        this.sign = sign;
        this.partOf = partOf;
        key = "bound." + field.key() + (sign > 0 ? ".high" : ".low");
        bounds = new double[1 + Arrays.stream(partOf).max().orElse(0)];
        forget();
    }

    void forget() {
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
    }

    /** Widens the bound at a node to a value. */
    void include(int node, double value) {
        bounds[partOf[node]] = Math.max(bounds[partOf[node]], sign * value);
    }

    /** Returns how far a value at a node is inside the bound. */
    double room(int node, double value) {
        return bounds[partOf[node]] - sign * value;
    }

    /** Follows the values at some nodes beyond the bound, as far as the largest push in their part explains them. */
    void follow(int[] beyond, IntToDoubleFunction value, IntToDoubleFunction push, IntStream sourced) {
        double[] reach = bounds.clone();
        Arrays.stream(beyond)
                .forEach(node -> reach[partOf[node]] =
                        Math.max(reach[partOf[node]], bounds[partOf[node]] + push.applyAsDouble(node)));
        sourced.forEach(node -> reach[partOf[node]] = Double.POSITIVE_INFINITY);
        Arrays.stream(beyond)
                .forEach(node -> include(node, sign * Math.min(reach[partOf[node]], sign * value.applyAsDouble(node))));
    }

    /** Returns how far a value at a node is beyond the bound or the field's own range. */
    double excess(int node, double value) {
        return sign * value - Math.min(bounds[partOf[node]], edge());
    }

    /** Notes a value that a step has left at a node. */
    void note(double time, int node, double value) {
        worst = excess(node, value) > sizeOf(worst)
                ? new Breach(time, bounds[partOf[node]], sign * value, node)
                : worst;
    }

    /** Describes the largest excess so far, if it is larger than a slack. */
    Optional<String> breach(double slack, Grid grid, BiFunction<Integer, Double, Double> valueAtNode, String remedy) {
        String cause = worst.bound > edge() + slack
                ? "the end of its range; an inflow or a source moves more water than the material can "
                        + (sign > 0 ? "hold" : "give")
                : "the bound that the initial state, the loads and the sources allow; " + remedy;
        return sizeOf(worst) <= slack
                ? Optional.empty()
                : Optional.of("the " + field.key() + " at " + grid.placeOf(worst.node) + " reaches "
                        + field.text(valueAtNode.apply(worst.node, sign * worst.extreme)) + " after "
                        + Durations.text(worst.time) + ", which is "
                        + field.differenceText(sizeOf(worst)) + (sign > 0 ? " above " : " below ")
                        + field.text(valueAtNode.apply(worst.node, sign * Math.min(worst.bound, edge()))) + ", "
                        + cause);
    }

    @Override
    public void save(Archive archive) {
        archive.put(key + ".parts", bounds);
        archive.put(key + ".worst", worst.time, worst.bound, worst.extreme, worst.node);
    }

    /** Earlier checkpoints have one bound for all parts, as the second of their numbers, and may have one more in the middle. */
    @Override
    public void restore(Archive archive) {
        if (archive.has(key)) {
            Arrays.fill(bounds, archive.get(key)[1]);
        }
        archive.fillIfSaved(key + ".parts", bounds);
        double[] saved = archive.get(key + ".worst");
        worst = new Breach(saved[0], saved[1], saved[saved.length - 2], (int) saved[saved.length - 1]);
    }

    boolean isSavedIn(Archive archive) {
        return archive.has(key + ".worst");
    }

    private double sizeOf(Breach breach) {
        return breach.extreme - Math.min(breach.bound, edge());
    }

    private double edge() {
        return sign > 0 ? field.range().high() : -field.range().low();
    }
}
