package fe2.base.text;

import fe2.law.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a part of a case may look like. Each reader declares its own, and checks its input against it; the hints for a
 * misspelt name and the JSON Schema follow from the same declaration.
 *
 * @param names the keys of a map, or the words of a choice
 */
public record Grammar(Map<String, Object> schema, List<String> names) {
    public static final Grammar TEXT = type("string");
    public static final Grammar WHOLE = type("integer");
    public static final Grammar FLAG = type("boolean");

    /** Parts that are used often or within themselves, and that the schema therefore defines once under these names. */
    public static final Grammar QUANTITY = defined("quantity");

    public static final Grammar IN_TIME = defined("value-in-time");
    public static final Grammar PARAMETER = defined("parameter");
    public static final Grammar CONDITION = defined("condition");
    public static final Grammar NUMBERS = list(QUANTITY);
    public static final Grammar AXIS = choice("x", "y", "z");

    /** Returns a map that allows no key yet. */
    public static Grammar map() {
        return of(Map.of("type", "object", "properties", Map.of(), "additionalProperties", false));
    }

    /** Returns a map whose keys are the user's own names. */
    public static Grammar named(Grammar value) {
        return of(Map.of("type", "object", "additionalProperties", value.schema));
    }

    /** Returns a map with a key for each field. */
    public static Grammar byField(Grammar value) {
        return map().keys(value, Stream.of(Field.values()).map(Field::key).toArray(String[]::new));
    }

    public static Grammar list(Grammar item) {
        return of(Map.of("type", "array", "items", item.schema));
    }

    public static Grammar oneOrMore(Grammar item) {
        return either(item, list(item));
    }

    public static Grammar choice(String... words) {
        return new Grammar(Map.of("enum", List.of(words)), List.of(words));
    }

    public static Grammar choice(Enum<?>[] constants) {
        return choice(Stream.of(constants).map(Names::word).toArray(String[]::new));
    }

    public static Grammar either(Grammar... forms) {
        return of(Map.of("anyOf", Stream.of(forms).map(Grammar::schema).toList()));
    }

    public static Grammar of(Map<String, Object> schema) {
        return new Grammar(new TreeMap<>(schema), List.of());
    }

    /** Returns this map with a further key. */
    public Grammar key(String key, Grammar value) {
        return and(new Grammar(Map.of("properties", Map.of(key, value.schema)), List.of(key)));
    }

    /** Returns this map with further keys of one form. */
    public Grammar keys(Grammar value, String... keys) {
        Grammar all = this;
        for (String key : keys) {
            all = all.key(key, value);
        }
        return all;
    }

    /** Returns this map with the keys of another. */
    public Grammar and(Grammar other) {
        Map<Object, Object> properties = new LinkedHashMap<>();
        Stream.of(this, other)
                .forEach(part -> properties.putAll((Map<?, ?>) Objects.requireNonNull(part.schema.get("properties"))));
        return new Grammar(
                with("properties", properties).schema,
                Stream.concat(names.stream(), other.names.stream()).distinct().toList());
    }

    /** Returns this with a further keyword of JSON Schema. */
    public Grammar with(String keyword, Object value) {
        Map<String, Object> more = new TreeMap<>(schema);
        more.put(keyword, value);
        return new Grammar(more, names);
    }

    private static Grammar type(String type) {
        return of(Map.of("type", type));
    }

    private static Grammar defined(String name) {
        return of(Map.of("$ref", "#/definitions/" + name));
    }
}
