package fe2.input;

import fe2.law.Field;
import fe2.law.Law;
import fe2.law.Laws;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON Schema of a case file, for editors. A test keeps its keys in step with the readers'. */
public final class CaseSchema {
    private static final Map<String, Object> TEXT = Map.of("type", "string");
    private static final Map<String, Object> WHOLE = Map.of("type", "integer");
    private static final Map<String, Object> QUANTITY = Map.of("$ref", "#/definitions/quantity");
    private static final Map<String, Object> IN_TIME = Map.of("$ref", "#/definitions/value-in-time");
    private static final Map<String, Object> NUMBERS = list(QUANTITY);

    private CaseSchema() {}

    public static Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>(Map.of("$schema", "http://json-schema.org/draft-07/schema#"));
        schema.put("title", "A case of Lattice FE2");
        schema.putAll(keys(
                "format", Map.of("const", 1),
                "mesh",
                        keys(
                                "box",
                                keys("size", NUMBERS, "cells", list(WHOLE), "x", NUMBERS, "y", NUMBERS, "z", NUMBERS),
                                "file",
                                TEXT,
                                "unit",
                                TEXT,
                                "thickness",
                                QUANTITY),
                "materials", named(material()),
                "initial", byField(QUANTITY),
                "boundaries", named(byField(condition())),
                "time",
                        keys(
                                "analysis",
                                choice("steady", "transient"),
                                "start",
                                TEXT,
                                "end",
                                QUANTITY,
                                "step",
                                either(choice("auto"), QUANTITY),
                                "scheme",
                                choice("backward-euler", "generalized-alpha"),
                                "spectral-radius",
                                QUANTITY,
                                "tolerance",
                                QUANTITY,
                                "max-step",
                                QUANTITY),
                "output",
                        keys(
                                "times",
                                either(QUANTITY, NUMBERS),
                                "every",
                                QUANTITY,
                                "snapshots",
                                choice("none", "scheduled", "every-step"),
                                "probes",
                                named(NUMBERS),
                                "profiles",
                                named(keys("from", NUMBERS, "to", NUMBERS, "points", WHOLE)),
                                "fast-field",
                                either(TEXT, list(TEXT)))));
        schema.put("required", List.of("materials"));
        schema.put(
                "definitions",
                new TreeMap<>(Map.of(
                        "quantity",
                        either(
                                Map.of("type", "number"),
                                new TreeMap<>(Map.of("type", "string", "pattern", "^[-+−]?[0-9.]"))),
                        "value-in-time",
                        either(QUANTITY, keys(inTime())),
                        "parameter",
                        parameter())));
        return schema;
    }

    private static Map<String, Object> material() {
        Map<String, Object> table = keys("table", list(NUMBERS));
        Map<String, Object> formula = either(TEXT, QUANTITY, table);
        Map<String, Object> ofField = keys("conductivity", formula, "storage", formula, "source", formula);
        Map<String, Object> parameters = named(Map.of("$ref", "#/definitions/parameter"));
        Map<String, Object> material = keys(
                "regions", either(TEXT, WHOLE, list(either(TEXT, WHOLE))),
                "law",
                        either(
                                choice(Laws.builtIn().stream().map(Law::name).toArray(String[]::new)),
                                TEXT,
                                keys(
                                        "let",
                                        named(formula),
                                        "pressure",
                                        ofField,
                                        "humidity",
                                        ofField,
                                        "temperature",
                                        ofField)),
                "preset", either(choice("dam-concrete"), TEXT),
                "parameters", parameters,
                "phases",
                        named(keys(
                                "parameters",
                                parameters,
                                "fraction",
                                QUANTITY,
                                "layer",
                                keys("normal", choice("x", "y", "z"), "at", QUANTITY, "thickness", QUANTITY))),
                "rve",
                        keys(
                                "generator",
                                choice("voronoi", "ldpm"),
                                "dimension",
                                Map.of("enum", List.of(2, 3)),
                                "size",
                                either(QUANTITY, NUMBERS),
                                "min-distance",
                                QUANTITY,
                                "min-aggregate",
                                QUANTITY,
                                "max-aggregate",
                                QUANTITY,
                                "aggregate-fraction",
                                QUANTITY,
                                "cell",
                                NUMBERS,
                                "nodes",
                                TEXT,
                                "conduits",
                                TEXT,
                                "seed",
                                WHOLE,
                                "realizations",
                                WHOLE,
                                "tile",
                                Map.of("type", "boolean")));
        material.put("required", List.of("law", "rve"));
        material.put(
                "allOf", Laws.builtIn().stream().map(CaseSchema::parametersOf).toList());
        return material;
    }

    private static Map<String, Object> parametersOf(Law law) {
        Object[] described = law.parameters().stream()
                .flatMap(parameter -> Stream.of(
                        parameter.name(),
                        Map.of(
                                "description",
                                "In " + parameter.unit() + "; "
                                        + parameter.range().description())))
                .toArray();
        return new TreeMap<>(Map.of(
                "if",
                Map.of("properties", Map.of("law", Map.of("const", law.name()))),
                "then",
                Map.of("properties", Map.of("parameters", keys(described)))));
    }

    private static Map<String, Object> parameter() {
        Map<String, Object> moments = keys("mean", QUANTITY, "cov", QUANTITY, "seed", WHOLE);
        return either(
                QUANTITY,
                keys(
                        "lognormal",
                        moments,
                        "normal",
                        moments,
                        "uniform",
                        keys("min", QUANTITY, "max", QUANTITY, "seed", WHOLE)));
    }

    private static Map<String, Object> condition() {
        Map<String, Object> reservoir =
                keys("level", IN_TIME, "up", choice("x", "y", "z"), "density", QUANTITY, "gravity", QUANTITY);
        return either(
                QUANTITY,
                keys(Stream.concat(
                                Stream.of(
                                        "inflow",
                                        IN_TIME,
                                        "reservoir",
                                        reservoir,
                                        "ambient",
                                        IN_TIME,
                                        "transfer",
                                        QUANTITY),
                                Stream.of(inTime()))
                        .toArray()));
    }

    private static Object[] inTime() {
        return new Object[] {
            "points", list(NUMBERS),
            "cosine", keys("min", QUANTITY, "max", QUANTITY, "period", QUANTITY, "phase", QUANTITY),
            "stages", list(keys("from", QUANTITY, "ramp", QUANTITY, "value", IN_TIME)),
            "csv",
                    either(
                            TEXT,
                            keys(
                                    "file",
                                    TEXT,
                                    "time",
                                    TEXT,
                                    "column",
                                    TEXT,
                                    "unit",
                                    TEXT,
                                    "dates",
                                    choice("day-first", "month-first"),
                                    "repeat",
                                    either(Map.of("type", "boolean"), QUANTITY)))
        };
    }

    private static Map<String, Object> byField(Map<String, Object> value) {
        return keys(Stream.of(Field.values())
                .flatMap(field -> Stream.of(field.key(), value))
                .toArray());
    }

    /** A map with these keys and no others: a key and its schema in turn. */
    private static Map<String, Object> keys(Object... keysAndSchemas) {
        Map<String, Object> properties = new LinkedHashMap<>();
        IntStream.range(0, keysAndSchemas.length / 2)
                .forEach(i -> properties.put((String) keysAndSchemas[2 * i], keysAndSchemas[2 * i + 1]));
        return new TreeMap<>(Map.of("type", "object", "properties", properties, "additionalProperties", false));
    }

    /** A map whose keys are the user's names. */
    private static Map<String, Object> named(Map<String, Object> value) {
        return new TreeMap<>(Map.of("type", "object", "additionalProperties", value));
    }

    private static Map<String, Object> list(Map<String, Object> item) {
        return new TreeMap<>(Map.of("type", "array", "items", item));
    }

    private static Map<String, Object> choice(String... words) {
        return Map.of("enum", List.of(words));
    }

    private static Map<String, Object> either(Object... schemas) {
        return Map.of("anyOf", List.of(schemas));
    }
}
