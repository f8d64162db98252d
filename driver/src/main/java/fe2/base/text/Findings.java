package fe2.base.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects what is wrong or doubtful in a case, so that the user learns all of it at once. */
public final class Findings {
    private static final int MOST_ERRORS = 30;

    private final Set<String> errors = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Reads one part. If that fails, the error is kept and reading can go on with the other parts. */
    public <T> Optional<T> attempt(Supplier<T> part) {
        try {
            return Optional.of(part.get());
        } catch (InputException error) {
            String.valueOf(error.getMessage()).lines().forEach(errors::add);
            return Optional.empty();
        }
    }

    /** Reads one part, unless another that it needs could not be read. */
    public <T> Optional<T> attemptWith(Supplier<T> part, Optional<?>... needs) {
        return Stream.of(needs).allMatch(Optional::isPresent) ? attempt(part) : Optional.empty();
    }

    /** Reads all items, and fails with the errors of all that are wrong. */
    public static <T, R> List<R> each(Collection<T> items, Function<T, R> reader) {
        Findings own = new Findings();
        List<R> results = new ArrayList<>();
        items.forEach(item -> own.attempt(() -> reader.apply(item)).ifPresent(results::add));
        own.failOnErrors();
        return results;
    }

    /** Makes several checks, and fails with the errors of all that fail. */
    public static void all(Runnable... checks) {
        each(List.of(checks), check -> {
            check.run();
            return check;
        });
    }

    public void failOnErrors() {
        if (!errors.isEmpty()) {
            throw new InputException(errors.stream().limit(MOST_ERRORS).collect(Collectors.joining("\n")));
        }
    }

    public void warn(Place place, String doubt) {
        warnings.add(place + ": warning: " + doubt);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
