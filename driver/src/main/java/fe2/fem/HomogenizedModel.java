package fe2.fem;

import fe2.algebra.NodePattern;
import fe2.algebra.SparseRows;
import fe2.balance.Discretization;
import fe2.balance.Grid;
import fe2.lattice.Points;
import fe2.mesh.Element;
import fe2.mesh.ElementMap;
import fe2.mesh.Locator;
import fe2.mesh.Mesh;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Rve;
import fe2.response.PointResponse;
import fe2.response.PointSet;
import fe2.response.PointStorage;
import fe2.state.Archive;
import fe2.state.PhaseClock;
import fe2.state.StepFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The finite element model. It asks a {@link PointResponse} for the fluxes, and cannot tell how they come about. */
public final class HomogenizedModel implements Discretization {
    /** Chooses how points answer. */
    public interface Answers {
        PointResponse response(List<PointSet> sets);

        /** Takes a name that is unique in a checkpoint. */
        PointStorage storage(String name, Rve rve, int points);
    }

    private final Case model;
    private final Mesh mesh;
    private final PhaseClock clock;
    private final Grid grid;
    private final NodePattern pattern;
    private final IntegrationPoints points;
    private final PointGroups groups;
    private final Assembly assembly;
    private final PointResponse response;
    private final List<Volumes> volumes = new ArrayList<>();
    private final Locator locator;

    public HomogenizedModel(Case model, Answers answers, PhaseClock clock) {
        this.model = model;
        this.clock = clock;
        mesh = model.mesh();
        grid = new Grid(mesh.dimension(), mesh.position(), mesh.elements(), model.materialOf());
        pattern = new NodePattern(NodalMeasures.couplings(mesh), model.fields().size());
        points = new IntegrationPoints(mesh);
        groups = new PointGroups(model, points);
        assembly = new Assembly(mesh, points, groups, pattern);
        response = answers.response(groups.all());
        locator = new Locator(mesh);
        IntStream.range(0, model.materials().size()).forEach(material -> addVolumes(material, answers));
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
    public Surface surface(String boundary) {
        double[] areas =
                NodalMeasures.sum(mesh, mesh.boundaries().getOrDefault(boundary, List.of()), ElementMap::integrals);
        int[] nodes = NodalMeasures.reached(areas);
        return new Surface(nodes, NodalMeasures.pick(areas, nodes));
    }

    @Override
    public Optional<Sample> sample(double[] point) {
        return locator.find(point)
                .map(hit -> new Sample(
                        mesh.elements().get(hit.element()).nodes(),
                        hit.basis().values(),
                        model.materialOf()[hit.element()]));
    }

    @Override
    public double[] outflow(double[] unknowns) {
        assembly.interpolate(unknowns);
        clock.run(PhaseClock.Phase.RVE, response::respond);
        double[] outflow = assembly.outflow();
        if (!Double.isFinite(Arrays.stream(outflow).sum())) {
            IntStream.range(0, points.count()).forEach(this::requireAnswer);
        }
        return outflow;
    }

    @Override
    public void slopes(SparseRows matrix) {
        assembly.slopes(matrix);
    }

    /** Returns the mean over each element, with each point's flux moved along its tangents to the given unknowns. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        double[] flux = new double[3 * mesh.elements().size()];
        double[] state = new double[4];
        for (int element = 0; element < mesh.elements().size(); element++) {
            double volume = Arrays.stream(points.volume, points.first[element], points.first[element + 1])
                    .sum();
            for (int point = points.first[element]; point < points.first[element + 1]; point++) {
                PointSet set = groups.sets[groups.groupOf[point]][field];
                int index = groups.indexOf[point];
                double share = points.volume[point] / volume;
                for (int other = 0; other < pattern.fields(); other++) {
                    assembly.stateAt(unknowns, element, point, other, state);
                    for (int i = 0; i < mesh.dimension(); i++) {
                        double part = set.fluxes().sensitivity(index, other, i)
                                * (state[0] - set.states().value(index, other));
                        for (int j = 0; j < 3 && other == field; j++) {
                            part -= set.fluxes().conductivity(index, i, j)
                                    * (state[1 + j] - set.states().gradient(index, j));
                        }
                        flux[3 * element + i] +=
                                share * (part + (other == field ? set.fluxes().flux(index, i) : 0));
                    }
                }
            }
        }
        return flux;
    }

    @Override
    public void commit() {
        clock.run(PhaseClock.Phase.RVE, response::commit);
    }

    @Override
    public void rollBack() {
        response.rollBack();
    }

    @Override
    public void save(Archive archive) {
        response.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        response.restore(archive);
    }

    /** Storage is lumped, so its points are the nodes: a consistent matrix would overshoot at a drying front. */
    private void addVolumes(int number, Answers answers) {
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
            PointStorage storage = answers.storage(
                    "ages." + volumes.size(), material.realizations().get(realization), nodes.length);
            volumes.add(new Volumes(
                    number, nodes, NodalMeasures.pick(lumped, nodes), NodalMeasures.pick(forSource, nodes), storage));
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
