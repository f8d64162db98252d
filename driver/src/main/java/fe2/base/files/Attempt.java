package fe2.base.files;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of the attempts that YARN makes at an application. It starts the next only after it has given up the one before.
 */
public record Attempt(String application, int number) {
    private static final Pattern CONTAINER = Pattern.compile("container_(?:e\\d+_)?(\\d+_\\d+)_(\\d+)_\\d+");
    private static final Pattern TEXT = Pattern.compile("(application_\\d+_\\d+) attempt (\\d+)");

    /** Returns the attempt whose driver this JVM is, if it is one. */
    public static Optional<Attempt> current() {
        return Optional.ofNullable(System.getenv("CONTAINER_ID"))
                .filter(container -> SubmittedFiles.inClusterMode())
                .map(CONTAINER::matcher)
                .filter(Matcher::matches)
                .map(match -> new Attempt("application_" + match.group(1), Integer.parseInt(match.group(2))));
    }

    /** Returns whether some text names an earlier attempt at this application. */
    public boolean follows(String text) {
        return TEXT.matcher(text)
                .results()
                .anyMatch(match -> match.group(1).equals(application) && Integer.parseInt(match.group(2)) < number);
    }

    @Override
    public String toString() {
        return application + " attempt " + number;
    }
}
