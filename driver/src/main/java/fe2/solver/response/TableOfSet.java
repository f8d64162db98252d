package fe2.solver.response;

import fe2.base.state.Archive;
import fe2.base.state.Resumable;
import fe2.formula.Separation;
import fe2.law.Field;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.solver.algebra.Parallel;
import java.io.Reader;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table of one field of one RVE. A factor that all conduits share stays out of it, which often saves an axis. Where
 * no table can serve, the points are solved one by one, as on the general path.
 */
final class TableOfSet implements Resumable {
    private static final int PIECE = 1024;

    /** A step that needs more refinements than this is beyond any table. */
    private static final int MOST_REFINEMENTS = 6;

    private final String name;
    private final PointSet set;
    private final double tolerance;
    private final SharedFactor factor;
    private final RveProblem problem;
    private final List<TableAxis> axes;

    /** The field of each axis, and the axis of each field or -1. */
    private final int[] fieldOf;

    private final int[] axisOf;

    /** The set's points that are there, with only the values along the axes. */
    private PointStates states;

    private final TableAudit audit;
    private final Map<List<Double>, double[][]> solved = new HashMap<>();
    private TensorTable committed;
    private TensorTable table;
    private int refinements;

    /**
     * NaN while the table serves. Then the error that it made in accepted steps, or zero if it was given up in time.
     */
    private double givenUpAt = Double.NaN;

    private double givenUpWhenCommitted = Double.NaN;

    /** Takes a name that is unique in a checkpoint. */
    TableOfSet(String name, PointSet set, Network network, double tolerance) {
        this.name = name;
        this.set = set;
        this.tolerance = tolerance;
        Separation parts = Separation.of(set.rve().conductivity(set.field())).withPositiveSites();
        factor = new SharedFactor(parts.byState(), set);
        List<Field> fields = set.rve().law().fields();
        List<Field> along = fields.stream()
                .filter(field -> parts.rest().variables().contains(field.value()))
                .toList();
        fieldOf = along.stream().mapToInt(fields::indexOf).toArray();
        axisOf = fields.stream().mapToInt(along::indexOf).toArray();
        axes = along.stream().map(field -> new TableAxis(field, parts.rest())).toList();
        problem = new RveProblem(set.rve().lattice(), network, parts.bySite().times(parts.rest()), Field.values(along));
        states = new PointStates(along.size(), 0);
        audit = new TableAudit(name, along);
        committed = new TensorTable(new double[along.size()][0], new double[0]);
        table = committed;
    }

    RveProblem problem() {
        return problem;
    }

    TableAudit audit() {
        return audit;
    }

    int knots() {
        return committed.data().length / committed.stride();
    }

    /** Takes in the states that the set has now. */
    void load() {
        factor.evaluate();
        states = states.count() == set.count() ? states : new PointStates(axes.size(), set.count());
        for (int point = 0; point < states.count(); point++) {
            for (int axis = 0; axis < fieldOf.length; axis++) {
                states.setValue(point, axis, set.states().value(point, fieldOf[axis]));
            }
        }
    }

    boolean covers() {
        return !isGivenUp()
                && IntStream.range(0, axes.size()).allMatch(axis -> {
                    DoubleSummaryStatistics range = range(axis);
                    return range.getCount() == 0
                            || (table.covers(axis, range.getMin()) && table.covers(axis, range.getMax()));
                });
    }

    /** Starts a table that also covers the points, if there can be one. */
    Optional<TableBuilder> extension(boolean tight) {
        List<NavigableSet<Double>> knots = IntStream.range(0, axes.size())
                .boxed()
                .flatMap(axis -> {
                    DoubleSummaryStatistics range = range(axis);
                    return axes.get(axis).extended(table.knots()[axis], range.getMin(), range.getMax(), tight).stream();
                })
                .toList();
        return isGivenUp() || knots.size() < axes.size()
                ? Optional.empty()
                : Optional.of(new TableBuilder(axes, knots, tolerance, solved));
    }

    /** Takes the outcome of a build. */
    void adopt(TableBuilder builder) {
        if (builder.state() == TableBuilder.State.DONE) {
            table = builder.table();
        } else if (builder.state() == TableBuilder.State.TOO_LARGE) {
            givenUpAt = 0;
        }
    }

    void interpolate() {
        audit.see(states);
        Parallel.ranges(states.count(), PIECE, (first, end) -> {
            TensorTable.Reader reader = table.new Reader();
            double[] values = new double[fieldOf.length];
            double[] slope = new double[PointFluxes.TENSOR];
            for (int point = first; point < end; point++) {
                for (int axis = 0; axis < values.length; axis++) {
                    values[axis] = states.value(point, axis);
                }
                reader.read(values);
                answer(point, reader.tensors, slope);
            }
        });
    }

    /** Returns the points with their gradients, to be solved without the table. */
    PointStates points() {
        for (int point = 0; point < states.count(); point++) {
            for (int axis = 0; axis < 3; axis++) {
                states.setGradient(point, axis, set.states().gradient(point, axis));
            }
        }
        return states;
    }

    void takeSolved(PointFluxes answers) {
        IntStream.range(0, states.count())
                .forEach(point -> set.fluxes()
                        .setProduct(point, answers, axisOf, factor.value(point), field -> factor.slope(point, field)));
    }

    List<TableAudit.Sample> samples() {
        return isGivenUp() || states.count() == 0
                ? List.of()
                : audit.samples(states).stream()
                        .filter(sample -> IntStream.range(0, axes.size())
                                .allMatch(axis ->
                                        table.covers(axis, sample.place().get(axis))))
                        .toList();
    }

    PointStates pointsAt(List<TableAudit.Sample> samples) {
        PointStates points = new PointStates(axes.size(), samples.size());
        for (int point = 0; point < samples.size(); point++) {
            for (int axis = 0; axis < axes.size(); axis++) {
                points.setValue(point, axis, samples.get(point).place().get(axis));
            }
        }
        return points;
    }

    /**
     * Returns the places at which the table misses fresh solves. A miss that accepted steps have shared ends the table.
     */
    List<List<Double>> misses(List<TableAudit.Sample> samples, PointFluxes fresh) {
        TensorTable.Reader reader = table.new Reader();
        double[] errors = IntStream.range(0, samples.size())
                .mapToDouble(
                        i -> fresh.isFinite(i) ? reader.error(samples.get(i).place(), fresh.tensor(i)) : 1)
                .toArray();
        int[] missed = IntStream.range(0, errors.length)
                .filter(i -> errors[i] > tolerance)
                .toArray();
        if (missed.length == 0) {
            audit.passed(errors);
            return List.of();
        }
        double shared = Arrays.stream(missed)
                .filter(i -> samples.get(i).usedBefore())
                .mapToDouble(i -> errors[i])
                .max()
                .orElse(0);
        refinements++;
        givenUpAt = shared > 0 || refinements > MOST_REFINEMENTS ? shared : givenUpAt;
        return Arrays.stream(missed).mapToObj(i -> samples.get(i).place()).toList();
    }

    /** Starts a table that has knots at the places that this one missed. */
    Optional<TableBuilder> refinement(List<List<Double>> misses) {
        List<NavigableSet<Double>> knots = IntStream.range(0, axes.size())
                .<NavigableSet<Double>>mapToObj(axis -> Stream.concat(
                                Arrays.stream(table.knots()[axis]).boxed(),
                                misses.stream().map(place -> place.get(axis)))
                        .collect(Collectors.toCollection(TreeSet::new)))
                .toList();
        return isGivenUp() || misses.isEmpty()
                ? Optional.empty()
                : Optional.of(new TableBuilder(axes, knots, tolerance, solved));
    }

    void commit() {
        committed = table;
        givenUpWhenCommitted = givenUpAt;
        refinements = 0;
        audit.commit();
    }

    void rollBack() {
        table = committed;
        refinements = 0;
        audit.rollBack();
    }

    /** Says why the table was given up, if it was. */
    Optional<String> warning() {
        String cause = givenUpAt > 0
                ? String.format(
                        Locale.ROOT,
                        "had an error of %.2g in a narrow range that earlier steps may have used",
                        givenUpAt)
                : "cannot reach its tolerance with a reasonable number of knots";
        return isGivenUp()
                ? Optional.of("the table for the " + set.field().key() + " " + cause
                        + ", so the run has turned to the general path")
                : Optional.empty();
    }

    @Override
    public void save(Archive archive) {
        audit.save(archive);
        archive.put(name + ".given-up", givenUpWhenCommitted);
        archive.put(name + ".data", committed.data());
        IntStream.range(0, axes.size())
                .forEach(axis -> archive.put(name + ".knots." + axis, committed.knots()[axis]));
    }

    @Override
    public void restore(Archive archive) {
        audit.restore(archive);
        givenUpAt = archive.has(name + ".given-up") ? archive.get(name + ".given-up")[0] : Double.NaN;
        givenUpWhenCommitted = givenUpAt;
        committed = new TensorTable(
                IntStream.range(0, axes.size())
                        .mapToObj(axis -> archive.get(name + ".knots." + axis))
                        .toArray(double[][]::new),
                archive.get(name + ".data"));
        table = committed;
    }

    private boolean isGivenUp() {
        return !Double.isNaN(givenUpAt);
    }

    private DoubleSummaryStatistics range(int axis) {
        return IntStream.range(0, states.count())
                .mapToDouble(point -> states.value(point, axis))
                .summaryStatistics();
    }

    /** The product rule for the shared factor and the table. */
    private void answer(int point, double[][] tensors, double[] slope) {
        double shared = factor.value(point);
        set.fluxes().setLinear(point, set.states(), shared, tensors[0]);
        for (int field = 0; field < axisOf.length; field++) {
            double sharedSlope = factor.slope(point, field);
            for (int i = 0; i < slope.length; i++) {
                slope[i] =
                        sharedSlope * tensors[0][i] + (axisOf[field] < 0 ? 0 : shared * tensors[1 + axisOf[field]][i]);
            }
            set.fluxes().setLinearSensitivity(point, field, set.states(), 1, slope);
        }
    }
}
