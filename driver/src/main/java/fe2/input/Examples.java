package fe2.input;

import fe2.base.files.NewFiles;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The example cases, which the jar carries with their files. */
public final class Examples {
    private static final Map<String, List<String>> FILES = new LinkedHashMap<>();

    static {
        FILES.put("weir", List.of("weir.msh", "weir.geo", "weir-climate.csv"));
        FILES.put("gravity-dam", List.of("gravity-dam.msh", "gravity-dam.geo"));
        FILES.put("cooled-block", List.of());
        FILES.put("dam-seepage", List.of("dam-seepage.msh", "dam-seepage.geo"));
        FILES.put("embankment", List.of("embankment.msh", "embankment.geo"));
        FILES.put("cracked-dam", List.of("cracked-dam.msh", "cracked-dam.geo"));
        FILES.put(
                "calorimetry",
                List.of(
                        "calorimetry-20.csv",
                        "calorimetry-10.yaml",
                        "calorimetry-10.csv",
                        "calorimetry-35.yaml",
                        "calorimetry-35.csv"));
        FILES.put("prism-unsaturated", List.of());
        FILES.put("prism", List.of());
        FILES.put("formula-law", List.of());
        FILES.put("small-dam", List.of("small-dam.msh", "small-dam.geo"));
        FILES.put("large-dam", List.of("large-dam.msh", "large-dam.geo"));
        FILES.put("large-dam-random", List.of("large-dam.msh", "large-dam.geo"));
        FILES.put("dam-3d", List.of("dam-3d.msh", "dam-3d.geo"));
    }

    private Examples() {}

    public static List<String> names() {
        return List.copyOf(FILES.keySet());
    }

    /** Returns the names of an example's files, the case first. */
    public static List<String> files(String example) {
        return Stream.concat(Stream.of(example + ".yaml"), Objects.requireNonNull(FILES.get(example)).stream())
                .toList();
    }

    /** Writes an example's files, the case with a heading above it, and returns the path of the case. */
    public static Path copy(String example, NewFiles target, String heading) {
        for (String name : files(example)) {
            target.write(name, out -> {
                try (InputStream in =
                        Objects.requireNonNull(Examples.class.getResourceAsStream("/fe2/examples/" + name))) {
                    out.write((name.endsWith(".yaml") ? heading : "").getBytes(StandardCharsets.UTF_8));
                    in.transferTo(out);
                }
            });
        }
        return target.folder().resolve(example + ".yaml");
    }
}
