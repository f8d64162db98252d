package fe2.api;

import fe2.input.CaseSource;
import fe2.simulation.PreparedRun;
import fe2.simulation.RunOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A case with any changes to it. It is immutable, and its files are only read when it is checked or run. */
public final class Fe2Case {
    private final CaseSource source;

    private Fe2Case(CaseSource source) {
        this.source = source;
    }

    /** Takes a case file, by a path or a Hadoop URI. */
    public static Fe2Case load(String file) {
        return new Fe2Case(new CaseSource(file, List.of(), List.of(), Map.of()));
    }

    /** Takes the text of a case, which may be as little as "format: 1". The files that it names are relative to a folder. */
    public static Fe2Case parse(String yaml, Path folder) {
        String name = folder.resolve("case.yaml").toString();
        return new Fe2Case(
                new CaseSource(name, List.of(), List.of(), Map.of(name, yaml.getBytes(StandardCharsets.UTF_8))));
    }

    /** Sets a key as --set does, such as "time.end" to "2 weeks". The value's text is YAML, and an empty one removes the key. */
    public Fe2Case with(String key, Object value) {
        return with(List.of(key + "=" + value));
    }

    /** Applies changes of the form "key=value" in turn. */
    public Fe2Case with(List<String> assignments) {
        return new Fe2Case(source.with(assignments));
    }

    /** Adds jars with laws of your own. Their code is run, so take only ones that you trust. */
    public Fe2Case withLaws(List<String> jars) {
        return new Fe2Case(new CaseSource(
                source.name(),
                source.assignments(),
                Stream.concat(source.lawJars().stream(), jars.stream()).toList(),
                source.held()));
    }

    /** Reads the case and its files, and returns its warnings. All its errors are thrown as one {@link Fe2Exception}. */
    public List<String> check() {
        return Fe2Exception.guard(() -> prepare(RunOptions.plain(RunOptions.Model.HOMOGENIZED, Optional.empty()))
                .warnings());
    }

    PreparedRun prepare(RunOptions options) {
        return PreparedRun.prepare(source::open, options);
    }
}
