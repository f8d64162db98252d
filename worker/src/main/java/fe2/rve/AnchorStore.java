package fe2.rve;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The anchors of one problem that this JVM has used last. Each follows from its cell alone, so every executor makes the same, and
 * the collector may take them where several runs share a heap.
 */
final class AnchorStore {
    private final Map<StateBox, SoftReference<Anchor>> kept = new LinkedHashMap<>(16, 0.75f, true);
    private double seconds;

    synchronized Optional<Anchor> get(StateBox cell) {
        return Optional.ofNullable(kept.get(cell)).map(SoftReference::get);
    }

    /** Takes anchors that have been made in so many seconds, and drops the oldest beyond some number. */
    synchronized void put(List<Anchor> made, double spent, int room) {
        seconds += spent;
        made.forEach(anchor -> kept.put(anchor.cell(), new SoftReference<>(anchor)));
        kept.keySet().stream().limit(Math.max(0, kept.size() - room)).toList().forEach(kept::remove);
    }

    synchronized int size() {
        return kept.size();
    }

    synchronized double seconds() {
        return seconds;
    }
}
