package fe2.solver.response;

import fe2.formula.Formula;
import fe2.formula.Kinks;
import fe2.law.Field;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the first knots along one field: a ladder of anchors around its reference value, and the law's own kinks. */
final class TableAxis {

    private static final int MOST_DOUBLINGS = 40;

    /** The slope has two values at a kink, so it gets a knot on either side, this share of the field's size away. */
    private static final double BESIDE = 1e-10;

    private final Field field;
    private final Kinks kinks;
    private final NavigableSet<Double> anchors = new TreeSet<>();

    TableAxis(Field field, Formula conductivity) {
        this.field = field;
        kinks = new Kinks(conductivity, field.value());
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            double distance = firstInterval() * ((1L << doubling) - 1);
            anchors.addAll(List.of(field.reference() - distance, field.reference() + distance));
        }
        // Many laws end or are singular at the lower end of the range, so the anchors close in on it by halves.
        double end = field.range().low();
        if (Double.isFinite(end)) {
            double lowest = Objects.requireNonNull(anchors.higher(end)) - end;
            IntStream.rangeClosed(1, 10).forEach(halving -> anchors.add(end + lowest / (1 << halving)));
            anchors.add(end);
        }
    }

    /**
     * Returns the old knots and those that take them over a range, or nothing if that is beyond all anchors.
     *
     * @param tight whether the knots end with the range, since the law has no solution at the next anchor
     */
    Optional<NavigableSet<Double>> extended(double[] old, double low, double high, boolean tight) {
        NavigableSet<Double> knots = Arrays.stream(old).boxed().collect(Collectors.toCollection(TreeSet::new));
        Double first = anchors.floor(low);
        Double last = anchors.ceiling(high);
        if (first == null || last == null) {
            return Optional.empty();
        }
        if (knots.isEmpty() || low < knots.first()) {
            knots.add(tight ? low : first);
        }
        if (high > knots.last()) {
            knots.add(tight ? high : last);
        }
        if (knots.size() == 1) {
            knots.add(
                    tight ? low - 1e-6 * firstInterval() : Objects.requireNonNullElse(anchors.lower(first), first - 1));
        }
        NavigableSet<Double> ladder = new TreeSet<>(anchors.subSet(knots.first(), true, knots.last(), true));
        ladder.addAll(List.of(knots.first(), knots.last()));
        knots.addAll(ladder);
        // A kink may lie on the very end, as that at saturation does.
        ladder.addAll(List.of(ladder.first() - margin(ladder.first()), ladder.last() + margin(ladder.last())));
        for (double kink : kinks.among(ladder)) {
            for (double knot : new double[] {kink - margin(kink), kink + margin(kink)}) {
                if (knot > knots.first()
                        && knot < knots.last()
                        && knots.subSet(knot - margin(kink) / 4, knot + margin(kink) / 4)
                                .isEmpty()) {
                    knots.add(knot);
                }
            }
        }
        return Optional.of(knots);
    }

    /** Returns the knots and the middles of their intervals, except of those that only step over a kink. */
    NavigableSet<Double> halved(NavigableSet<Double> knots) {
        NavigableSet<Double> finer = new TreeSet<>(knots);
        for (double knot : knots.headSet(knots.last())) {
            double next = Objects.requireNonNull(knots.higher(knot));
            if (next - knot > 3 * margin(knot)) {
                finer.add((knot + next) / 2);
            }
        }
        return finer;
    }

    private double margin(double value) {
        return BESIDE * Math.max(Math.abs(value), firstInterval());
    }

    private double firstInterval() {
        return TableScale.of(field).firstInterval();
    }
}
