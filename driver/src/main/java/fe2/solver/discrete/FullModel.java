package fe2.solver.discrete;

import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.lattice.Points;
import fe2.lattice.Tessellation;
import fe2.law.Field;
import fe2.law.Parameter;
import fe2.law.Parameters;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.Recipe;
import fe2.model.Rve;
import fe2.model.conditions.Rain;
import fe2.model.conditions.Reservoir;
import fe2.model.conditions.Seepage;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.LocalFit;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import fe2.solver.algebra.FieldMatrix;
import fe2.solver.algebra.NodePattern;
import fe2.solver.algebra.Parallel;
import fe2.solver.body.Discretization;
import fe2.solver.body.Grid;
import fe2.solver.body.Term;
import fe2.solver.response.LocalStorage;
import fe2.solver.response.PointStorage;
import fe2.solver.response.Storages;
import fe2.sparse.Graph;
import fe2.storage.StorageLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The discrete model of a whole body. A 3D lattice under a 2D mesh fills that mesh's thickness. All materials share
 * the first one's geometry, and each control volume belongs to the material at its centre.
 */
public final class FullModel implements Discretization {

    private final Case model;
    private final Grid grid;
    private final NodePattern pattern;
    private final int[] materialOf;
    private final List<Surface> surfaces;
    private final List<Volumes> volumes = new ArrayList<>();
    private final List<Storages.Part> storages = new ArrayList<>();
    /** For each field, the flows of each material. */
    private final List<List<ConduitFlow>> flows;

    private final LocalFit fit;

    /** A point of each control volume, which is inside the body. */
    private final List<double[]> centres;

    private final Locator locator;

    public FullModel(Case model) {
        this.model = model;
        Mesh mesh = model.mesh();
        Recipe recipe = recipe(model);
        boolean flat = recipe.cell().length == 2;
        Domain domain = new Domain(model, flat ? 1 : mesh.thickness());
        double[] cell = recipe.cell().clone();
        Arrays.setAll(
                cell,
                axis -> recipe.tiled()
                        ? cell[axis]
                        : Math.max(cell[axis], domain.bounds().extent(axis)));
        Tessellation periodic = recipe.generate(cell, recipe.seed());
        BodyLattice body = new BodyLattice(periodic, domain, flat ? mesh.thickness() : 1);
        locator = mesh.locator();
        centres = body.nodes.stream().map(BodyLattice.Node::centre).toList();
        materialOf = materials();
        List<BodyLattice.Conduit> conduits = body.conduits.stream()
                .sorted(Comparator.comparingInt(conduit -> materialOf[conduit.from()]))
                .toList();
        grid = new Grid(
                cell.length,
                body.nodes.stream()
                        .flatMapToDouble(node -> Arrays.stream(node.shown()))
                        .toArray(),
                conduits.stream()
                        .map(conduit -> new Element(ElementType.LINE2, new int[] {conduit.from(), conduit.to()}))
                        .toList(),
                conduits.stream()
                        .mapToInt(conduit -> materialOf[conduit.from()])
                        .toArray(),
                new int[conduits.size()]);
        pattern = new NodePattern(
                Graph.of(
                        grid.nodes(),
                        conduits.stream().mapToInt(BodyLattice.Conduit::from).toArray(),
                        conduits.stream().mapToInt(BodyLattice.Conduit::to).toArray()),
                model.fields().size());
        flows = Stream.<List<ConduitFlow>>generate(ArrayList::new)
                .limit(model.fields().size())
                .toList();
        for (int number = 0; number < model.materials().size(); number++) {
            addMaterial(
                    number,
                    model.materials()
                            .get(number)
                            .composition()
                            .on(periodic.lattice(), recipe.seed() + number, Map.of()),
                    body,
                    conduits);
        }
        surfaces = IntStream.range(0, model.boundaries().size())
                .mapToObj(body::surface)
                .toList();
        fit = new LocalFit(grid.position(), mesh.dimension(), periodic.lattice().spacing());
    }

    /** Returns the recipe of the body's lattice, or refuses a case that has no full model. */
    public static Recipe recipe(Case model) {
        if (model.construction().hasPours()) {
            throw model.place()
                    .error(
                            "--model full cannot take a construction, since its control volumes do not end at the joints");
        }
        if (model.mesh().embedding().revolved()) {
            throw model.place()
                    .error("--model full cannot take an axisymmetric section, since a lattice has no such symmetry");
        }
        if (!model.pipes().isEmpty()) {
            throw model.pipes()
                    .get(0)
                    .place()
                    .error("--model full cannot take pipes, since their resistance is found on finite elements");
        }
        for (Material material : model.materials()) {
            if (material.rve().isContinuum()) {
                throw material.place()
                        .error("--model full needs an rve for " + Names.quoted(material.name())
                                + ", whose lattice fills the body");
            }
            if (!material.composition().layers().isEmpty()) {
                throw material.place()
                        .error("--model full cannot take a layer, as " + Names.quoted(material.name())
                                + " has, since no control volume is that thin; make it a region of the"
                                + " mesh with a material of its own");
            }
            if (!material.law().fields().equals(model.fields())) {
                throw material.place()
                        .error("--model full cannot take materials with different fields, as "
                                + Names.quoted(material.name()) + " has");
            }
        }
        List<Recipe> recipes = Findings.each(
                model.materials(),
                material -> material.recipe()
                        .orElseThrow(() -> material.place()
                                .error("--model full needs a generated lattice: tables do not give the shapes of the"
                                        + " control volumes that it cuts to the body")));
        Recipe first = recipes.get(0);
        for (Recipe recipe : recipes) {
            if (!recipe.generator().equals(first.generator()) || recipe.cell().length != first.cell().length) {
                throw recipe.place()
                        .error("--model full fills the body with one lattice, so all materials need the same"
                                + " generator with the same spacing");
            }
        }
        Bounds bounds = model.mesh().bounds();
        first.requireBody(IntStream.range(0, first.cell().length)
                .mapToDouble(axis -> Math.max(
                        first.cell()[axis],
                        axis < model.mesh().dimension()
                                ? bounds.extent(axis)
                                : model.mesh().thickness()))
                .toArray());
        return first;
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
        return new Storages(storages);
    }

    @Override
    public Surface surface(int boundary, int field) {
        return surfaces.get(boundary);
    }

    @Override
    public Extent extent(int material, int lift) {
        Volumes own = volumes.stream()
                .filter(group -> group.material() == material)
                .findFirst()
                .orElseThrow();
        return new SpotExtent(IntStream.range(0, own.nodes().length)
                .mapToObj(i -> new Spot(own.nodes()[i], own.volumes()[i], new Site(siteOf(own.nodes()[i]))))
                .toList());
    }

    /** Under a 2D mesh, the nodes of all the thickness count. */
    @Override
    public List<Sample> samples(double[] point) {
        return locator.findAll(point).stream()
                .map(hit -> model.materialOf()[hit.element()])
                .distinct()
                .sorted()
                .map(material -> {
                    boolean present = volumes.stream().anyMatch(group -> group.material() == material);
                    LocalFit.Weights near = fit.at(point, node -> !present || materialOf[node] == material);
                    return new Sample(near.nodes(), near.weights(), material, 0);
                })
                .toList();
    }

    @Override
    public List<Term> terms() {
        return List.of(new Term() {
            @Override
            public void addLosses(double[] values, Moment moment, double[] losses) {
                flows.parallelStream()
                        .forEach(ofField -> ofField.forEach(flow -> {
                            flow.moveTo(moment);
                            flow.evaluate(values);
                            flow.addOutflow(losses);
                        }));
            }

            @Override
            public void addSlopes(FieldMatrix slopes) {
                flows.parallelStream().forEach(ofField -> ofField.forEach(flow -> flow.addSlopes(slopes)));
            }
        });
    }

    /** Returns each conduit's flux density along it. */
    @Override
    public double[] cellFlux(int field, double[] unknowns) {
        double[] flux = new double[3 * grid.cells().size()];
        int cell = 0;
        for (ConduitFlow flow : flows.get(field)) {
            flow.evaluate(unknowns);
            for (int conduit = 0; conduit < flow.count(); conduit++, cell++) {
                int[] ends = grid.cells().get(cell).nodes();
                double[] along = Points.minus(Points.at(grid.position(), ends[1]), Points.at(grid.position(), ends[0]));
                System.arraycopy(
                        Points.times(along, flow.flux(conduit) / Math.max(Points.length(along), 1e-30)),
                        0,
                        flux,
                        3 * cell,
                        3);
            }
        }
        return flux;
    }

    @Override
    public double[] siteOf(int node) {
        return siteBetween(node, node);
    }

    private double[] siteBetween(int from, int to) {
        double[] middle =
                inMesh(Points.mean(List.of(Points.at(grid.position(), from), Points.at(grid.position(), to))));
        return locator.find(middle).isPresent() ? middle : inMesh(centres.get(from));
    }

    private double[] inMesh(double[] point) {
        return Arrays.copyOf(Arrays.copyOf(point, model.mesh().dimension()), 3);
    }

    private int[] materials() {
        if (model.materials().size() == 1) {
            return new int[centres.size()];
        }

        return centres.parallelStream()
                .map(this::inMesh)
                .mapToInt(centre -> model.materialOf()[locator.nearest(centre)])
                .toArray();
    }

    private void addMaterial(int number, Rve drawn, BodyLattice body, List<BodyLattice.Conduit> all) {
        int[] nodes = IntStream.range(0, materialOf.length)
                .filter(node -> materialOf[node] == number)
                .toArray();
        List<BodyLattice.Conduit> conduits = all.stream()
                .filter(conduit -> materialOf[conduit.from()] == number)
                .toList();
        if (nodes.length > 0) {
            double[] sizes = Arrays.stream(nodes)
                    .mapToDouble(node -> body.nodes.get(node).volume())
                    .toArray();
            Parameters own = drawn.parametersAt(
                    Parameter.Site.CONTROL_VOLUME,
                    Arrays.stream(nodes)
                            .map(node -> body.nodes.get(node).source())
                            .toArray());
            storages.add(new Storages.Part(
                    new LocalStorage("ages." + number, StorageLaw.ofEach(drawn.law(), own, nodes.length), nodes.length),
                    volumes.size()));
            volumes.add(new Volumes(
                    number,
                    0,
                    new Rve(drawn.lattice(), drawn.law(), own),
                    nodes,
                    sizes,
                    sizes,
                    formula -> Parallel.setAll(new double[nodes.length], formula::at)));
        }
        for (int index = 0; index < model.fields().size() && !conduits.isEmpty(); index++) {
            Field field = model.fields().get(index);
            Parameters own = drawn.parametersAt(
                    Parameter.Site.CONDUIT,
                    conduits.stream().mapToInt(BodyLattice.Conduit::source).toArray());
            IntPredicate prescribes = boundary -> Optional.ofNullable(
                            model.boundaries().get(boundary).conditions().get(field))
                    .filter(condition -> condition.holds()
                            || condition instanceof Reservoir
                            || condition instanceof Seepage
                            || condition instanceof Rain)
                    .isPresent();
            double[] lengths = conduits.stream()
                    .mapToDouble(conduit -> body.length(conduit, prescribes))
                    .toArray();
            flows.get(index)
                    .add(new ConduitFlow(
                            conduits,
                            lengths,
                            own,
                            model,
                            model.materials().get(number),
                            index,
                            new ConduitFlow.Layout(pattern, grid.position(), this::siteBetween)));
        }
    }
}
