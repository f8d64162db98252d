package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.base.state.StepFailure;
import fe2.lattice.Points;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Subdivision;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.SparseRows;
import fe2.solver.balance.Discretization;
import fe2.solver.balance.Grid;
import fe2.solver.balance.Monitor;
import fe2.solver.balance.Term;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.PointStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The finite element model. It asks a {@link PointResponse} for the fluxes, and cannot tell how they come about. */
public final class HomogenizedModel implements Discretization {
    /** Chooses how points answer. */
    public interface Answers {
        PointResponse response(List<PointSet> sets);

        PointStorage storage(List<PointStorage.Group> groups);
    }

    private static final String LIMITED = "limited";

    private final Subdivision subdivision;

    /** The case on the elements that the equations are written on. */
    private final Case model;

    private final Mesh mesh;
    private final PhaseClock clock;
    private final Grid grid;
    private final NodePattern pattern;
    private final IntegrationPoints points;
    private final PointGroups groups;
    private final Assembly assembly;
    private final OvershootLimiter limiter;
    private final PointResponse response;
    private final List<Volumes> volumes = new ArrayList<>();
    private final PointStorage storage;
    private final Locator locator;

    /**
     * A first-order mesh is limited only once it has begun to overshoot, so that all others keep their plain equations.
     */
    private boolean limited;

    private boolean limitedWhenCommitted;

    public HomogenizedModel(Case whole, Answers answers, PhaseClock clock) {

        this.clock = clock;
        subdivision = whole.subdivision();
        model = whole.on(subdivision);
        mesh = model.mesh();
        grid = new Grid(mesh.dimension(), mesh.position(), whole.mesh().elements(), whole.materialOf());
        pattern = new NodePattern(NodalMeasures.couplings(mesh), model.fields().size());
        points = new IntegrationPoints(mesh);
        groups = new PointGroups(model, points);
        assembly = new Assembly(mesh, points, groups, pattern);
        limiter = new OvershootLimiter(mesh, points, groups, pattern);
        limited = subdivision.splitsAny();
        response = answers.response(groups.all());
        locator = new Locator(whole.mesh());
        List<PointStorage.Group> stored = new ArrayList<>();
        IntStream.range(0, model.materials().size()).forEach(material -> addVolumes(material, stored));
        storage = answers.storage(stored);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public NodePattern pattern() {
        return pattern;
    }

    @Override
    public List<Volumes> volumes() {
        return volumes;
    }

    @Override
    public PointStorage storage() {
        return storage;
    }

    @Override
    public Surface surface(int boundary, int field) {
        return Surfaces.of(
                mesh,
                mesh.boundaries().getOrDefault(model.boundaries().get(boundary).name(), List.of()));
    }

    @Override
    public Optional<Sample> sample(double[] point) {
        return locator.find(point)
                .map(hit -> subdivision.locate(hit, point))
                .map(hit -> new Sample(
                        mesh.elements().get(hit.element()).nodes(),
                        hit.basis().values(),
                        model.materialOf()[hit.element()]));
    }

    @Override
    public Term conduction(DoubleFunction<Corridor> corridor) {
        return new Term() {
            @Override
            public void addLosses(double[] values, double time, double[] losses) {
                assembly.interpolate(values);
                clock.run(PhaseClock.Phase.RVE, response::respond);
                assembly.addOutflow(losses);
                if (!Double.isFinite(Arrays.stream(losses).sum())) {
                    IntStream.range(0, points.count()).forEach(point -> requireAnswer(point));
                }
                if (limited) {
                    limiter.addOutflow(values, corridor.apply(time), losses);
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

    /** Returns the mean over each element of the whole mesh. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        double[] flux = new double[3 * grid.cells().size()];
        for (int cell = 0; cell < grid.cells().size(); cell++) {
            int first = points.first[subdivision.firstPiece()[cell]];
            int end = points.first[subdivision.firstPiece()[cell + 1]];
            double volume = Arrays.stream(points.volume, first, end).sum();
            for (int point = first; point < end; point++) {
                double[] own = assembly.fluxAt(unknowns, points.elementOf(point), point, field);
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    flux[3 * cell + axis] += points.volume[point] / volume * own[axis];
                }
            }
        }
        return flux;
    }

    /** Second-order elements are judged by their pieces, also in a steady state. */
    @Override
    public List<Monitor> monitors() {
        Subdivision further = subdivision.splitsAny() ? Subdivision.none(mesh) : Subdivision.of(mesh);
        Case pieces = model.on(further);
        int[] elementOf =
                further.inherited(IntStream.range(0, mesh.elements().size()).toArray());
        GradientErrors errors = new GradientErrors(
                pieces, further.splitsAny() ? new IntegrationPoints(pieces.mesh()) : points, pattern.numbering());
        Neighbours neighbours = new Neighbours(pieces.mesh());
        Map<String, Integer> probes = new LinkedHashMap<>();
        model.output()
                .probes()
                .forEach((name, point) -> probes.put(
                        name,
                        further.locate(subdivision.locate(locator.find(point).orElseThrow(), point), point)
                                .element()));
        return IntStream.range(0, pattern.fields())
                .<Monitor>mapToObj(field -> new MeshMonitor(
                        pieces,
                        model.fields().get(field),
                        pattern.numbering(),
                        neighbours,
                        probes,
                        unknowns -> errors.of(
                                unknowns, field, piece -> groups.steepness(points, elementOf[piece], field, field))))
                .toList();
    }

    /** The first release did not split second-order elements. */
    @Override
    public boolean differsFrom(Archive archive) {
        return subdivision.splitsAny() && !archive.has(LIMITED);
    }

    @Override
    public boolean confirm() {
        return clock.get(PhaseClock.Phase.RVE, response::confirm);
    }

    @Override
    public boolean limitOvershoot() {
        boolean was = limited;
        limited = true;
        return !was;
    }

    @Override
    public void commit() {
        limitedWhenCommitted = limited;
        clock.run(PhaseClock.Phase.RVE, response::commit);
    }

    @Override
    public void rollBack() {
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

    /** Storage is lumped, so its points are the nodes: a consistent matrix would overshoot at a drying front. */
    private void addVolumes(int number, List<PointStorage.Group> stored) {
        Material material = model.materials().get(number);
        List<Element> elements = IntStream.range(0, model.materialOf().length)
                .filter(e -> model.materialOf()[e] == number)
                .mapToObj(mesh.elements()::get)
                .toList();
        double[] lumped = NodalMeasures.sum(mesh, elements, ElementMap::lumpedVolumes);
        // In time, a source must be lumped as the storage is, or a uniform one would not warm a body uniformly.
        double[] forSource =
                model.timing().isSteady() ? NodalMeasures.sum(mesh, elements, ElementMap::integrals) : lumped;
        Map<Integer, List<Integer>> byRealization = Arrays.stream(NodalMeasures.reached(lumped))
                .boxed()
                .collect(Collectors.groupingBy(material::realizationAt, TreeMap::new, Collectors.toList()));
        byRealization.forEach((realization, members) -> {
            int[] nodes = members.stream().mapToInt(Integer::intValue).toArray();
            stored.add(new PointStorage.Group(
                    "ages." + volumes.size(), material.realizations().get(realization), nodes.length));
            volumes.add(new Volumes(
                    number, nodes, NodalMeasures.pick(lumped, nodes), NodalMeasures.pick(forSource, nodes)));
        });
    }

    private void requireAnswer(int point) {
        int index = groups.indexOf[point];
        for (PointSet set : groups.sets[groups.groupOf[point]]) {
            if (!set.fluxes().isFinite(index)) {
                String values = IntStream.range(0, pattern.fields())
                        .mapToObj(field -> model.fields().get(field).key() + " "
                                + model.fields().get(field).text(set.states().value(index, field)))
                        .collect(Collectors.joining(", "));
                double[] gradient = IntStream.range(0, 3)
                        .mapToDouble(axis -> set.states().gradient(index, axis))
                        .toArray();
                throw new StepFailure("the RVE at " + Points.text(points.position(point), mesh.dimension())
                        + " m has no solution for " + values + " and the "
                        + set.field().key() + " gradient " + Points.text(gradient, mesh.dimension()) + " per m");
            }
        }
    }
}
