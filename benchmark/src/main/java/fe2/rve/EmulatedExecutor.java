package fe2.rve;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Knows which anchors an executor would have made, as {@link AnchorMaker} does. It is in the kernel's package because cells are
 * not public.
 */
public final class EmulatedExecutor {
    private static final int LANES = 8;

    private final Set<StateBox> made = new HashSet<>();

    /** Returns how many anchors must be made for a batch. */
    public synchronized int anchorsFor(Shortcuts shortcuts) {
        int before = made.size();
        List<StateBox> ranges = List.of(shortcuts.ranges);
        for (int cell = shortcuts.boxes; cell < ranges.size(); cell++) {
            if (shortcuts.pointsOf(cell).length > 0 && !made.contains(ranges.get(cell))) {
                made.addAll(ranges.stream()
                        .skip(cell)
                        .filter(next -> !made.contains(next))
                        .limit(LANES)
                        .toList());
            }
        }
        return made.size() - before;
    }
}
