package fe2.base.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Applies {@code --set a.b.c=value} to a case. A number in the path picks an item of a list, and a star every name or item that has the
 * rest of the path. No value removes.
 */
public final class Overrides {
    private static final int MOST_KEYS = 20;
    private static final String EVERY = "*.";

    private Overrides() {}

    public static Entry apply(Entry root, String assignment) {
        Place place = new Place("--set " + assignment);
        int equals = assignment.indexOf('=');
        if (equals < 1
                || assignment.substring(0, equals).chars().filter(c -> c == '.').count() > MOST_KEYS) {
            throw place.error("write it as key.key=value");
        }
        String path = assignment.substring(0, equals);
        Entry value = Yaml.argument(assignment.substring(equals + 1), "value", place);
        List<String> paths = ("." + path).contains("." + EVERY)
                ? List.copyOf(matches(root, path).keySet())
                : List.of(path);
        if (paths.isEmpty()) {
            throw place.error("the case has no such key; a star stands only for names under which the rest is written");
        }
        Entry changed = root;
        for (String each : paths) {
            changed = set(changed, each, value);
        }
        return changed;
    }

    /** Returns the first value at a path, if the case has one. */
    public static Optional<Entry> find(Entry root, String path) {
        return matches(root, path).values().stream().findFirst();
    }

    /** Returns the other paths at which an alias repeats the value of a path. An override leaves those as they are. */
    public static List<String> copies(Entry root, String path) {
        Map<String, Entry> meant = matches(root, path);
        return below(root)
                .filter(other -> !meant.containsKey(other.getKey())
                        && meant.values().stream().anyMatch(entry -> isAlias(entry, other.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** An alias shares its content with its anchor, while a value that was typed twice was also read twice. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isAlias(Entry one, Entry other) {
        return one.children().isEmpty()
                ? !one.is("") && one.form() == Entry.Form.SCALAR && one.scalar() == other.scalar()
                : one.children() == other.children();
    }

    /** Returns all values at any depth, each with its path. */
    private static Stream<Map.Entry<String, Entry>> below(Entry parent) {
        List<String> keys = keys(parent);
        return IntStream.range(0, keys.size())
                .boxed()
                .flatMap(i -> Stream.concat(
                        Stream.of(Map.entry(keys.get(i), parent.children().get(i))),
                        below(parent.children().get(i))
                                .map(deeper -> Map.entry(keys.get(i) + "." + deeper.getKey(), deeper.getValue()))));
    }

    /** Returns the values that a path means, by their paths as the case spells them. */
    private static Map<String, Entry> matches(Entry parent, String path) {
        List<String> keys = keys(parent);
        String key = firstKey(parent, path);
        Map<String, Entry> found = new LinkedHashMap<>();
        for (String name :
                path.startsWith(EVERY) ? keys : Names.match(key, keys).stream().toList()) {
            Entry child = parent.children().get(keys.indexOf(name));
            if (key.length() == path.length()) {
                found.put(name, child);
            } else {
                matches(child, path.substring(key.length() + 1))
                        .forEach((rest, entry) -> found.put(name + "." + rest, entry));
            }
        }
        return found;
    }

    private static List<String> keys(Entry parent) {
        return IntStream.range(0, parent.children().size())
                .mapToObj(
                        i -> parent.isList() ? "" + i : parent.children().get(i).name())
                .toList();
    }

    /** A user's name may itself hold a dot, and the name of a measurement always does. */
    private static String firstKey(Entry parent, String path) {
        return keys(parent).stream()
                .filter(name -> (path + ".").startsWith(name + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse(
                        parent.name().equalsIgnoreCase("measurements")
                                ? path.replaceFirst("\\.(csv|points)(\\..*)?$", "")
                                : path.split("\\.", -1)[0]);
    }

    private static Entry set(Entry parent, String path, Entry value) {
        List<Entry> children = new ArrayList<>(parent.children());
        List<String> keys = keys(parent);
        String key = firstKey(parent, path);
        int index = Names.match(key, keys).map(keys::indexOf).orElse(children.size());
        if (index == children.size()) {
            if (parent.isList()) {
                throw value.error(parent.name() + " is a list of " + children.size() + " items, numbered from 0");
            }
            children.add(new Entry(key, value.place(), Entry.Form.MAP, "", List.of()));
        }
        Entry old = children.get(index);
        if (key.length() < path.length()) {
            children.set(index, set(old, path.substring(key.length() + 1), value));
        } else if (value.is("")) {
            children.remove(index);
        } else {
            children.set(index, value.renamed(old.name(), value.place()));
        }
        return new Entry(
                parent.name(),
                parent.place(),
                parent.isList() ? Entry.Form.LIST : Entry.Form.MAP,
                "",
                List.copyOf(children));
    }
}
