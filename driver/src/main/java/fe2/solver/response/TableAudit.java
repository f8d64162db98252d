package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.law.Field;
import fe2.rve.PointStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the places at which a table is compared with fresh solves before a step is accepted. Each axis is cut into
 * narrow bands, and a point is audited whenever it is the first to enter one. So no step is accepted on a part of the
 * table that has not been audited. A few random points are added now and then.
 */
final class TableAudit implements Resumable {

    private static final int MOST_BANDS = 1 << 20;
    private static final int RANDOM_POINTS = 32;

    /** Random points are audited at steps 1, 2, 4 and so on, and then at this interval. */
    private static final int INTERVAL = 64;

    /** A place to audit, and whether accepted steps have already used the table around it. */
    record Sample(List<Double> place, boolean usedBefore) {}

    private final String name;
    private final List<Field> axes;
    private final BitSet[] audited;
    private final BitSet[] entered;
    private final List<Sample> waiting = new ArrayList<>();
    private long steps;
    private long points;
    private double largestError;
    private long trialPoints;
    private double trialError;

    TableAudit(String name, List<Field> axes) {
        this.name = name;
        this.axes = axes;
        audited = axes.stream().map(axis -> new BitSet()).toArray(BitSet[]::new);
        entered = axes.stream().map(axis -> new BitSet()).toArray(BitSet[]::new);
    }

    /** Notes the points of an evaluation, with their values along the axes. */
    void see(PointStates states) {
        for (int axis = 0; axis < axes.size(); axis++) {
            double width = TableScale.of(axes.get(axis)).bandWidth();
            for (int point = 0; point < states.count(); point++) {
                int band = band(axes.get(axis), states.value(point, axis), width);
                if (!audited[axis].get(band) && !entered[axis].get(band)) {
                    entered[axis].set(band);
                    waiting.add(new Sample(placeOf(states, point), false));
                }
            }
        }
    }

    /** Returns the places for the step that ends with some points. */
    List<Sample> samples(PointStates states) {
        long step = steps + 1;
        int random = Long.bitCount(step) == 1 || step % INTERVAL == 0 ? RANDOM_POINTS : 0;
        return Stream.concat(
                        waiting.stream(),
                        new SplittableRandom(step)
                                .ints(random, 0, states.count())
                                .mapToObj(point -> new Sample(
                                        placeOf(states, point),
                                        IntStream.range(0, axes.size())
                                                .allMatch(axis -> audited[axis].get(band(
                                                        axes.get(axis),
                                                        states.value(point, axis),
                                                        TableScale.of(axes.get(axis))
                                                                .bandWidth()))))))
                .toList();
    }

    /** Notes the errors of an audit that was passed. */
    void passed(double[] errors) {
        trialPoints = errors.length;
        trialError = Arrays.stream(errors).max().orElse(0);
    }

    void commit() {
        // The initial state is committed without an audit, so what it has entered waits for the first step.
        if (trialPoints == 0 && !waiting.isEmpty()) {
            rollBack();
            return;
        }
        IntStream.range(0, axes.size()).forEach(axis -> audited[axis].or(entered[axis]));
        steps++;
        points += trialPoints;
        largestError = Math.max(largestError, trialError);
        rollBack();
    }

    void rollBack() {
        Stream.of(entered).forEach(BitSet::clear);
        waiting.clear();
        passed(new double[0]);
    }

    long points() {
        return points;
    }

    double largestError() {
        return largestError;
    }

    @Override
    public void save(Archive archive) {
        archive.put(name + ".audit", (double) steps, (double) points, largestError);
        IntStream.range(0, axes.size())
                .forEach(axis -> archive.put(
                        name + ".audited." + axis,
                        audited[axis].stream().asDoubleStream().toArray()));
    }

    @Override
    public void restore(Archive archive) {
        PrimitiveIterator.OfDouble saved =
                Arrays.stream(archive.get(name + ".audit")).iterator();
        steps = (long) saved.nextDouble();
        points = (long) saved.nextDouble();
        largestError = saved.nextDouble();
        for (int axis = 0; axis < axes.size() && archive.has(name + ".audited." + axis); axis++) {
            Arrays.stream(archive.get(name + ".audited." + axis))
                    .mapToInt(band -> (int) band)
                    .forEach(audited[axis]::set);
        }
    }

    private List<Double> placeOf(PointStates states, int point) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> states.value(point, axis))
                .toList();
    }

    /** Negative values get the odd numbers. */
    private static int band(Field field, double value, double width) {
        double size = TableScale.of(field).isRelative() ? StrictMath.log1p(Math.abs(value)) : Math.abs(value);
        return 2 * (int) Math.min(MOST_BANDS, size / width) + (value < 0 ? 1 : 0);
    }
}
