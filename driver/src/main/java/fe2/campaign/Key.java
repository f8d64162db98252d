package fe2.campaign;

import fe2.base.text.Place;
import java.util.List;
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

    public static void requireDistinct(List<Key> keys) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        keys.stream().filter(key -> !seen.add(key.path)).findFirst().ifPresent(key -> {
            throw key.place.error("this key is given twice");
        });
    }
}
