package fe2.campaign.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import fe2.base.files.Folder;
import fe2.base.text.InputFile;
import fe2.base.text.Place;
import fe2.campaign.Setup;
import fe2.campaign.TrialResult;
import fe2.output.Json;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The runs of a sweep that have been completed, each in a file of its own, so that no stop can lose them. */
final class Finished {
    static final String NAMES = "run-[0-9a-f]{16}\\.json";

    private static final int FORMAT = 1;
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    /** A run, with the checksums of the case and its options, and of each of its files. */
    private record Stored(
            int format, String origin, Map<String, String> files, List<String> assignments, TrialResult result) {}

    private final Folder folder;
    private final Map<String, String> files = new TreeMap<>();
    private final String origin;

    Finished(Folder folder, Setup setup) {
        this.folder = folder;
        // A route starts with the name of the case, which may be typed differently next time.
        setup.source().held().forEach((route, bytes) -> {
            if (!route.equals(setup.source().name())) {
                files.put(route.substring(route.indexOf('\n') + 1), InputFile.checksum(bytes));
            }
        });
        origin = checksum(Json.of(
                List.of(Json.tree(setup.source().open().tree()), setup.options().facts())));
    }

    /** Returns an earlier result of a run, unless there is none or its file is damaged. A result of another case is refused. */
    Optional<TrialResult> find(List<String> assignments) {
        String name = name(assignments);
        if (!Files.exists(folder.path(name))) {
            return Optional.empty();
        }
        String text =
                folder.attempt(name, () -> new String(Files.readAllBytes(folder.path(name)), StandardCharsets.UTF_8));
        try {
            Optional<Stored> stored = Optional.ofNullable(GSON.fromJson(text, Stored.class))
                    .filter(found -> found.format == FORMAT && assignments.equals(found.assignments));
            stored.filter(found -> !origin.equals(found.origin)
                            || !found.files.entrySet().stream()
                                    .allMatch(file ->
                                            file.getValue().equals(files.getOrDefault(file.getKey(), file.getValue()))))
                    .ifPresent(found -> {
                        throw new Place(folder.location().toString())
                                .error("cannot resume, because the case, one of its files or an option"
                                        + " has changed since these runs; use --overwrite");
                    });
            return stored.map(Stored::result);
        } catch (JsonParseException damaged) {
            return Optional.empty();
        }
    }

    void add(List<String> assignments, TrialResult result) {
        folder.write(name(assignments), GSON.toJson(new Stored(FORMAT, origin, files, assignments, result)));
    }

    private static String name(List<String> assignments) {
        return "run-" + checksum(String.join("\n", assignments)).substring(0, 16) + ".json";
    }

    private static String checksum(String text) {
        return InputFile.checksum(text.getBytes(StandardCharsets.UTF_8));
    }
}
