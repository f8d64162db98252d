package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Pipe;
import fe2.model.Rve;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Subdivision;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Parallel;
import fe2.solver.balance.Discretization;
import fe2.solver.balance.Grid;
import fe2.solver.balance.Monitor;
import fe2.solver.balance.Potentials;
import fe2.solver.balance.SuctionView;
import fe2.solver.balance.Term;
import fe2.solver.balance.Totals;
import fe2.solver.response.PointLaw;
import fe2.solver.response.PointResponse;
import fe2.solver.response.PointSet;
import fe2.solver.response.PointStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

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

    private final Subdivision subdivision;

    /** The case on the elements that the equations are written on. */
    private final Case model;

    private final Mesh mesh;
    private final Grid grid;
    private final NodePattern pattern;
    private final Neighbours neighbours;
    private final Conduction conduction;
    private final Surfaces surfaces;
    private final List<Volumes> volumes = new ArrayList<>();
    private final PointStorage storage;
    private final Locator locator;
    private final List<PipeCooling> pipes = new ArrayList<>();

    public HomogenizedModel(Case whole, Answers answers, PhaseClock clock) {
        subdivision = whole.subdivision();
        model = whole.on(subdivision);
        mesh = model.mesh();
        grid = new Grid(
                mesh.dimension(),
                mesh.position(),
                whole.mesh().elements(),
                whole.materialOf(),
                whole.construction().liftOf());
        neighbours = new Neighbours(mesh);
        pattern = new NodePattern(neighbours.couplings(), model.fields().size());
        conduction = new Conduction(model, subdivision.splitsAny(), pattern, neighbours, answers, clock);
        surfaces = new Surfaces(model, neighbours);
        locator = new Locator(whole.mesh());
        List<PointStorage.Group> stored = new ArrayList<>();
        int[][] byLift = model.construction().elementsByLift();
        for (int lift = 0; lift < byLift.length; lift++) {
            for (int material = 0; material < model.materials().size(); material++) {
                addVolumes(material, lift, byLift[lift], stored);
            }
        }
        storage = answers.storage(stored);
        Totals totals = new Totals(model, pattern.numbering());
        int temperature = model.fields().indexOf(Field.TEMPERATURE);
        PipeResistances resistances = new PipeResistances(mesh, neighbours, point -> locate(point));
        PipeSurroundings surroundings = new PipeSurroundings(model.pipes(), conduction, subdivision, temperature);
        for (Pipe pipe : model.pipes()) {
            for (Pipe.Circuit circuit : pipe.circuits()) {
                pipes.add(new PipeCooling(
                        pipe,
                        circuit,
                        resistances.of(pipe, circuit),
                        pattern.numbering(),
                        temperature,
                        totals.pipe(model.pipes().indexOf(pipe)),
                        surroundings::conductivityAround));
            }
        }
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
    public void build(int lifts) {
        conduction.groups.build(lifts);
    }

    @Override
    public Surface surface(int boundary, int field) {
        return surfaces.of(boundary, field, conduction.groups.lifts());
    }

    @Override
    public Optional<Sample> sample(double[] point) {
        return locate(point)
                .map(hit -> new Sample(
                        mesh.elements().get(hit.element()).nodes(),
                        hit.basis().values(),
                        model.materialOf()[hit.element()],
                        model.construction().liftOf()[hit.element()]));
    }

    /** The pipes follow conduction, whose conductivities they need. */
    @Override
    public List<Term> terms() {
        return Stream.<Term>concat(Stream.of(conduction), pipes.stream()).toList();
    }

    /** Returns the mean over each element of the whole mesh. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        int[] first = subdivision.firstPiece();
        MeanFluxes fluxes =
                new MeanFluxes(conduction, pattern.numbering(), mesh.elements().size(), field, unknowns);
        return Parallel.setAll(
                new double[3 * grid.cells().size()],
                i -> i % 3 < mesh.dimension() ? fluxes.over(first[i / 3], first[i / 3 + 1], i % 3) : 0);
    }

    /** Second-order elements are judged by their pieces, also in a steady state. */
    @Override
    public List<Monitor> monitors() {
        Subdivision further = subdivision.splitsAny() ? Subdivision.none(mesh) : Subdivision.of(mesh);
        Case pieces = model.on(further);
        int[] elementOf =
                further.inherited(IntStream.range(0, mesh.elements().size()).toArray());
        Neighbours ofPieces = further.splitsAny() ? new Neighbours(pieces.mesh()) : neighbours;
        GradientErrors errors = new GradientErrors(
                pieces,
                further.splitsAny()
                        ? new ElementBatches(
                                pieces, ofPieces, pattern.ordering().order())
                        : conduction.batches,
                pattern.numbering(),
                ofPieces);

        Map<String, Integer> probes = new LinkedHashMap<>();
        model.output()
                .probes()
                .forEach((name, point) -> probes.put(
                        name, further.locate(locate(point).orElseThrow(), point).element()));
        PointGroups groups = conduction.groups;
        Potentials potentials = new Potentials(model, mesh.position(), pattern.numbering());
        BitSet atPipes = elementsAtPipes(ofPieces);
        return IntStream.range(0, pattern.fields())
                .filter(field -> isDriven(model.fields().get(field)))
                .<Monitor>mapToObj(field -> new MeshMonitor(
                        pieces,
                        model.fields().get(field),
                        pattern.numbering(),
                        ofPieces,
                        probes,
                        groups::lifts,
                        unknowns -> {
                            double[] weights = new double[mesh.elements().size()];
                            double[] steepness = new double[weights.length];
                            conduction.forEachBatch(points -> weigh(points, field, weights, steepness));
                            BitSet ignored = model.fields().get(field) == Field.TEMPERATURE ? atPipes : new BitSet();
                            return errors.of(
                                    potentials.of(unknowns),
                                    field,
                                    piece -> groups.own(elementOf[piece], field) >= 0,
                                    piece -> ignored.get(piece) ? 0 : weights[elementOf[piece]],
                                    piece -> steepness[elementOf[piece]]);
                        }))
                .toList();
    }

    @Override
    public boolean differsFrom(Archive archive) {
        return conduction.differsFrom(archive);
    }

    @Override
    public SuctionView suction() {
        return conduction.suction;
    }

    @Override
    public boolean confirm() {
        return conduction.confirm();
    }

    @Override
    public void commit() {
        conduction.commit();
    }

    @Override
    public void rollBack() {
        conduction.rollBack();
    }

    @Override
    public void save(Archive archive) {
        conduction.save(archive);
    }

    @Override
    public void restore(Archive archive) {
        conduction.restore(archive);
    }

    /** No mesh resolves the logarithm round a pipe, and {@link PipeResistances} makes up for that. */
    private BitSet elementsAtPipes(Neighbours of) {
        BitSet elements = new BitSet();
        pipes.stream().flatMapToInt(PipeCooling::nodes).flatMap(of::at).forEach(elements::set);
        return elements;
    }

    /**
     * Notes how much the gradient of a field counts in each element of a batch, and how steeply its conductivity
     * changes.
     */
    private void weigh(BatchPoints points, int field, double[] weights, double[] steepness) {
        int own = ArrayUtils.indexOf(points.numberOf, field);
        // Above a free surface, steep gradients carry no water.
        boolean byConductivity = model.fields().get(field) == Field.PRESSURE && model.hasFreeSurface();
        for (int m = 0; own >= 0 && m < points.batch().count(); m++) {
            int element = points.batch().elements()[m];
            weights[element] = byConductivity
                    ? points.mean(
                            m,
                            slot -> points.conductivity(own, slot, 0, 0)
                                    + points.conductivity(own, slot, 1, 1)
                                    + points.conductivity(own, slot, 2, 2))
                    : 1;
            steepness[element] = points.mean(m, slot -> points.steepness(own, slot));
        }
    }

    /** A humidity that is sealed all round only follows the reactions at each node, which no mesh needs to resolve. */
    private boolean isDriven(Field field) {
        return field != Field.HUMIDITY
                || model.boundaries().stream()
                        .anyMatch(boundary -> boundary.conditions().containsKey(field));
    }

    /** A point on a joint belongs to the lift that is there first. */
    private Optional<Locator.Hit> locate(double[] point) {
        return locator.find(point, grid.liftOf()).map(hit -> subdivision.locate(hit, point));
    }

    /** Storage is lumped, so its points are the nodes. Where lifts or materials meet, a node is a point of each. */
    private void addVolumes(int number, int lift, int[] ofLift, List<PointStorage.Group> stored) {
        Material material = model.materials().get(number);
        List<Element> elements = Arrays.stream(ofLift)
                .filter(e -> model.materialOf()[e] == number)
                .mapToObj(mesh.elements()::get)
                .toList();
        double[] lumped = NodalMeasures.sum(mesh, elements, ElementMap::lumpedVolumes);
        // In time, a source must be lumped as the storage is, or a uniform one would not warm a body uniformly.
        double[] forSource =
                model.timing().isSteady() ? NodalMeasures.sum(mesh, elements, ElementMap::integrals) : lumped;
        Map<Integer, IntStream.Builder> byRealization = new TreeMap<>();
        Arrays.stream(NodalMeasures.reached(lumped))
                .forEach(node -> byRealization
                        .computeIfAbsent(material.realizationAt(node), key -> IntStream.builder())
                        .add(node));
        byRealization.forEach((realization, members) -> {
            int[] nodes = members.build().toArray();
            stored.add(new PointStorage.Group(
                    "ages." + volumes.size(), material.realizations().get(realization), nodes.length));
            volumes.add(new Volumes(
                    number, lift, nodes, NodalMeasures.pick(lumped, nodes), NodalMeasures.pick(forSource, nodes)));
        });
    }
}
