package fe2.rve;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;

/**
 * The expansions of one problem that this JVM has made. Each follows from its box alone, so every executor makes the
 * same.
 */
final class Expansions {
    private final Map<StateBox, Optional<Expansion>> made = new ConcurrentHashMap<>();
    private final DoubleAdder seconds = new DoubleAdder();

    /**
     * Returns the expansion of a box, which the first thread that needs it makes. There is none if its guesses are not
     * good enough.
     */
    Optional<Expansion> of(StateBox box, Function<StateBox, Optional<Expansion>> maker) {
        Optional<Expansion> known = made.get(box);
        return known != null
                ? known
                : made.computeIfAbsent(box, key -> {
                    long start = System.nanoTime();
                    Optional<Expansion> expansion = maker.apply(key);
                    seconds.add(1e-9 * (System.nanoTime() - start));
                    return expansion;
                });
    }

    double seconds() {
        return seconds.sum();
    }

    double bytes(Network network) {
        return made.entrySet().stream()
                .filter(entry -> entry.getValue().isPresent())
                .mapToDouble(entry -> Expansion.bytes(network, entry.getKey()))
                .sum();
    }
}
