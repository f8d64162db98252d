package fe2.campaign;

import fe2.base.text.Entry;
import fe2.base.text.Overrides;
import fe2.base.text.Place;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** An argument such as "time.end=1 day,2 days": a path into the case, and what the option says of it. */
public record Key(String path, String rest, Place place) {
    public static Key read(String option, String argument, String form) {
        Place place = new Place(option + " " + argument);
        String[] parts = argument.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
            throw place.error("write it as " + form);
        }
        return new Key(parts[0].strip(), parts[1].strip(), place);
    }

    /** Returns a warning if the case repeats this key's value through an alias, which would not vary with it. */
    public Optional<String> warnOfCopies(Entry tree) {
        List<String> copies = Overrides.copies(tree, path);
        return copies.stream()
                .findFirst()
                .map(first -> place + ": warning: an alias repeats this value at " + first
                        + (copies.size() > 1 ? " and " + (copies.size() - 1) + " more" : "")
                        + ", where it does not vary; to vary them together, write * for the name in which they differ");
    }

    public static void requireDistinct(List<Key> keys) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        keys.stream().filter(key -> !seen.add(key.path)).findFirst().ifPresent(key -> {
            throw key.place.error("this key is given twice");
        });
    }
}
