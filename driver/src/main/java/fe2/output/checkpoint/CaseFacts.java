package fe2.output.checkpoint;

import fe2.base.text.Entry;
import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Everything that a resumed run must share with the run it continues, each fact with the place that states it. */
public final class CaseFacts {
    /**
     * What may change: the measurements, the end, when snapshots are taken, and how steps are chosen, so that a failed run
     * can be rescued.
     */
    private static final Pattern FREE = Pattern.compile(
            "(?i)(format|measurements|time\\.(end|step|max-step|tolerance|scheme|spectral-radius)|output\\.(times|every))(\\..*)?");

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, Place> places = new HashMap<>();
    private final Place whole;

    /** Takes the case, the checksums of its files, and the options that change a result. */
    public CaseFacts(Entry root, Map<String, String> checksums, Map<String, String> options) {
        whole = new Place(root.place().source());
        add("", root);
        checksums.forEach((file, sum) -> values.put("the content of " + file, "SHA-256 " + sum.substring(0, 16)));
        values.putAll(options);
    }

    Map<String, String> values() {
        return values;
    }

    /** Refuses a checkpoint of another case, and names every change. */
    void requireSameAs(Map<String, String> saved) {
        Set<String> names = new LinkedHashSet<>(values.keySet());
        names.addAll(saved.keySet());
        List<String> changed = names.stream()
                .filter(name -> !FREE.matcher(name).matches() && !Objects.equals(values.get(name), saved.get(name)))
                .toList();
        Findings.each(changed, name -> {
            throw places.getOrDefault(name, whole)
                    .error("cannot resume, because the case has changed: " + name + " was " + shown(saved.get(name))
                            + " and is now " + shown(values.get(name)));
        });
    }

    private void add(String path, Entry entry) {
        if (FREE.matcher(path).matches()) {
            return;
        }
        places.put(path, entry.place());
        if (entry.form() == Entry.Form.SCALAR) {
            values.put(path, entry.scalar());
        }
        // The order of these decides the columns of the results, and which value or phase wins.
        if (entry.isMap() && entry.name().matches("(?i)materials|phases|boundaries|probes|profiles|pipes")) {
            values.put(
                    "the list of " + path,
                    entry.children().stream().map(Entry::name).collect(Collectors.joining(", ")));
        }
        for (int i = 0; i < entry.children().size(); i++) {
            Entry child = entry.children().get(i);
            add((path.isEmpty() ? "" : path + ".") + (entry.isList() ? "" + i : child.name()), child);
        }
    }

    private static String shown(@Nullable String value) {
        return value == null ? "not given" : Names.quoted(value);
    }
}
