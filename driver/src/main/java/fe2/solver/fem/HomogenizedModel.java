package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.lattice.Components;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Rve;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.Grid;
import fe2.solver.body.Monitor;
import fe2.solver.body.OwnOutflow;
import fe2.solver.body.Term;
import fe2.solver.response.PointLaw;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.PointStorage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The finite element model. */
public final class HomogenizedModel implements Discretization {
    /** Chooses how points answer. */
    public interface Answers {
        /** Returns the law of a field, if its fluxes cost too little to be kept. */
        Optional<PointLaw> law(Rve rve, Field field);

        /** Returns what answers for all the other fields. */
        PointResponse response(List<PointSet> sets);

        PointStorage storage(List<PointStorage.Group> groups);
    }

    private static final String TOO_FINE = "pipes.too-fine";

    private final Geometry geometry;
    private final Case model;
    private final Grid grid;
    private final Conduction conduction;
    private final Surfaces surfaces;
    private final LumpedVolumes lumped;
    private final PointStorage storage;
    private final List<PipeCooling> pipes;

    public HomogenizedModel(Case whole, Answers answers, PhaseClock clock) {
        geometry = new Geometry(whole);
        model = geometry.model;
        grid = geometry.grid();
        conduction = new Conduction(geometry, answers, clock);
        surfaces = new Surfaces(model);
        lumped = new LumpedVolumes(model);
        storage = answers.storage(lumped.stored);
        pipes = PipeCooling.all(geometry, conduction);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public NodePattern pattern() {
        return geometry.pattern;
    }

    @Override
    public List<Volumes> volumes() {
        return lumped.volumes;
    }

    @Override
    public PointStorage storage() {
        return storage;
    }

    @Override
    public void build(int lifts) {
        geometry.build(lifts);
        conduction.groups.countPoints();
    }

    @Override
    public Surface surface(int boundary, int field) {
        return surfaces.of(boundary, field, geometry.lifts());
    }

    @Override
    public Extent extent(int material, int lift) {
        return lumped.extent(material, lift);
    }

    @Override
    public List<Sample> samples(double[] point) {
        return geometry.locateAll(point).stream()
                .map(hit -> new Sample(
                        geometry.mesh.elements().get(hit.element()).nodes(),
                        hit.basis().values(),
                        model.materialOf()[hit.element()],
                        model.construction().liftOf()[hit.element()]))
                .toList();
    }

    /** The water of a pipe joins the parts that it runs through. */
    @Override
    public int[] parts(int field) {
        Components parts = new Components(grid.nodes());
        Stream.concat(
                        IntStream.range(0, model.materialOf().length)
                                .filter(model.having(model.fields().get(field)))
                                .mapToObj(element ->
                                        geometry.mesh.elements().get(element).nodes()),
                        pipes.stream().map(pipe -> pipe.nodes().toArray()))
                .forEach(nodes -> Arrays.stream(nodes).forEach(node -> parts.join(node, nodes[0])));
        int[] roots = IntStream.range(0, grid.nodes()).map(parts::root).toArray();
        int[] sizes = new int[roots.length];
        Arrays.stream(roots).forEach(root -> sizes[root]++);
        // A node without the field is a part of its own, which needs no number.
        int[] numbered =
                IntStream.range(0, sizes.length).filter(root -> sizes[root] > 1).toArray();
        return Arrays.stream(roots)
                .map(root -> Math.max(0, Arrays.binarySearch(numbered, root)))
                .toArray();
    }

    /** The pipes follow conduction, whose conductivities they need. */
    @Override
    public List<Term> terms() {
        return Stream.<Term>concat(Stream.of(conduction), pipes.stream()).toList();
    }

    /** Returns the mean over each element of the whole mesh. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        int[] first = geometry.subdivision.firstPiece();
        MeanFluxes fluxes = new MeanFluxes(
                conduction,
                geometry.pattern.numbering(),
                geometry.mesh.elements().size(),
                field,
                unknowns);
        return Parallel.setAll(
                new double[3 * grid.cells().size()],
                i -> i % 3 < grid.dimension() ? fluxes.over(first[i / 3], first[i / 3 + 1], i % 3) : 0);
    }

    @Override
    public List<Monitor> monitors() {
        return new MeshMonitors(geometry, conduction, pipes).all();
    }

    @Override
    public boolean differsFrom(Archive archive) {
        return conduction.differsFrom(archive);
    }

    @Override
    public OwnOutflow ownOutflow() {
        return conduction.edges.map(OwnOutflow.class::cast).orElse(OwnOutflow.UNKNOWN);
    }

    @Override
    public boolean confirm() {
        return conduction.confirm();
    }

    @Override
    public void commit() {
        conduction.commit();
        pipes.forEach(PipeCooling::commit);
    }

    @Override
    public void rollBack() {
        conduction.rollBack();
    }

    @Override
    public void save(Archive archive) {
        conduction.save(archive);
        archive.put(
                TOO_FINE,
                pipes.stream().mapToDouble(pipe -> pipe.wasTooFine ? 1 : 0).toArray());
    }

    @Override
    public void restore(Archive archive) {
        conduction.restore(archive);
        IntStream.range(0, archive.has(TOO_FINE) ? pipes.size() : 0)
                .forEach(i -> pipes.get(i).wasTooFine = archive.get(TOO_FINE)[i] > 0);
    }
}
