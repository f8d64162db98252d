package fe2.simulation;

import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.input.CaseFile;
import fe2.lattice.Points;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Parameters;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.InputLoads;
import fe2.model.Material;
import fe2.model.Pipe;
import fe2.model.Rve;
import fe2.model.Timing;
import fe2.model.conditions.Condition;
import fe2.model.conditions.Film;
import fe2.model.conditions.HeldValue;
import fe2.model.conditions.Rain;
import fe2.model.conditions.Up;
import fe2.model.conditions.WaterLevel;
import fe2.model.mesh.Bounds;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Outline;
import fe2.model.mesh.Seams;
import fe2.model.values.Events;
import fe2.model.values.Interval;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Moment;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is allowed in a case, but likely to spoil its result. */
final class CaseWarnings {
    /** A fixed step longer than this many of a cosine's own longest steps, a quarter of its period, misreads it. */
    private static final int COARSEST_SAMPLING = 3;

    /** A run of more steps is only checked so far. */
    private static final int MOST_PIECES = 100_000;

    /** A thousand years, in seconds. */
    private static final double LONG_AFTER = 3e10;

    /** In kg/(m² s), which is 1,800 mm/h. */
    private static final double HEAVIEST_RAIN = 0.5;

    private CaseWarnings() {}

    static List<String> about(CaseFile file, Case model, RunOptions options) {
        Findings findings = new Findings();
        if (file.tree().get("mesh").has("file")) {
            checkSeams(model.mesh(), file.tree().get("mesh").place(), findings);
        }
        for (Boundary boundary : model.boundaries()) {
            if (!boundary.exposed()) {
                BoundaryWarnings.check(model, boundary, findings);
            }
            boundary.conditions().forEach((field, condition) -> {
                checkSampling(model, condition.sampledLoads(), boundary.place(), findings);
                condition
                        .parts()
                        .filter(Rain.class::isInstance)
                        .forEach(rain -> checkRain(model, boundary, (Rain) rain, findings));
                if (condition instanceof WaterLevel reservoir && !boundary.exposed()) {
                    checkReservoir(
                            model,
                            boundary,
                            reservoir,
                            file.tree().get("mesh").has("file") && !file.tree().has("gravity"),
                            findings);
                }
                if (options.model() == RunOptions.Model.HOMOGENIZED
                        && !model.timing().isSteady()
                        && field != Field.TEMPERATURE) {
                    checkFront(model, boundary, field, findings);
                }
            });
        }
        if (options.model() == RunOptions.Model.HOMOGENIZED) {
            model.materials().forEach(material -> checkScales(model.mesh(), material, findings));
        }
        for (Pipe pipe : model.pipes()) {
            PipeSpacing.check(model.mesh(), pipe, findings);
            checkLayers(model, pipe, findings);
            checkSampling(model, List.of(pipe.flow(), pipe.inlet()), pipe.place(), findings);
        }
        model.materials()
                .forEach(material -> checkSampling(
                        model, material.sampledLoads(Locus.of(model.mesh().bounds())), material.place(), findings));
        model.materials().forEach(material -> checkCapacity(model, material, findings));
        return findings.warnings();
    }

    private static void checkRain(Case model, Boundary boundary, Rain rain, Findings findings) {
        double most = rangeOf(rain.rate(), model, model.timing().end()).high();
        if (most > HEAVIEST_RAIN && Double.isFinite(most)) {
            findings.warn(
                    boundary.place(),
                    "the rain on " + Names.quoted(boundary.name()) + " reaches " + Digits.of(3600 * most, 3)
                            + " mm/h, which no weather has; without a unit such as mm/day, it counts in kg/(m2 s)");
        }
    }

    private static void checkLayers(Case model, Pipe pipe, Findings findings) {
        pipe.circuits().stream()
                .flatMap(circuit -> circuit.stations().stream())
                .flatMapToInt(station -> Arrays.stream(station.around()))
                .map(element -> model.materialOf()[element])
                .distinct()
                .mapToObj(model.materials()::get)
                .filter(material -> material.law().fields().contains(Pipe.FIELD)
                        && material.rve().isLayered(Pipe.FIELD))
                .forEach(material -> findings.warn(
                        pipe.place(),
                        Names.quoted(material.name())
                                + " has a conductivity for each axis, but within an element of the pipe"
                                + " it is taken to have their mean, so its heat is only approximate"));
    }

    private static void checkSeams(Mesh mesh, Place place, Findings findings) {
        List<double[]> holes = Seams.missingPyramids(mesh);
        if (!holes.isEmpty()) {
            findings.warn(
                    place,
                    "the mesh has a hole in the shape of a pyramid near " + Points.text(holes.get(0), 3) + " m, and "
                            + holes.size()
                            + " in all; Gmsh may leave its pyramids out of an .inp file, so use its .msh");
        }
        List<double[]> faces = Seams.unjoinedFaces(mesh);
        int[] parts = Arrays.stream(Seams.parts(mesh.nodes(), mesh.elements()))
                .distinct()
                .toArray();
        if (!faces.isEmpty()) {
            findings.warn(
                    place,
                    "the mesh is not joined near " + Points.text(faces.get(0), mesh.dimension()) + " m: " + faces.size()
                            + " faces touch other elements on separate or coincident nodes, so nothing flows"
                            + " across them; in Gmsh, join the parts with Coherence or BooleanFragments");
        } else if (parts.length > 1) {
            findings.warn(
                    place,
                    "the mesh has " + parts.length + " separate parts, between which nothing flows; two of them are at "
                            + Points.text(Points.at(mesh.position(), parts[0]), mesh.dimension()) + " and "
                            + Points.text(Points.at(mesh.position(), parts[1]), mesh.dimension()) + " m");
        }
    }

    /** Walks through the run from step to step, and from event to event. */
    private static void checkSampling(Case model, Collection<Load> loads, Place place, Findings findings) {
        Timing timing = model.timing();
        Events events = new Events(
                timing.hasFixedSteps() ? List.copyOf(loads) : List.of(),
                new double[0],
                Locus.of(model.mesh().bounds()));
        double time = 0;
        for (int piece = 0;
                piece < MOST_PIECES && time < timing.end() && !events.loads().isEmpty();
                piece++) {
            double horizon = Math.min(timing.end(), time + timing.step());
            double event = Math.min(horizon, events.nextEvent(time, horizon));
            double longest = COARSEST_SAMPLING * events.longestStep(time, event);
            if (!Moment.after(time + longest).isPast(event)) {
                findings.warn(
                        place,
                        "steps of " + Durations.text(timing.step())
                                + " see this cosine or pulse at only a few of its phases; take at most "
                                + Durations.text(longest) + ", step: auto, or its mean");
                return;
            }
            time = event;
        }
    }

    private static void checkReservoir(
            Case model, Boundary boundary, WaterLevel reservoir, boolean upIsUnknown, Findings findings) {
        Mesh mesh = model.mesh();
        Entry entry = reservoir.source();
        Up up = reservoir.up();
        Interval levels = rangeOf(reservoir.level(), model, model.timing().end());
        Interval later = rangeOf(reservoir.level(), model, LONG_AFTER);
        double level = Math.max(up.height(levels.low()), up.height(levels.high()));
        double foot = mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream()
                .flatMapToInt(face -> Arrays.stream(face.nodes()))
                .mapToDouble(node -> up.heightOf(Points.at(mesh.position(), node)))
                .min()
                .orElse(level);
        Bounds body = mesh.bounds();
        String axis = "xyz".substring(up.axis(), up.axis() + 1);
        String advice = "; check its level, the unit of the mesh, and that 'up' is " + axis;
        // A shortened run may end before the filling.
        if (level < foot - WaterLevel.ON_THE_LINE
                && Math.max(up.height(later.low()), up.height(later.high())) <= foot) {
            findings.warn(
                    entry.place(),
                    "the reservoir wets nothing: its level is at most " + metres(up.height(level)) + ", but "
                            + Names.quoted(boundary.name()) + " starts at " + axis + " = " + metres(up.height(foot))
                            + advice);
        } else if (level > up.top(body) + body.extent(up.axis()) / 2) {
            findings.warn(
                    entry.place(),
                    "the reservoir stands far above the crest: its level reaches " + metres(up.height(level))
                            + ", but the body ends at " + axis + " = " + metres(up.height(up.top(body))) + advice);
        } else if (mesh.dimension() == 3 && upIsUnknown && !entry.has("up")) {
            findings.warn(
                    entry.place(),
                    "the reservoir takes y for the vertical, but many 3D meshes have z; say which with 'up'");
        }
    }

    /** A law of the user's own says what is stored, and so keeps that while its capacity changes. */
    private static void checkCapacity(Case model, Material material, Findings findings) {
        Law law = material.law();
        Parameters parameters = material.rve().parameters();
        if (!model.timing().isSteady()
                && law.fields().contains(Field.TEMPERATURE)
                && law.heatCapacity(parameters).isEmpty()
                && !new InputLoads(material, Locus.of(model.mesh().bounds()))
                        .within(Stream.of(
                                law.stored(Field.TEMPERATURE, parameters).derivative(Field.TEMPERATURE.value())))
                        .isEmpty()) {
            findings.warn(
                    material.place(),
                    "the heat capacity of " + Names.quoted(material.name())
                            + " changes in time while its storage is kept, so its temperature"
                            + " changes without any heat flowing; the laws fourier and htc keep the temperature instead");
        }
    }

    /** Elements may be smaller than the RVE, since they only resolve its mean. The body may not. */
    private static void checkScales(Mesh mesh, Material material, Findings findings) {
        double edge = Arrays.stream(material.rve().lattice().cell()).max().orElseThrow();
        double length =
                IntStream.range(0, 3).mapToDouble(mesh.bounds()::extent).max().orElseThrow();
        if (edge > length / 2 && !material.rve().isContinuum()) {
            findings.warn(
                    material.place(),
                    "the RVE of " + millimetres(edge) + " is larger than half of the body, which is "
                            + millimetres(length)
                            + " long; the result is then a mean over mesostructures, which --model full can test");
        }
    }

    /** Compares the elements at a boundary with the depth √(D t) that its change in moisture reaches in the run. */
    private static void checkFront(Case model, Boundary boundary, Field field, Findings findings) {
        Condition condition = Objects.requireNonNull(boundary.conditions().get(field));

        double end = model.timing().end();
        if (!(condition instanceof HeldValue || condition instanceof Film)) {
            return;
        }
        Interval values = rangeOf(condition.loads().get(0), model, end);
        double[] reach = IntStream.range(0, model.materials().size())
                .mapToDouble(material -> {
                    int index = model.materials().get(material).law().fields().indexOf(field);
                    double[] midway = model.typicalInitial(material);
                    double driest = index >= 0 && values.high() - midway[index] > midway[index] - values.low()
                            ? values.high()
                            : values.low();
                    if (index < 0 || driest == midway[index]) {
                        return Double.POSITIVE_INFINITY;
                    }
                    midway[index] = (midway[index] + driest) / 2;
                    return Math.sqrt(diffusivity(model.typicalRve(material), index, midway) * end);
                })
                .toArray();
        Mesh mesh = model.mesh();
        Map<List<Integer>, Element> faces = mesh.boundaries().getOrDefault(boundary.name(), List.of()).stream()
                .collect(Collectors.toMap(face -> Outline.key(face), face -> face, (a, b) -> a));
        double worst = 1;
        String doubt = "";
        for (int number = 0; number < model.materialOf().length; number++) {
            Element element = mesh.elements().get(number);
            for (Element face : Outline.faceKeys(element).stream()
                    .map(faces::get)
                    .filter(Objects::nonNull)
                    .toList()) {
                double depth = size(mesh, element)
                        / size(mesh, face)
                        * (Outline.faces(element.type()).size() == mesh.dimension() + 1 ? mesh.dimension() : 1);
                double ratio = depth / element.type().order() / reach[model.materialOf()[number]];
                if (ratio > worst) {
                    worst = ratio;
                    doubt = "the mesh is too coarse at " + Names.quoted(boundary.name()) + ": elements are up to "
                            + millimetres(depth) + " deep, but the change in " + field.key() + " reaches only about "
                            + millimetres(reach[model.materialOf()[number]]) + " in this run";
                }
            }
        }
        if (!doubt.isEmpty()) {
            findings.warn(boundary.place(), doubt);
        }
    }

    /** Returns what a load can be up to a time. Its bounds are tighter piece by piece. */
    private static Interval rangeOf(Load load, Case model, double end) {
        Locus body = Locus.of(model.mesh().bounds());
        return IntStream.range(0, 64)
                .mapToObj(i -> load.over(
                                Moment.after(end * i / 64).probe(),
                                Moment.before(end * (i + 1) / 64).probe(),
                                body)
                        .value())
                .reduce(Interval::hull)
                .orElseThrow();
    }

    /** In mature concrete: the reactions are taken to have run for a year. */
    private static double diffusivity(Rve rve, int field, double[] values) {
        double conductivity = Arrays.stream(rve.conductivities(
                        rve.law().fields().get(field),
                        values,
                        new double[rve.lattice().conduits()]))
                .average()
                .orElseThrow();
        return conductivity / rve.contents(values, 3e7).capacity(field, field)[0];
    }

    private static double size(Mesh mesh, Element element) {
        return Arrays.stream(mesh.map(element).integrals()).sum();
    }

    private static String millimetres(double metres) {
        return Digits.of(1000 * metres, 3) + " mm";
    }

    private static String metres(double metres) {
        return Digits.of(metres, 7) + " m";
    }
}
