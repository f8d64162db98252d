package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Overrides;
import fe2.base.text.Place;
import fe2.base.text.Yaml;
import fe2.input.series.SeriesReader;
import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Richards;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Construction;
import fe2.model.Gravity;
import fe2.model.Material;
import fe2.model.Measurement;
import fe2.model.OutputPlan;
import fe2.model.Pipe;
import fe2.model.Timing;
import fe2.model.conditions.Vertical;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Mesh;
import fe2.model.values.Load;
import fe2.model.values.Locus;
import fe2.model.values.Site;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A case file with the command line's changes, from which the commands read what they need. */
public final class CaseFile {
    private static final int FORMAT = 1;
    static final Grammar GRAMMAR = Grammar.map()
            .key("format", Grammar.of(Map.of("const", FORMAT)))
            .key("mesh", MeshReader.GRAMMAR)
            .key("materials", Grammar.named(MaterialReader.GRAMMAR))
            .key("gravity", Grammar.NUMBERS)
            .key("given", Grammar.named(Grammar.IN_TIME))
            .key("initial", Grammar.byField(Grammar.IN_TIME))
            .key("construction", ConstructionReader.GRAMMAR)
            .key("boundaries", Grammar.named(BoundaryReader.GRAMMAR))
            .key("pipes", PipeReader.GRAMMAR)
            .key("time", TimingReader.GRAMMAR)
            .key("output", OutputReader.GRAMMAR)
            .key("measurements", Grammar.named(MeasurementReader.GRAMMAR));

    private final InputFile file;
    private final Entry root;
    private final LawReader laws;
    private final Findings findings = new Findings();
    private Optional<SeriesReader> series = Optional.empty();
    private List<Measurement> measurements = List.of();
    private Map<String, String> checksums = Map.of();

    /** Parses a file and applies assignments such as "time.end=2 days". */
    public CaseFile(String name, List<String> assignments) {
        this(InputFile.of(name), assignments, List.of());
    }

    /** Also loads the laws in some jars. */
    CaseFile(InputFile file, List<String> assignments, List<String> lawJars) {
        this.file = file;
        laws = new LawReader(lawJars.stream().map(file::companion).toList());
        Entry tree = Yaml.read(file);
        if (!tree.isMap()) {
            throw tree.error("this is not a case: it needs keys such as format and materials");
        }
        for (String assignment : assignments) {
            tree = Overrides.apply(tree, assignment);
        }
        root = tree.allow(GRAMMAR);
        if (root.whole("format", 1, Integer.MAX_VALUE, FORMAT) != FORMAT) {
            throw root.get("format")
                    .error("this version of fe2 reads format " + FORMAT + ", not "
                            + root.get("format").text());
        }
    }

    /**
     * Reads the whole case, and fails with all errors that can be found at once. A part is read if those that it needs
     * could be.
     */
    public Case read() {
        Optional<Mesh> mesh = findings.attempt(() -> MeshReader.read(root.get("mesh"), file, findings));
        Optional<Vertical> vertical = findings.attemptWith(
                () -> GravityReader.vertical(root, mesh.orElseThrow().dimension(), findings), mesh);
        Optional<List<Law>> lawList = findings.attempt(() -> Findings.each(materialEntries(), laws::read));
        Optional<Timing> timing = findings.attempt(() -> TimingReader.read(root.get("time")));
        double end = timing.map(Timing::end).orElse(Double.NaN);
        Optional<LoadReader> loads = findings.attempt(() -> loads(mesh, end));
        Optional<List<Material>> materials = findings.attemptWith(() -> materials(loads.orElseThrow(), mesh), loads);
        Optional<List<Map<Field, Load>>> initial =
                findings.attemptWith(() -> initial(lawList.orElseThrow(), loads.orElseThrow()), lawList, loads);
        findings.attempt(() -> OutputReader.checkNumbers(root.section("output")));
        Optional<OutputPlan> output = findings.attemptWith(
                () -> OutputReader.read(root.section("output"), mesh.orElseThrow(), end, findings), mesh);
        Optional<int[]> materialOf = findings.attemptWith(
                () -> RegionReader.read(root.get("materials"), materials.orElseThrow(), mesh.orElseThrow()),
                mesh,
                materials);
        IntFunction<List<Field>> fieldsOfElement = element ->
                lawList.orElseThrow().get(materialOf.orElseThrow()[element]).fields();
        findings.attempt(() -> root.find("construction").map(ConstructionReader::checkNumbers));
        Optional<Construction> construction = findings.attemptWith(
                () -> root.has("construction")
                        ? new ConstructionReader(
                                        mesh.orElseThrow(),
                                        vertical.orElseThrow(),
                                        fieldsOfElement,
                                        loads.orElseThrow(),
                                        findings)
                                .read(root.get("construction"), end)
                        : Construction.none(materialOf.orElseThrow().length),
                materialOf,
                loads,
                vertical);
        Optional<List<Boundary>> boundaries = findings.attemptWith(
                () -> new BoundaryReader(
                                mesh,
                                lawList.map(Case::fieldsOf).orElse(List.of(Field.values())),
                                field -> new ConditionReader(
                                        field,
                                        vertical.orElse(new Vertical(3, Optional.empty(), findings)),
                                        lawList.orElse(List.of()).stream().anyMatch(Richards.class::isInstance),
                                        loads.orElseThrow()))
                        .read(root.section("boundaries"), root.section("construction")),
                loads);
        Optional<Gravity> gravity = findings.attemptWith(
                () -> GravityReader.read(
                        vertical.orElseThrow(), boundaries.orElseThrow(), materials.orElseThrow(), findings),
                vertical,
                boundaries,
                materials);
        Optional<PipeReader> layer = construction.map(poured -> new PipeReader(
                mesh.orElseThrow(),
                vertical.orElseThrow(),
                poured,
                element -> fieldsOfElement.apply(element).contains(Pipe.FIELD)));
        Optional<List<Pipe>> pipes = findings.attemptWith(
                () -> Findings.each(root.section("pipes").entries(), entry -> {
                    Pipe pipe = PipeReader.unlaid(entry, loads.orElseThrow());
                    return layer.map(reader -> reader.lay(entry, pipe)).orElse(pipe);
                }),
                loads);
        findings.failOnErrors();
        Case result = new Case(
                mesh.orElseThrow(),
                materials.orElseThrow(),
                materialOf.orElseThrow(),
                initial.orElseThrow(),
                construction.orElseThrow(),
                boundaries.orElseThrow(),
                pipes.orElseThrow(),
                gravity.orElseThrow(),
                timing.orElseThrow(),
                output.orElseThrow(),
                new Place(file.name()));
        Consistency.require(result, root);
        checksums = Map.copyOf(file.checksums());
        measurements = new MeasurementReader(result, series.orElseThrow(), findings).read(root.section("measurements"));
        return result;
    }

    /** Returns the measurements, once the case has been read. They have no part in its solution. */
    public List<Measurement> measurements() {
        return measurements;
    }

    /** Returns the checksums of the files on which the solution depends, once the case has been read. */
    public Map<String, String> checksums() {
        return new TreeMap<>(checksums);
    }

    /** Reads the mesh again, as it is before it is refined. */
    public Mesh meshAsGiven() {
        return MeshReader.asGiven(root.get("mesh"), file, new Findings());
    }

    /** Reads the materials alone. */
    public List<Material> materials() {
        return materials(soundLoads(), Optional.empty());
    }

    /** Reads a material's initial value of each of its fields. One that varies in space is taken at the origin. */
    public double[] initial(Material material) {
        List<Entry> entries = materialEntries();
        Map<Field, Load> values = initial(entries.stream().map(laws::read).toList(), soundLoads())
                .get(entries.stream().map(Entry::name).toList().indexOf(material.name()));
        return material.law().fields().stream()
                .mapToDouble(field -> Objects.requireNonNull(values.get(field))
                        .over(0, 0, Site.ORIGIN)
                        .value()
                        .middle())
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
    }

    /** Returns the doubts that reading has raised so far. */
    public List<String> warnings() {
        return findings.warnings();
    }

    /** Returns how each measured series was understood, once the case has been read. */
    public List<Map<String, Object>> series() {
        return series.map(SeriesReader::understood).orElse(List.of());
    }

    public InputFile file() {
        return file;
    }

    /** Returns the case as it was understood, with the command line's changes and with aliases written out. */
    public Entry tree() {
        return root;
    }

    private List<Material> materials(LoadReader loads, Optional<Mesh> mesh) {
        List<Integer> dimensions = mesh.map(own -> List.of(own.dimension())).orElse(List.of(2, 3));
        return Findings.each(
                materialEntries(),
                entry -> new MaterialReader(entry, laws.read(entry), file, loads, dimensions, findings).read());
    }

    private List<Entry> materialEntries() {
        List<Entry> entries = root.get("materials").entries();
        if (entries.isEmpty()) {
            throw root.get("materials").error("materials needs at least one material");
        }
        return entries;
    }

    private LoadReader soundLoads() {
        LoadReader loads = loads(Optional.empty(), Double.NaN);
        findings.failOnErrors();
        return loads;
    }

    private LoadReader loads(Optional<Mesh> mesh, double end) {
        SeriesReader reader = new SeriesReader(file, root.section("time").find("start"), end, findings);
        series = Optional.of(reader);
        return new LoadReader(
                        reader,
                        new FieldFileReader(file, mesh.map(Mesh::embedding).orElse(Embedding.PLAIN), end, findings),
                        mesh.map(body -> Locus.of(body.bounds())).orElse(Site.ORIGIN))
                .withGivens(root.section("given"), findings);
    }

    /** A material's own initial values win over the case's, and those over the fields' reference values. */
    private List<Map<Field, Load>> initial(List<Law> lawList, LoadReader loads) {
        Map<Field, Load> common = loads.byField(root.section("initial"), Case.fieldsOf(lawList));
        return Findings.each(IntStream.range(0, lawList.size()).boxed().toList(), material -> {
            List<Field> fields = lawList.get(material).fields();
            Map<Field, Load> own = loads.byField(materialEntries().get(material).section("initial"), fields);
            fields.forEach(
                    field -> own.putIfAbsent(field, common.getOrDefault(field, new Load.Constant(field.reference()))));
            return own;
        });
    }
}
