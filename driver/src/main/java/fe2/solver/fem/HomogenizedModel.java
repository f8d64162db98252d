package fe2.solver.fem;

import fe2.base.state.Archive;
import fe2.base.state.PhaseClock;
import fe2.law.Field;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Pipe;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementMap;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Neighbours;
import fe2.model.mesh.Subdivision;
import fe2.solver.algebra.NodePattern;
import fe2.solver.balance.Discretization;
import fe2.solver.balance.Grid;
import fe2.solver.balance.Monitor;
import fe2.solver.balance.Potentials;
import fe2.solver.balance.SuctionView;
import fe2.solver.balance.Term;
import fe2.solver.balance.Totals;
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
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The finite element model. */
public final class HomogenizedModel implements Discretization {
    /** Chooses how points answer. */
    public interface Answers {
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
        pattern = new NodePattern(NodalMeasures.couplings(mesh), model.fields().size());
        neighbours = new Neighbours(mesh);
        conduction = new Conduction(model, subdivision.splitsAny(), pattern, answers::response, clock);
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
        for (Pipe pipe : model.pipes()) {
            for (Pipe.Circuit circuit : pipe.circuits()) {
                pipes.add(new PipeCooling(
                        pipe,
                        circuit,
                        resistances.of(pipe, circuit),
                        pattern,
                        temperature,
                        totals.pipe(model.pipes().indexOf(pipe)),
                        station -> conductivityAround(station, temperature)));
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
    public List<Term> terms(DoubleFunction<Corridor> corridor) {
        return Stream.concat(Stream.of(conduction.within(corridor)), pipes.stream())
                .toList();
    }

    /** Returns the mean over each element of the whole mesh. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        int[] first = subdivision.firstPiece();
        return IntStream.range(0, grid.cells().size())
                .mapToObj(cell -> conduction.meanFlux(first[cell], first[cell + 1], field, unknowns))
                .flatMapToDouble(Arrays::stream)
                .toArray();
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
                further.splitsAny() ? new IntegrationPoints(pieces.mesh()) : conduction.points,
                pattern.numbering(),
                ofPieces);

        Map<String, Integer> probes = new LinkedHashMap<>();
        model.output()
                .probes()
                .forEach((name, point) -> probes.put(
                        name, further.locate(locate(point).orElseThrow(), point).element()));
        PointGroups groups = conduction.groups;
        Potentials potentials = new Potentials(model, mesh.position(), pattern.numbering());
        BitSet atPipes = nodesAtPipes();
        return IntStream.range(0, pattern.fields())
                .filter(field -> isDriven(model.fields().get(field)))
                .<Monitor>mapToObj(field -> {
                    IntUnaryOperator own = piece -> groups.own(elementOf[piece], field);
                    Field kind = model.fields().get(field);
                    // Above a free surface, steep gradients carry no water.
                    IntToDoubleFunction weight = kind == Field.PRESSURE && model.hasFreeSurface()
                            ? piece -> groups.conductivityAcross(elementOf[piece], field, new double[3])
                            : piece -> kind == Field.TEMPERATURE
                                            && Arrays.stream(pieces.mesh()
                                                            .elements()
                                                            .get(piece)
                                                            .nodes())
                                                    .anyMatch(atPipes::get)
                                    ? 0
                                    : 1;
                    return new MeshMonitor(
                            pieces,
                            kind,
                            pattern.numbering(),
                            ofPieces,
                            probes,
                            groups::lifts,
                            unknowns -> errors.of(
                                    potentials.of(unknowns),
                                    field,
                                    piece -> own.applyAsInt(piece) >= 0,
                                    weight,
                                    piece -> groups.steepness(
                                            elementOf[piece], own.applyAsInt(piece), own.applyAsInt(piece))));
                })
                .toList();
    }

    @Override
    public boolean differsFrom(Archive archive) {
        return conduction.differsFrom(archive);
    }

    @Override
    public SuctionView suction() {
        return conduction.groups.suction;
    }

    @Override
    public boolean confirm() {
        return conduction.confirm();
    }

    @Override
    public boolean limitOvershoot() {
        return conduction.limitOvershoot();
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
    private BitSet nodesAtPipes() {
        BitSet nodes = new BitSet();
        pipes.stream().flatMapToInt(PipeCooling::nodes).forEach(nodes::set);
        return nodes;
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

    /** Returns NaN for a station that is not yet embedded. */
    private double conductivityAround(Pipe.Station station, int field) {
        if (station.lift() >= conduction.groups.lifts()) {
            return Double.NaN;
        }
        double sum = 0;
        double conductivity = 0;
        for (int i = 0; i < station.around().length; i++) {
            if (i == 0 || station.around()[i] != station.around()[i - 1]) {
                conductivity = conduction.groups.conductivityAcross(
                        subdivision.firstPiece()[station.around()[i]], field, station.direction());
            }
            sum += conductivity;
        }
        return sum / station.around().length;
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
        Map<Integer, List<Integer>> byRealization = Arrays.stream(NodalMeasures.reached(lumped))
                .boxed()
                .collect(Collectors.groupingBy(material::realizationAt, TreeMap::new, Collectors.toList()));
        byRealization.forEach((realization, members) -> {
            int[] nodes = members.stream().mapToInt(Integer::intValue).toArray();
            stored.add(new PointStorage.Group(
                    "ages." + volumes.size(), material.realizations().get(realization), nodes.length));
            volumes.add(new Volumes(
                    number, lift, nodes, NodalMeasures.pick(lumped, nodes), NodalMeasures.pick(forSource, nodes)));
        });
    }
}
