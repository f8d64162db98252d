package fe2.response;

import fe2.algebra.Parallel;
import fe2.formula.Separation;
import fe2.law.Field;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.state.Archive;
import java.io.Reader;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * For a flux that is linear in the gradient: the tensor as a table of the field values, built on demand from real
 * RVE solves and never extrapolated. A factor that all conduits share stays out of the table, which often saves an
 * axis. Every few steps, some of the points are solved afresh to audit it.
 */
public final class TabulatedResponse implements PointResponse {
    private static final int PIECE = 1024;
    private static final int AUDITED_POINTS = 32;
    /** Audits come at steps 1, 2, 4 and so on, and then at this interval. */
    private static final int AUDIT_INTERVAL = 64;

    private final String name;
    private final PointSet set;
    private final SharedFactor factor;
    /** The field of each axis, and the axis of each field or -1. */
    private final int[] fieldOf;

    private final int[] axisOf;
    private final TableBuilder builder;
    private TensorTable committed;
    private TensorTable table;
    private long commits;
    private long auditedPoints;
    private double largestError;

    /** Takes a name that is unique in a checkpoint, and a way to solve any number of points of a problem. */
    public TabulatedResponse(
            String name,
            PointSet set,
            Network network,
            double tolerance,
            Function<RveProblem, Function<PointStates, PointFluxes>> solvers) {
        this.name = name;
        this.set = set;
        Separation parts = Separation.of(set.rve().conductivity(set.field())).withPositiveSites();
        factor = new SharedFactor(parts.byState(), set);
        List<Field> fields = set.rve().law().fields();
        List<Field> axes = fields.stream()
                .filter(field -> parts.rest().variables().contains(field.value()))
                .toList();
        fieldOf = axes.stream().mapToInt(fields::indexOf).toArray();
        axisOf = fields.stream().mapToInt(axes::indexOf).toArray();
        builder = new TableBuilder(
                axes,
                tolerance,
                solvers.apply(new RveProblem(
                        set.rve().lattice(), network, parts.bySite().times(parts.rest()), Field.values(axes))));
        committed = new TensorTable(new double[axes.size()][0], new double[0]);
        table = committed;
    }

    @Override
    public void respond() {
        cover();
        factor.evaluate();
        Parallel.ranges(set.states().count(), PIECE, (first, end) -> {
            TensorTable.Reader reader = table.new Reader();
            double[] values = new double[fieldOf.length];
            double[] slope = new double[PointFluxes.TENSOR];
            for (int point = first; point < end; point++) {
                for (int axis = 0; axis < values.length; axis++) {
                    values[axis] = set.states().value(point, fieldOf[axis]);
                }
                reader.read(values);
                answer(point, reader.tensors, slope);
            }
        });
    }

    @Override
    public void commit() {
        committed = table;
        commits++;
        if (table.data().length > 0 && (Long.bitCount(commits) == 1 || commits % AUDIT_INTERVAL == 0)) {
            List<List<Double>> places = new SplittableRandom(commits)
                    .ints(AUDITED_POINTS, 0, set.states().count())
                    .mapToObj(point -> Arrays.stream(fieldOf)
                            .mapToObj(field -> set.states().value(point, field))
                            .toList())
                    .toList();
            largestError = Math.max(largestError, builder.audit(table, places));
            auditedPoints += places.size();
        }
    }

    @Override
    public void rollBack() {
        table = committed;
    }

    public int knots() {
        return committed.data().length / committed.stride();
    }

    public long auditedPoints() {
        return auditedPoints;
    }

    /** Returns the largest error that an audit has found, relative to the tensor's largest entry. */
    public double largestError() {
        return largestError;
    }

    @Override
    public void save(Archive archive) {
        archive.put(name + ".audit", (double) commits, (double) auditedPoints, largestError);
        archive.put(name + ".data", committed.data());
        IntStream.range(0, fieldOf.length)
                .forEach(axis -> archive.put(name + ".knots." + axis, committed.knots()[axis]));
    }

    @Override
    public void restore(Archive archive) {
        double[] audit = archive.get(name + ".audit");
        commits = (long) audit[0];
        auditedPoints = (long) audit[1];
        largestError = audit[2];
        committed = new TensorTable(
                IntStream.range(0, fieldOf.length)
                        .mapToObj(axis -> archive.get(name + ".knots." + axis))
                        .toArray(double[][]::new),
                archive.get(name + ".data"));
        table = committed;
    }

    private void cover() {
        double[] low = new double[fieldOf.length];
        double[] high = new double[fieldOf.length];
        for (int axis = 0; axis < low.length; axis++) {
            int field = fieldOf[axis];
            DoubleSummaryStatistics range = IntStream.range(0, set.states().count())
                    .mapToDouble(point -> set.states().value(point, field))
                    .summaryStatistics();
            low[axis] = range.getMin();
            high[axis] = range.getMax();
        }
        if (!IntStream.range(0, low.length)
                .allMatch(axis -> table.covers(axis, low[axis]) && table.covers(axis, high[axis]))) {
            table = builder.covering(table, low, high);
        }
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
