package fe2.base.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Applies {@code --set a.b.c=value} to a case. A number in the path picks an item of a list; no value removes. */
public final class Overrides {
    private static final int MOST_KEYS = 20;

    private Overrides() {}

    public static Entry apply(Entry root, String assignment) {
        Place place = new Place("--set " + assignment);
        int equals = assignment.indexOf('=');
        if (equals < 1
                || assignment.substring(0, equals).chars().filter(c -> c == '.').count() > MOST_KEYS) {
            throw place.error("write it as key.key=value");
        }
        return set(
                root, assignment.substring(0, equals), Yaml.argument(assignment.substring(equals + 1), "value", place));
    }

    /** Returns the value at a path, if the case has one. */
    public static Optional<Entry> find(Entry parent, String path) {
        String key = firstKey(parent, path);
        return Names.match(key, keys(parent))
                .map(found -> parent.children().get(keys(parent).indexOf(found)))
                .flatMap(child -> key.length() == path.length()
                        ? Optional.of(child)
                        : find(child, path.substring(key.length() + 1)));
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
