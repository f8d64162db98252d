package fe2.rve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sorts the points of an evaluation into cells of states, each of which shares one {@link Anchor}. A cell is halved for as long
 * as its points would gain more from that than another anchor costs. The cells follow from the present states alone, so nothing
 * of them needs to be saved. They come from one fixed tree, so most of them recur in the next evaluation, and so do their
 * anchors.
 */
public final class AnchorCells {
    /** The most memory that an executor gives to the anchors of all problems. */
    public static final double BYTES = 1024.0 * (1 << 20);

    /** A cell is halved while its width times its points is more than this. */
    private static final double WORTH = 12;

    /** In a narrower cell, the guesses are good enough as they are. In a wider one, an anchor would not converge. */
    private static final double FINE = 0.01;

    private static final double COARSE = 1;

    private static final int FEWEST_POINTS = 3;

    /** A law that still differs across so narrow a range has a jump there. */
    private static final double NARROWEST_OCTAVES = 1e-3;

    /** The tree only saves looking at the law again, so it is dropped when it has grown to this size. */
    private static final int MOST_BRANCHES = 200_000;

    private final class Branch {
        final StateBox cell;
        final double width;

        /** The axis along which it is halved, or -1. */
        final int axis;

        List<Branch> halves = List.of();

        Branch(StateBox cell) {
            this.cell = cell;
            double[] widths = variation.across(cell);
            width = Math.sqrt(Arrays.stream(widths).map(own -> own * own).sum());
            axis = IntStream.range(0, widths.length)
                    .filter(each -> cell.octaves(each) > NARROWEST_OCTAVES && widths[each] > 0)
                    .boxed()
                    .max(Comparator.<Integer>comparingDouble(each -> widths[each])
                            .thenComparingDouble(cell::octaves))
                    .orElse(-1);
            branches++;
        }
    }

    private final Coordinates coordinates;
    private final Variation variation;
    private final int room;
    private final Map<StateBox, Branch> roots = new HashMap<>();
    private int branches;

    /** The coordinates of the points at hand. */
    private double[] places = {};

    AnchorCells(RveProblem problem, double share) {
        coordinates = new Coordinates(problem);
        variation = new Variation(problem);
        room = (int) Math.max(1, share * BYTES / Anchor.bytes(problem));
    }

    /** Returns whether anchors are quicker for a problem than factorizations. */
    static boolean serve(RveProblem problem) {
        return problem.isNonlinear() || problem.factorizedSeconds() > 1.5 * problem.iterationSeconds();
    }

    /** Returns how many anchors fit the memory. */
    int room() {
        return room;
    }

    /** Returns the cells with their points, neighbours after each other. Points that have too few others near them are left out. */
    Map<StateBox, int[]> assign(PointStates states, int[] points) {
        if (branches > MOST_BRANCHES) {
            roots.clear();
            branches = 0;
        }
        int axes = coordinates.axes();
        places = new double[points.length == 0 ? 0 : (points[points.length - 1] + 1) * axes];
        Map<StateBox, IntStream.Builder> byRoot = new LinkedHashMap<>();
        StateBox root = null;
        IntStream.Builder own = IntStream.builder();
        for (int point : points) {
            coordinates.of(states, point, places, point * axes);
            if (root == null || !holds(root, point)) {
                root = coordinates.rootAround(places, point * axes);
                own = byRoot.computeIfAbsent(root, key -> IntStream.builder());
            }
            own.add(point);
        }
        Map<Branch, int[]> trees = new LinkedHashMap<>();
        byRoot.forEach((cell, members) -> trees.put(
                roots.computeIfAbsent(cell, Branch::new), members.build().toArray()));
        Map<StateBox, int[]> cells = new LinkedHashMap<>();
        // Where the anchors would leave no room for those of the next evaluation, they get more points each.
        for (double worth = WORTH;
                worth == WORTH || (4 * cells.size() > 3 * room && worth < points.length);
                worth *= 2) {
            cells.clear();
            for (Map.Entry<Branch, int[]> tree : trees.entrySet()) {
                deal(tree.getKey(), tree.getValue(), worth, cells);
            }
        }
        return cells;
    }

    private boolean holds(StateBox cell, int point) {
        for (int axis = 0; axis < cell.axes(); axis++) {
            if (!cell.holds(axis, places[point * cell.axes() + axis])) {
                return false;
            }
        }
        return true;
    }

    private void deal(Branch branch, int[] points, double worth, Map<StateBox, int[]> cells) {
        if (points.length < FEWEST_POINTS) {
            return;
        }
        if (branch.axis < 0 || branch.width <= Math.min(COARSE, Math.max(FINE, worth / points.length))) {
            if (Double.isFinite(branch.width)) {
                cells.put(branch.cell, points);
            }
            return;
        }
        if (branch.halves.isEmpty()) {
            branch.halves = List.of(
                    new Branch(branch.cell.half(branch.axis, true)), new Branch(branch.cell.half(branch.axis, false)));
        }
        int axes = branch.cell.axes();
        int nearer = branch.cell.sortNearerFirst(branch.axis, points, point -> places[point * axes + branch.axis]);
        deal(branch.halves.get(0), Arrays.copyOf(points, nearer), worth, cells);
        deal(branch.halves.get(1), Arrays.copyOfRange(points, nearer, points.length), worth, cells);
    }
}
