package fe2.model.values;

import java.util.List;
import java.util.stream.Stream;

/**
 * A value in time and space. It declares its events, which are the times at which it has a kink or a jump, and is smooth between them.
 * It can be bounded over any times and places, so nothing about it has to be guessed from samples.
 */
public interface Load {
    double at(Moment moment, Site site);

    /** Returns bounds for it between two times. */
    Enclosure over(double from, double to, Locus where);

    /** Returns the loads that it is made of. */
    default List<Load> operands() {
        return List.of();
    }

    default boolean variesInTime() {
        return operands().stream().anyMatch(Load::variesInTime);
    }

    default boolean variesInSpace() {
        return operands().stream().anyMatch(Load::variesInSpace);
    }

    /**
     * Returns its first event after one time, if that comes by another, and else any later time. An "if" that travels over a box has an
     * event where it enters the box, and one where it leaves.
     */
    default double nextEvent(double from, double to, Locus where) {
        double next = Double.POSITIVE_INFINITY;
        for (Load operand : operands()) {
            next = Math.min(next, operand.nextEvent(from, Math.min(to, next), where));
        }
        return next;
    }

    /** Returns whether its two limits at a time differ. */
    default boolean jumpsAt(double time, Locus where) {
        return operands().stream().anyMatch(operand -> operand.jumpsAt(time, where));
    }

    /**
     * Returns the longest step from a time that passes over no wave and no pulse, if that ends before the next event, which it
     * is given.
     */
    default double longestStep(double from, double to) {
        double longest = Double.POSITIVE_INFINITY;
        for (Load operand : operands()) {
            longest = Math.min(longest, operand.longestStep(from, Math.min(to, from + longest)));
        }
        return longest;
    }

    /** Returns its integral between two times, which is exact but for rounding. */
    default double integral(double from, double to, Site site) {
        return new TimeRule(this, Span.between(from, to), site).of(this, site);
    }

    /** Returns it without the switches that stay on one side between two times, everywhere in a box. */
    default Load pruned(double from, double to, Locus where) {
        return this;
    }

    /** Returns it as a sum of products. */
    default List<Summand> summands() {
        return Summand.whole(this);
    }

    /** Returns it and all that it is made of, the inner parts first. */
    default Stream<Load> parts() {
        return Stream.concat(operands().stream().flatMap(Load::parts), Stream.of(this));
    }

    /** A value that never changes. */
    record Constant(double value) implements Load {
        public static final Load ZERO = new Constant(0);
        public static final Load ONE = new Constant(1);

        @Override
        public double at(Moment moment, Site site) {
            return value;
        }

        @Override
        public Enclosure over(double from, double to, Locus where) {
            return Enclosure.level(Interval.of(value));
        }

        @Override
        public double integral(double from, double to, Site site) {
            return value * (to - from);
        }
    }

    /** The position along an axis. */
    record Coordinate(int axis) implements Load {
        @Override
        public double at(Moment moment, Site site) {
            return site.position()[axis];
        }

        @Override
        public Enclosure over(double from, double to, Locus where) {
            return Enclosure.level(where.along(axis));
        }

        @Override
        public boolean variesInSpace() {
            return true;
        }
    }

    /** The time itself. */
    record Clock() implements Load {
        @Override
        public double at(Moment moment, Site site) {
            return moment.time();
        }

        @Override
        public Enclosure over(double from, double to, Locus where) {
            return new Enclosure(new Interval(from, to), Interval.ONE, Interval.ZERO);
        }

        @Override
        public boolean variesInTime() {
            return true;
        }
    }
}
