package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.Resumable;
import fe2.base.state.StepFailure;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.mesh.Mesh;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.SparseRows;
import fe2.solver.balance.Discretization;
import fe2.solver.balance.Potentials;
import fe2.solver.balance.Term;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the elements conduct. It asks a {@link PointResponse} for the fluxes, and cannot tell how they come about. */
final class Conduction implements Resumable {
    private static final String LIMITED = "limited";

    final IntegrationPoints points;
    final PointGroups groups;
    private final Mesh mesh;
    private final PhaseClock clock;
    private final Assembly assembly;
    private final OvershootLimiter limiter;
    private final PointResponse response;
    private final Potentials potentials;
    private final boolean split;

    /**
     * A first-order mesh is limited only once it has begun to overshoot, so that all others keep their plain equations.
     */
    private boolean limited;

    private boolean limitedWhenCommitted;

    /** Takes whether the case's elements are the pieces of second-order ones. */
    Conduction(
            Case model,
            boolean split,
            NodePattern pattern,
            Function<List<PointSet>, PointResponse> responses,
            PhaseClock clock) {
        this.split = split;
        this.clock = clock;
        mesh = model.mesh();
        points = new IntegrationPoints(mesh);
        groups = new PointGroups(model, points);
        assembly = new Assembly(mesh, points, groups, pattern);
        limiter = new OvershootLimiter(mesh, points, groups, pattern);
        potentials = new Potentials(model, mesh.position(), pattern.numbering());
        limited = split;
        response = responses.apply(groups.all());
    }

    Term within(DoubleFunction<Discretization.Corridor> corridor) {
        return new Term() {
            @Override
            public void addLosses(double[] values, double time, double[] losses) {
                groups.moveTo(time);
                assembly.interpolate(values);
                clock.run(PhaseClock.Phase.RVE, response::respond);
                assembly.addOutflow(losses);
                if (!Double.isFinite(Arrays.stream(losses).sum())) {
                    IntStream.range(0, points.count()).forEach(point -> requireAnswer(point));
                }
                if (limited) {
                    limiter.addOutflow(potentials.of(values), corridor.apply(time), losses);
                }
            }

            @Override
            public void addSlopes(SparseRows slopes) {
                assembly.addSlopes(slopes);
                if (limited) {
                    limiter.addSlopes(slopes);
                }
            }
        };
    }

    /** Returns a field's mean flux over a range of elements of one material, or zero if they lack the field now. */
    double[] meanFlux(int firstElement, int endElement, int field, double[] unknowns) {
        int own = groups.own(firstElement, field);
        double volume = Arrays.stream(points.volume, points.first[firstElement], points.first[endElement])
                .sum();
        double[] mean = new double[3];
        for (int point = points.first[firstElement]; own >= 0 && point < points.first[endElement]; point++) {
            double[] flux = assembly.fluxAt(unknowns, points.elementOf(point), point, own);
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                mean[axis] += points.volume[point] / volume * flux[axis];
            }
        }
        return mean;
    }

    /** The first release did not split second-order elements. */
    boolean differsFrom(Archive archive) {
        return split && !archive.has(LIMITED);
    }

    boolean confirm() {
        return clock.get(PhaseClock.Phase.RVE, response::confirm);
    }

    boolean limitOvershoot() {
        boolean was = limited;
        limited = true;
        return !was;
    }

    void commit() {
        limitedWhenCommitted = limited;
        clock.run(PhaseClock.Phase.RVE, response::commit);
    }

    void rollBack() {
        response.rollBack();
    }

    @Override
    public void save(Archive archive) {
        archive.put(LIMITED, limitedWhenCommitted ? 1 : 0);
        response.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        limited |= archive.has(LIMITED) && archive.get(LIMITED)[0] > 0;
        limitedWhenCommitted = limited;
        // Warm starts and tables only save work, so they may be lost with the points that they were made for.
        if (!differsFrom(archive)) {
            response.restore(archive);
        }
    }

    private void requireAnswer(int point) {
        int index = groups.indexOf[point];
        for (PointSet set : groups.setsAt(point)) {
            if (index < set.count() && !set.fluxes().isFinite(index)) {
                List<Field> fields = set.rve().law().fields();
                String values = IntStream.range(0, fields.size())
                        .mapToObj(field -> fields.get(field).key() + " "
                                + fields.get(field).text(set.states().value(index, field)))
                        .collect(Collectors.joining(", "));
                double[] gradient = IntStream.range(0, 3)
                        .mapToDouble(axis -> set.states().gradient(index, axis))
                        .toArray();
                throw new StepFailure((set.rve().isContinuum() ? "the law at " : "the RVE at ")
                        + Points.text(points.position(point), mesh.dimension()) + " m has no solution for " + values
                        + " and the " + set.field().key() + " gradient " + Points.text(gradient, mesh.dimension())
                        + " per m");
            }
        }
    }
}
