package fe2.solver.fem;

import fe2.lattice.Points;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Shape;
import fe2.model.values.Composite;
import fe2.model.values.Interval;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.MeshField;
import fe2.model.values.Site;
import fe2.model.values.Span;
import fe2.model.values.TimeRule;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Integrates a load times each shape function over one element or face. The element is cut along every switch of the load that runs
 * through it, and a piece is halved while a switch is curved in it, two rules disagree, or the load's bounds allow a peak that neither has
 * seen.
 */
final class Cubature {
    /** How often a piece of a line, a face or a solid may be halved. */
    private static final int[] MOST_HALVINGS = {0, 30, 16, 12};

    /** A switch is flat in a piece if its test leaves a linear function by less than this share of its range there. */
    private static final double FLAT = 0.005;

    /** Where a rule of degree two is this close, one of degree five has many more digits. */
    private static final double AGREEMENT = 1e-3;

    /** The points of a rule have seen a load if one of them has this share of the width of its bounds. */
    private static final double SEEN = 0.1;

    /** What is smaller by this factor does not count: a load beside its largest value, or a sliver beside its element. */
    private static final double NEGLIGIBLE = 1e-9;

    private final ElementType type;
    private final ElementMap map;
    private final TimeRule inTime;
    private final double from;
    private final double to;
    private final double largest;
    private final double[] shares;

    /** A difference between two rules that does not matter in any piece, since it is small beside the whole element. */
    private double slack;

    /** Whether any piece has been halved, which leaves fewer digits than flat cuts do. */
    private boolean halved;

    /** Takes the largest size that the load has anywhere, or zero if that is unknown. */
    Cubature(ElementType type, ElementMap map, TimeRule inTime, double largest) {
        this.type = type;
        this.map = map;
        this.inTime = inTime;
        this.largest = largest;
        from = inTime.span().first().probe();
        to = Math.max(from, inTime.span().last().probe());
        shares = new double[type.nodeCount()];
    }

    /** Takes the box around the element. Another program's field has no bounds but those of its whole file, so it gets the plain rule. */
    double[] shares(Load whole, Bounds box) {
        Load load = whole.pruned(from, to, inside(box));
        if (load.equals(Load.Constant.ZERO)) {
            return shares;
        }
        boolean plain = type.shape().dimension() == 0
                || !load.variesInSpace()
                || load.parts().anyMatch(MeshField.class::isInstance);
        List<Load> tests = plain ? List.of() : testsOf(load);
        if (!inTime.span().isInstant() && tests.stream().anyMatch(Load::variesInTime)) {
            return sharesWhileMoving(load, box);
        }
        List<ElementType.Basis> rough = plain ? List.of() : bases(type.shape().rule(2, 2));
        if (!tests.isEmpty()
                || !tryRule(load, type.finePoints(), rough, Optional.of(box).filter(any -> !plain))) {
            slack = AGREEMENT
                    / 30
                    * rough.stream()
                            .mapToDouble(basis -> map.measure(basis) * Math.abs(inTime.of(load, siteOf(basis))))
                            .sum();
            Simplex.filling(type.shape()).forEach(piece -> cut(load, piece, tests, 0));
        }
        return shares;
    }

    /** Returns the tests of the switches that depend on the place. Inner ones come first, so that an outer one sees no kink. */
    private static List<Load> testsOf(Load load) {
        return load.parts()
                .flatMap(part -> part instanceof Composite composite ? composite.test().stream() : Stream.empty())
                .filter(Load::variesInSpace)
                .distinct()
                .toList();
    }

    /** A switch that moves is cut where it is at each moment. That is smooth in time, except when it passes a corner. */
    private double[] sharesWhileMoving(Load load, Bounds box) {
        List<Locus> places = Stream.<Locus>concat(
                        Stream.of(Locus.of(box)),
                        IntStream.range(0, type.shape().cornerCount())
                                .mapToObj(corner -> siteOf(type.basis(type.node(corner)))))
                .toList();
        return inTime.of(
                load,
                places,
                moment -> {
                    Cubature now = new Cubature(type, map, new TimeRule(load, Span.at(moment), Locus.of(box)), largest);
                    double[] own = now.shares(load, box);
                    halved |= now.halved;
                    return own;
                },
                () -> halved ? 10 * AGREEMENT : 100 * NEGLIGIBLE);
    }

    private void cut(Load load, Simplex piece, List<Load> tests, int halvings) {
        if (tests.isEmpty()) {
            integrate(load, piece, halvings);
            return;
        }
        Load test = tests.get(0);
        List<Load> rest = tests.subList(1, tests.size());
        Interval bounds = test.over(from, from, inside(boxOf(piece))).value();
        if (bounds.low() > 0 || bounds.high() <= 0) {
            cut(load, piece, rest, halvings);
            return;
        }
        // From just inside the piece, since the test may jump where an inner switch has cut it.
        double[] centre = Points.mean(piece.corners());
        double middle = test.at(inTime.span().first(), siteOf(type.basis(centre)));
        ToDoubleFunction<double[]> valueAt = at -> middle
                + (test.at(
                                        inTime.span().first(),
                                        siteOf(type.basis(Points.plus(at, NEGLIGIBLE, Points.minus(centre, at)))))
                                - middle)
                        / (1 - NEGLIGIBLE);
        double[] values = piece.corners().stream().mapToDouble(valueAt).toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double bend = piece.edges()
                .mapToDouble(edge ->
                        Math.abs(valueAt.applyAsDouble(piece.on(edge, 0.5)) - (values[edge[0]] + values[edge[1]]) / 2))
                .reduce(Math.abs(middle - range.getAverage()), Math::max);
        if (bend > FLAT * (range.getMax() - range.getMin()) + NEGLIGIBLE * bounds.magnitude()
                && halvings < MOST_HALVINGS[piece.dimension()]) {
            piece.halves().forEach(half -> cut(load, half, tests, halvings + 1));
        } else {
            Arrays.setAll(
                    values,
                    corner -> Math.abs(values[corner]) < NEGLIGIBLE * (range.getMax() - range.getMin())
                            ? 0
                            : values[corner]);
            piece.cut(values).forEach(side -> cut(load, side, rest, halvings));
        }
    }

    /** A piece beside a slanting switch has both its sides in its box, so its bounds tell nothing. */
    private void integrate(Load whole, Simplex piece, int halvings) {
        halved |= halvings > 0;
        Bounds box = boxOf(piece);
        Load load = whole.pruned(from, to, inside(box));
        boolean last = halvings >= MOST_HALVINGS[piece.dimension()] || !load.variesInSpace();
        if (!load.equals(Load.Constant.ZERO)
                && !tryRule(
                        load,
                        bases(piece.rule(true)),
                        last ? List.of() : bases(piece.rule(false)),
                        Optional.of(box).filter(any -> !last && testsOf(load).isEmpty()))) {
            piece.halves().forEach(half -> integrate(load, half, halvings + 1));
        }
    }

    /** Adds what a rule gives, and returns true, unless a rougher rule or the bounds over a box put that in doubt. */
    private boolean tryRule(
            Load load, List<ElementType.Basis> rule, List<ElementType.Basis> rough, Optional<Bounds> box) {
        double uniform = load.variesInSpace() ? 0 : inTime.of(load, Site.ORIGIN);
        ToDoubleFunction<ElementType.Basis> valueAt =
                basis -> load.variesInSpace() ? inTime.of(load, siteOf(basis)) : uniform;
        double[] values = rule.stream().mapToDouble(valueAt).toArray();
        double[] sizes = rule.stream().mapToDouble(map::measure).toArray();
        double seconds = inTime.span().isInstant()
                ? 1
                : inTime.span().last().time() - inTime.span().first().time();
        double floor = NEGLIGIBLE * largest * seconds;
        double difference = IntStream.range(0, values.length)
                        .mapToDouble(q -> sizes[q] * values[q])
                        .sum()
                - rough.stream()
                        .mapToDouble(basis -> map.measure(basis) * valueAt.applyAsDouble(basis))
                        .sum();
        double size = IntStream.range(0, values.length)
                .mapToDouble(q -> sizes[q] * (AGREEMENT * Math.abs(values[q]) + floor))
                .sum();
        if ((!rough.isEmpty() && Math.abs(difference) > size + slack)
                || box.filter(own -> mayHidePeak(load, rule, own)).isPresent()) {
            return false;
        }
        for (int q = 0; q < values.length; q++) {
            for (int node = 0; node < shares.length; node++) {
                shares[node] += sizes[q] * values[q] * rule.get(q).values()[node];
            }
        }
        return true;
    }

    private boolean mayHidePeak(Load load, List<ElementType.Basis> rule, Bounds box) {
        return Stream.of(inTime.span().first(), inTime.span().last()).distinct().anyMatch(moment -> {
            double width = load.over(moment.probe(), moment.probe(), inside(box))
                    .value()
                    .width();
            DoubleSummaryStatistics seen = rule.stream()
                    .mapToDouble(basis -> load.at(moment, siteOf(basis)))
                    .summaryStatistics();
            return Double.isFinite(width)
                    && SEEN * width > Math.max(seen.getMax(), -seen.getMin()) + NEGLIGIBLE * largest;
        });
    }

    private List<ElementType.Basis> bases(List<Shape.Point> rule) {
        return rule.stream().map(type::basis).toList();
    }

    private Site siteOf(ElementType.Basis basis) {
        return new Site(map.position(basis));
    }

    private Bounds boxOf(Simplex piece) {
        return Bounds.around(piece.corners().stream()
                .map(corner -> map.position(type.basis(corner)))
                .toList());
    }

    /** Leaves out the rim of a box, so that a switch along an element's face does not run through it. */
    private static Locus inside(Bounds box) {
        double[] rim = Points.times(Points.minus(box.high(), box.low()), NEGLIGIBLE);
        return Locus.of(new Bounds(Points.plus(box.low(), 1, rim), Points.minus(box.high(), rim)));
    }
}
