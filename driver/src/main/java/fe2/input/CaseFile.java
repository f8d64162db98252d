package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Grammar;
import fe2.base.text.InputFile;
import fe2.base.text.Names;
import fe2.base.text.Overrides;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.base.text.Yaml;
import fe2.law.Field;
import fe2.model.Boundary;
import fe2.model.Case;
import fe2.model.Material;
import fe2.model.OutputPlan;
import fe2.model.Timing;
import fe2.model.mesh.Mesh;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A case file with the command line's changes, from which the commands read what they need. */
public final class CaseFile {
    private static final int FORMAT = 1;
    static final Grammar GRAMMAR = Grammar.map()
            .key("format", Grammar.of(Map.of("const", FORMAT)))
            .key("mesh", MeshReader.GRAMMAR)
            .key("materials", Grammar.named(MaterialReader.GRAMMAR))
            .key("initial", Grammar.byField(Grammar.QUANTITY))
            .key("boundaries", Grammar.named(BoundaryReader.GRAMMAR))
            .key("time", TimingReader.GRAMMAR)
            .key("output", OutputReader.GRAMMAR);

    private final InputFile file;
    private final Entry root;
    private final LawReader laws;
    private final Findings findings = new Findings();

    /** Parses a file and applies assignments such as "time.end=2 days". */
    public CaseFile(String name, List<String> assignments) {
        this(name, assignments, List.of());
    }

    /** Also loads the laws in some jars. */
    public CaseFile(String name, List<String> assignments, List<String> lawJars) {
        file = InputFile.of(name);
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

    /** Reads the whole case, and fails with all errors that can be found at once. */
    public Case read() {
        Optional<Mesh> mesh = findings.attempt(() -> MeshReader.read(root.get("mesh"), file));
        Optional<List<Material>> materials = findings.attempt(this::materials);
        Optional<List<Field>> fields = findings.attempt(this::fields);
        Optional<Timing> timing = findings.attempt(() -> TimingReader.read(root.get("time")));
        Optional<double[]> initial = fields.flatMap(all -> findings.attempt(() -> initial(all)));
        double end = timing.map(Timing::end).orElse(Double.NaN);
        Optional<OutputPlan> output =
                mesh.flatMap(m -> findings.attempt(() -> OutputReader.read(root.section("output"), m, end, findings)));
        Optional<int[]> materialOf = mesh.flatMap(m ->
                materials.flatMap(all -> findings.attempt(() -> RegionReader.read(root.get("materials"), all, m))));
        Optional<List<Boundary>> boundaries = mesh.flatMap(m -> fields.flatMap(all -> findings.attempt(() -> {
            LoadReader loads =
                    new LoadReader(new SeriesReader(file, root.section("time").find("start"), end, findings));
            return new BoundaryReader(m, all, loads).read(root.section("boundaries"));
        })));
        findings.failOnErrors();
        Case result = new Case(
                mesh.orElseThrow(),
                materials.orElseThrow(),
                materialOf.orElseThrow(),
                initial.orElseThrow(),
                boundaries.orElseThrow(),
                timing.orElseThrow(),
                output.orElseThrow(),
                new Place(file.name()));
        if (result.timing().isSteady()) {
            BoundaryReader.requireAnchors(result, root.get("time").place());
        }
        return result;
    }

    /** Reads the materials alone. */
    public List<Material> materials() {
        return Findings.each(
                materialEntries(), entry -> new MaterialReader(entry, laws.read(entry), file, findings).read());
    }

    /** Reads the initial value of each field, which is its reference value unless the case gives one. */
    public double[] initial(List<Field> fields) {
        Entry section =
                root.section("initial").allow(fields.stream().map(Field::key).toList(), "field");
        return fields.stream()
                .mapToDouble(field -> section.number(field.key(), Quantity.of(field), field.reference()))
                .toArray();
    }

    /** Returns the doubts that reading has raised so far. */
    public List<String> warnings() {
        return findings.warnings();
    }

    public InputFile file() {
        return file;
    }

    /** Returns the case as it was understood, with the command line's changes and with aliases written out. */
    public Entry tree() {
        return root;
    }

    private List<Entry> materialEntries() {
        List<Entry> entries = root.get("materials").entries();
        if (entries.isEmpty()) {
            throw root.get("materials").error("materials needs at least one material");
        }
        return entries;
    }

    private List<Field> fields() {
        List<Entry> entries = materialEntries();
        List<Field> fields = laws.read(entries.get(0)).fields();
        for (Entry entry : entries) {
            if (!laws.read(entry).fields().equals(fields)) {
                throw entry.get("law")
                        .error("all materials must have the same fields, but this law's differ from those of "
                                + Names.quoted(entries.get(0).name()));
            }
        }
        return fields;
    }
}
