package fe2.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Runs;
import fe2.base.text.Entry;
import fe2.law.Laws;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;

/**
 * Asks the readers which keys each map may have, to see that they use the grammar of the schema, and that the manual
 * has them all.
 */
class SchemaTest {
    private static final Path EVERY_KEY = Path.of("src/test/resources/schema/every-key.yaml");
    private static final String STRANGER = "zzzzzzzzzzzz";

    private final JsonObject schema = Runs.fe2("schema").json();

    /** For the keys of each map in the schema, those that the readers offered there. */
    private final Map<Set<String>, Set<String>> offered = new HashMap<>();

    @Test
    void theSchemaAndTheManualHaveExactlyTheReadersKeys() {
        Stream.of("weir", "gravity-dam", "formula-law", "prism", "large-dam")
                .map(SchemaTest::example)
                .forEach(this::visit);
        visit(EVERY_KEY);

        JsonObject withoutLaws = schema.deepCopy();
        // The parameters of each law come from the law itself.
        withoutLaws
                .getAsJsonObject("properties")
                .getAsJsonObject("materials")
                .getAsJsonObject("additionalProperties")
                .remove("allOf");
        assertThat(offered.keySet())
                .containsExactlyInAnyOrderElementsOf(closedMaps(withoutLaws).collect(Collectors.toSet()));
        String manual = Stream.of("case", "own-laws", "records")
                .map(page -> Runs.read(Runs.ROOT.resolve("docs/" + page + ".md")))
                .collect(Collectors.joining());
        offered.forEach((keys, found) -> {
            assertThat(found).isEqualTo(keys);
            keys.forEach(key -> assertThat(manual).containsPattern("[`{ ]" + key + "[`:]"));
        });
        Laws.builtIn()
                .forEach(law -> law.parameters()
                        .forEach(parameter -> assertThat(manual).contains("`" + parameter.name() + "`")));
    }

    @Test
    void aValidatorPassesTheExamplesAndFindsAMisspeltParameter() {
        org.everit.json.schema.Schema validator = SchemaLoader.load(new JSONObject(schema.toString()));
        Stream.concat(Examples.names().stream().map(SchemaTest::example), Stream.of(EVERY_KEY))
                .forEach(file -> validator.validate(asJson(Runs.read(file))));

        assertThatThrownBy(() -> validator.validate(asJson(Cases.PRISM.replace("viscosity", "viscocity"))))
                .isInstanceOf(ValidationException.class);
    }

    private static Path example(String name) {
        return Runs.ROOT.resolve("examples/" + name + ".yaml");
    }

    private static JSONObject asJson(String yaml) {
        return new JSONObject((Map<?, ?>) new org.snakeyaml.engine.v2.api.Load(
                        org.snakeyaml.engine.v2.api.LoadSettings.builder().build())
                .loadFromString(yaml));
    }

    private void visit(Path file) {
        visit(file, "", new CaseFile(file.toString(), List.of()).tree(), schema);
    }

    private void visit(Path file, String path, Entry entry, JsonObject rule) {
        if (rule.has("$ref")) {
            visit(
                    file,
                    path,
                    entry,
                    schema.getAsJsonObject("definitions")
                            .getAsJsonObject(rule.get("$ref").getAsString().replaceFirst(".*/", "")));
        } else if (rule.has("anyOf")) {
            rule.getAsJsonArray("anyOf").forEach(choice -> visit(file, path, entry, choice.getAsJsonObject()));
        } else if (entry.isList() && rule.has("items")) {
            IntStream.range(0, entry.children().size())
                    .forEach(i -> visit(file, path + i + ".", entry.children().get(i), rule.getAsJsonObject("items")));
        } else if (entry.isMap() && rule.has("additionalProperties")) {
            JsonObject keys = rule.getAsJsonObject("properties");
            if (keys != null) {
                offered.computeIfAbsent(Set.copyOf(keys.keySet()), key -> new HashSet<>())
                        .addAll(ask(file, path));
            }
            entry.children()
                    .forEach(child -> visit(
                            file,
                            path + child.name() + ".",
                            child,
                            keys == null
                                    ? rule.getAsJsonObject("additionalProperties")
                                    : keys.getAsJsonObject(child.name())));
        }
    }

    private static List<String> ask(Path file, String path) {
        // A small lattice keeps the many readings quick.
        List<String> changes = List.of("materials.concrete.rve=" + Runs.RVE, path + STRANGER + "=1");
        String message = catchThrowable(() -> new CaseFile(file.toString(), changes).read())
                .getMessage();
        assertThat(message).contains(STRANGER + "'; choose from ");
        return List.of(message.replaceFirst(".*choose from ", "").split(", "));
    }

    private static Stream<Set<String>> closedMaps(JsonElement part) {
        if (part.isJsonArray()) {
            return part.getAsJsonArray().asList().stream().flatMap(SchemaTest::closedMaps);
        }
        if (!part.isJsonObject()) {
            return Stream.empty();
        }
        JsonObject rule = part.getAsJsonObject();
        return Stream.concat(
                Stream.ofNullable(rule.getAsJsonObject("properties")).map(keys -> Set.copyOf(keys.keySet())),
                rule.asMap().values().stream().flatMap(SchemaTest::closedMaps));
    }
}
