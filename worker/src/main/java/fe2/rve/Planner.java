package fe2.rve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses how each point of a problem is solved: by the {@link Atlas} if it has a box, else from an anchor of the {@link
 * AnchorCells}, else by a factorization. It lives on the driver, which sees all points of every evaluation, so the choice does
 * not depend on where they are solved.
 */
public final class Planner {
    /**
     * The points of an evaluation, sorted so that those which are solved alike follow each other.
     *
     * @param shortcuts those of the points in that order
     */
    public record Plan(int[] order, Shortcuts shortcuts) {}

    private final Atlas atlas;
    private final Optional<AnchorCells> cells;

    /** Takes the share of an executor's memory that this problem may have, and whether it may have anchors. */
    public Planner(RveProblem problem, double share, boolean anchors) {
        atlas = new Atlas(problem, share);
        cells = anchors && AnchorCells.serve(problem) ? Optional.of(new AnchorCells(problem, share)) : Optional.empty();
    }

    /** Returns the atlas, whose counts are all that a planner remembers. */
    public Atlas atlas() {
        return atlas;
    }

    /** Plans for the first so many points. */
    public Plan plan(PointStates states, int count) {
        Map<StateBox, int[]> boxed = atlas.assign(states, count);
        BitSet left = new BitSet();
        left.set(0, count);
        boxed.values().forEach(points -> Arrays.stream(points).forEach(left::clear));
        Map<StateBox, int[]> anchored =
                cells.map(own -> own.assign(states, left.stream().toArray())).orElse(Map.of());
        anchored.values().forEach(points -> Arrays.stream(points).forEach(left::clear));
        List<int[]> runs = Stream.concat(boxed.values().stream(), anchored.values().stream())
                .toList();
        int[] order = new int[count];
        int[] starts = new int[runs.size() + 1];
        for (int run = 0; run < runs.size(); run++) {
            starts[run + 1] = starts[run] + runs.get(run).length;
            System.arraycopy(runs.get(run), 0, order, starts[run], runs.get(run).length);
        }
        System.arraycopy(left.stream().toArray(), 0, order, starts[runs.size()], left.cardinality());
        StateBox[] ranges = Stream.concat(boxed.keySet().stream(), anchored.keySet().stream())
                .toArray(StateBox[]::new);
        return new Plan(
                order,
                new Shortcuts(
                        ranges,
                        starts,
                        boxed.size(),
                        cells.map(AnchorCells::room).orElse(0)));
    }
}
