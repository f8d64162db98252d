package fe2.commands.verify;

import fe2.api.Fe2;
import fe2.api.Fe2Case;
import fe2.api.Fe2Options;
import fe2.base.files.Location;
import fe2.base.files.NewFiles;
import fe2.base.state.RunFailure;
import fe2.base.text.Names;
import fe2.cluster.Cluster;
import fe2.input.CaseFile;
import fe2.input.Examples;
import fe2.output.ResultFiles;
import fe2.output.plot.Chart;
import fe2.simulation.RunOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs cases for the studies, and collects their comparisons and figures. */
public final class Verification {
    public static final String TABLE = "verification.md";
    public static final String RUNS = "runs";

    private static final Map<String, Consumer<Verification>> STUDIES = new LinkedHashMap<>();

    static {
        STUDIES.put("prism", PrismStudies::run);
        STUDIES.put("general-path", GeneralPathStudy::run);
        STUDIES.put("rve-size", RveSizeStudies::run);
        STUDIES.put("small-dam", DamStudies::small);
        STUDIES.put("large-dam", DamStudies::large);
        STUDIES.put("published", PublishedCases::run);
        STUDIES.put("calorimetry", Calorimetry::run);
    }

    private final NewFiles files;
    private final boolean quick;
    private final Optional<String> master;
    private final Consumer<String> notes;
    private final List<Comparison> comparisons = new ArrayList<>();

    public Verification(NewFiles files, boolean quick, Optional<String> master, Consumer<String> notes) {
        this.files = files;
        this.quick = quick;
        this.master = master;
        this.notes = notes;
    }

    public static List<String> names() {
        return List.copyOf(STUDIES.keySet());
    }

    public List<Comparison> run(List<String> studies) {
        STUDIES.entrySet().stream()
                .filter(entry -> studies.contains(entry.getKey()))
                .forEach(entry -> entry.getValue().accept(this));
        return comparisons;
    }

    boolean isQuick() {
        return quick;
    }

    void add(Comparison comparison) {
        comparisons.add(comparison);
    }

    void figure(String name, Chart chart) {
        files.write(name + ".svg", chart.svg());
    }

    /** Returns the folder of the cases and their runs. */
    NewFiles runs() {
        try {
            return new NewFiles(files.folder().resolve(RUNS), List.of(), true);
        } catch (IOException e) {
            throw new RunFailure("cannot write to " + files.folder() + ": " + Location.reason(e), e);
        }
    }

    /** Copies one of the examples there, and returns the path of its case. */
    Path example(String name) {
        return Examples.copy(name, runs(), "");
    }

    /** Opens one of the examples with changes. */
    CaseFile open(String example, List<String> changes) {
        return new CaseFile(example(example).toString(), changes);
    }

    Cluster cluster(String work) {
        notes.accept("running " + work);
        return new Cluster(master, notes).connectIfSubmitted();
    }

    Finished run(String name, String example, RunOptions.Model model, List<String> changes) {
        return run(name, Fe2Case.load(example(example).toString()).with(changes), model);
    }

    Finished run(String name, Fe2Case input, RunOptions.Model model) {
        notes.accept("running " + name);
        try (Fe2 fe2 = master.map(Fe2::connect).orElseGet(Fe2::embedded)) {
            Fe2Options options = new Fe2Options()
                    .into(runs().folder().resolve(name).toString())
                    .overwrite(true)
                    .model(Names.word(model))
                    .listener(notes::accept);
            return new Finished(
                    new ResultFiles(Location.of(fe2.run(input, options).folder())));
        }
    }
}
