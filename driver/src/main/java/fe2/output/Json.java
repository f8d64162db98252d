package fe2.output;

import com.google.gson.GsonBuilder;
import fe2.base.text.Entry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Writes maps, lists, arrays and numbers as JSON. */
public final class Json {
    private Json() {}

    public static String of(Object value) {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(value) + "\n";
    }

    /** Returns a map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    /** Returns a part of a case as maps, lists and text. JSON is YAML, so it can be run again as it stands. */
    public static Object tree(Entry entry) {
        return switch (entry.form()) {
            case SCALAR -> entry.scalar();
            case LIST -> entry.children().stream().map(Json::tree).toList();
            case MAP ->
                object(entry.children().stream()
                        .flatMap(child -> Stream.of(child.name(), tree(child)))
                        .toArray());
        };
    }
}
