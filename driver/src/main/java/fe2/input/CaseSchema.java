package fe2.input;

import fe2.base.text.Grammar;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The JSON Schema of a case file, for editors. It is put together from the readers' own grammars. */
public final class CaseSchema {
    private CaseSchema() {}

    public static Map<String, Object> schema() {
        Map<String, Object> definitions = new TreeMap<>(Map.of(
                "quantity",
                        Grammar.either(
                                        Grammar.of(Map.of("type", "number")),
                                        Grammar.TEXT.with("pattern", "^[-+−]?[0-9.]"))
                                .schema(),
                "value-in-time",
                        Grammar.either(Grammar.QUANTITY, LoadReader.KINDS).schema(),
                "parameter",
                        Grammar.either(Grammar.QUANTITY, ParameterReader.KINDS, Grammar.list(Grammar.IN_TIME))
                                .schema(),
                "condition",
                        Grammar.either(Grammar.QUANTITY, ConditionReader.WORDS, ConditionReader.KEYS)
                                .schema()));
        return CaseFile.GRAMMAR
                .with("$schema", "http://json-schema.org/draft-07/schema#")
                .with("title", "A case of Lattice FE2")
                .with("required", List.of("materials"))
                .with("definitions", definitions)
                .schema();
    }
}
