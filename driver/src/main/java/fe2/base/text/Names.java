package fe2.base.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches what a user typed against the valid names. */
public final class Names {
    private static final int LONGEST_SHOWN = 60;

    private Names() {}

    /** Returns the valid name that is meant: the exact one, or the only one that differs in letter case alone. */
    public static Optional<String> match(String typed, Collection<String> valid) {
        if (valid.contains(typed)) {
            return Optional.of(typed);
        }
        List<String> alike = valid.stream().filter(typed::equalsIgnoreCase).toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Returns the valid name that is meant, or refuses the typed one as an unknown thing of some kind. */
    public static String require(String typed, Collection<String> valid, String kind, Place place) {
        return match(typed, valid)
                .orElseThrow(() -> place.error("unknown " + kind + " " + quoted(typed) + "; " + advice(typed, valid)));
    }

    /** Returns the valid name that the typed one is a slip away from, if there is one. */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        LevenshteinDistance edits = new LevenshteinDistance(Math.min(3, 1 + typed.length() / 3));
        ToIntFunction<String> distance =
                name -> edits.apply(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        return valid.stream().filter(name -> distance.applyAsInt(name) >= 0).min(Comparator.comparingInt(distance));
    }

    /** Returns users' text for a message: quoted, on one line, and not too long. */
    public static String quoted(String text) {
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Returns the word in case files for a constant such as BACKWARD_EULER. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String advice(String typed, Collection<String> valid) {
        if (typed.matches("\\d.*")) {
            return "if this follows a decimal comma, write a decimal point";
        }
        return nearest(typed, valid)
                .map(name -> "did you mean " + quoted(name) + "?")
                .orElse(valid.isEmpty() ? "there is none" : "choose from " + String.join(", ", valid));
    }
}
