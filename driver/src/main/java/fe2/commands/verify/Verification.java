package fe2.commands.verify;

import fe2.base.files.Folder;
import fe2.base.files.Location;
import fe2.base.files.NewFiles;
import fe2.base.state.RunFailure;
import fe2.cluster.Cluster;
import fe2.commands.simulation.PreparedRun;
import fe2.commands.simulation.RunOptions;
import fe2.commands.simulation.Simulation;
import fe2.input.CaseFile;
import fe2.input.Examples;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.plot.Chart;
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

    /** Opens one of the examples with changes. */
    CaseFile open(String example, List<String> changes) {
        try {
            NewFiles copy = new NewFiles(files.folder().resolve(RUNS), List.of(), true);
            return new CaseFile(Examples.copy(example, copy, "").toString(), changes);
        } catch (IOException e) {
            throw new RunFailure("cannot write to " + files.folder() + ": " + Location.reason(e), e);
        }
    }

    Cluster cluster(String work) {
        notes.accept("running " + work);
        return new Cluster(master, notes).connectIfSubmitted();
    }

    Finished run(String name, String example, RunOptions.Model model, List<String> changes) {
        notes.accept("running " + name);
        PreparedRun prepared = PreparedRun.prepare(() -> open(example, changes), RunOptions.plain(model, master));
        Path path = files.folder().resolve(RUNS).resolve(name);
        try (Folder folder = Folder.lock(Location.of(path.toString()), ResultNames.ALL)) {
            Simulation.run(prepared, folder, notes::accept);
            return new Finished(new ResultFiles(folder.location()));
        } catch (IOException e) {
            throw new RunFailure("cannot write to " + path + ": " + Location.reason(e), e);
        }
    }
}
