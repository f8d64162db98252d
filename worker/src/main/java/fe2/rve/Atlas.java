package fe2.rve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the boxes of states in which the correctors of a problem are interpolated.
 *
 * <p>A box is halved until the law is smooth in it. It is only put to use once the factorizations that it would have
 * saved so far have cost several times as much as its set-up, so a short run never pays for one.
 */
public final class Atlas {
    /** The most memory that an executor gives to the boxes of all problems. */
    public static final double BYTES = 768.0 * (1 << 20);

    private static final int REPAYMENT = 4;

    /** Looking at the law in a box takes about so long. */
    private static final double PROBE_SECONDS = 1.5e-3;

    private static final int FEWEST_VISITS = 32;

    /**
     * Each node of a box costs a solve about as much as so many operations of a factorization, for each node of the
     * lattice.
     */
    private static final double NODE_FLOPS = 55;

    private static final int FEWEST_NODES = 8;
    private static final int MOST_NODES = 110;

    /** A law that is not smooth in so narrow a range has a kink there, and is left to the factorization. */
    private static final double NARROWEST_OCTAVES = 1e-3;

    /** The nodes that a box usually needs along one variable. */
    private static final int USUAL_NODES = 7;

    private enum Status {
        UNSEEN,
        SPLIT,
        HOPELESS,
        PLANNED,
        IN_USE
    }

    private static final class Part {
        StateBox box;
        Status status = Status.UNSEEN;
        int axis;
        double visits;
        List<Part> halves = List.of();

        Part(StateBox box) {
            this.box = box;
        }

        void split(int along) {
            status = Status.SPLIT;
            axis = along;
            halves = List.of(new Part(box.half(along, true)), new Part(box.half(along, false)));
        }
    }

    private final RveProblem problem;
    private final int mostNodes;
    private final Map<StateBox, Part> roots = new LinkedHashMap<>();
    private @Nullable Smoothness smoothness;
    private double bytesLeft;

    /** Takes the share of the memory that this problem may have. */
    public Atlas(RveProblem problem, double share) {
        this.problem = problem;
        mostNodes = serves(problem) ? mostNodes(problem) : 0;
        bytesLeft = share * BYTES;
    }

    /** Returns whether a problem is linear, and its factorization costly enough for interpolation to be quicker. */
    private static boolean serves(RveProblem problem) {
        return !problem.isNonlinear() && mostNodes(problem) >= FEWEST_NODES;
    }

    /**
     * Returns whether boxes are likely to take in most states. Each variable that acts differently on each conduit multiplies
     * their nodes.
     */
    static boolean covers(RveProblem problem) {
        return serves(problem) && Math.pow(USUAL_NODES, problem.unevenVariables) <= mostNodes(problem);
    }

    /**
     * Counts the first so many points of an evaluation, and returns the boxes that are in use, each with its points.
     */
    Map<StateBox, int[]> assign(PointStates states, int count) {
        Map<StateBox, int[]> boxes = new LinkedHashMap<>();
        Map<Part, IntStream.Builder> byRoot = new LinkedHashMap<>();
        Part root = null;
        IntStream.Builder points = IntStream.builder();
        for (int point = 0; point < count && mostNodes > 0; point++) {
            if (root == null || !root.box.holds(states, point)) {
                root = roots.computeIfAbsent(StateBox.around(states, point), Part::new);
                points = byRoot.computeIfAbsent(root, key -> IntStream.builder());
            }
            points.add(point);
        }
        byRoot.forEach((part, own) -> deal(part, states, own.build().toArray(), boxes));
        return boxes;
    }

    /** Returns all that this atlas has counted and chosen. */
    public double[] numbers() {
        DoubleStream.Builder numbers = DoubleStream.builder();
        roots.forEach((box, part) -> {
            numbers.add(box.axes());
            DoubleStream.concat(Arrays.stream(box.near), Arrays.stream(box.far)).forEach(numbers);
            write(part, numbers);
        });
        return numbers.build().toArray();
    }

    /** Gives a new atlas the numbers of an earlier one. */
    public void restore(double[] saved) {
        PrimitiveIterator.OfDouble numbers = Arrays.stream(saved).iterator();
        while (numbers.hasNext()) {
            int axes = (int) numbers.nextDouble();
            StateBox box = new StateBox(
                    next(numbers, axes).toArray(), next(numbers, axes).toArray(), new int[axes]);
            read(roots.computeIfAbsent(box, Part::new), numbers);
        }
    }

    private void deal(Part part, PointStates states, int[] points, Map<StateBox, int[]> boxes) {
        if (points.length == 0) {
            return;
        }
        part.visits += points.length;
        if (part.status == Status.UNSEEN
                && part.visits >= Math.max(FEWEST_VISITS, REPAYMENT * PROBE_SECONDS / problem.expectedSeconds())) {
            plan(part);
        }
        // The points at hand gain at once, so they count twice.
        if (part.status == Status.PLANNED
                && part.visits + points.length >= REPAYMENT * Math.max(FEWEST_NODES, part.box.size())
                && bytes(part) <= bytesLeft) {
            use(part);
        }
        if (part.status == Status.SPLIT) {
            int nearer = part.box.sortNearerFirst(part.axis, points, point -> states.variable(point, part.axis));
            deal(part.halves.get(0), states, Arrays.copyOf(points, nearer), boxes);
            deal(part.halves.get(1), states, Arrays.copyOfRange(points, nearer, points.length), boxes);
        }
        if (part.status == Status.IN_USE) {
            boxes.put(part.box, points);
        }
    }

    /**
     * Where the law fails, any axis may be to blame, so the widest is halved. Otherwise it is the one that needs most
     * nodes.
     */
    private void plan(Part part) {
        Smoothness judge = Objects.requireNonNullElseGet(smoothness, () -> new Smoothness(problem));
        smoothness = judge;
        StateBox box = part.box.withNodes(IntStream.range(0, part.box.axes())
                .map(axis -> judge.nodes(part.box, axis))
                .toArray());
        boolean resolved = Arrays.stream(box.nodes).allMatch(nodes -> nodes > 0 && nodes < Smoothness.UNRESOLVED);
        if (resolved && box.size() <= mostNodes) {
            part.box = box;
            part.status = Status.PLANNED;
            return;
        }
        int axis = IntStream.range(0, box.axes())
                .boxed()
                .max(Comparator.<Integer>comparingInt(each -> box.size() == 0 ? 0 : box.nodes[each])
                        .thenComparingDouble(box::octaves))
                .orElseThrow();
        if (box.octaves(axis) > NARROWEST_OCTAVES && !(resolved && box.size() > 3 * mostNodes)) {
            part.split(axis);
        } else {
            part.status = Status.HOPELESS;
        }
    }

    private void use(Part part) {
        part.status = Status.IN_USE;
        bytesLeft -= bytes(part);
    }

    private double bytes(Part part) {
        return Expansion.bytes(problem.network, part.box);
    }

    private static void write(Part part, DoubleStream.Builder numbers) {
        numbers.add(part.status.ordinal()).add(part.axis).add(part.visits);
        Arrays.stream(part.box.nodes).forEach(numbers::add);
        part.halves.forEach(half -> write(half, numbers));
    }

    private void read(Part part, PrimitiveIterator.OfDouble numbers) {
        part.status = Status.values()[(int) numbers.nextDouble()];
        int axis = (int) numbers.nextDouble();
        part.visits = numbers.nextDouble();
        part.box = part.box.withNodes(
                next(numbers, part.box.axes()).mapToInt(nodes -> (int) nodes).toArray());
        if (part.status == Status.SPLIT) {
            part.split(axis);
            part.halves.forEach(half -> read(half, numbers));
        } else if (part.status == Status.IN_USE) {
            use(part);
        }
    }

    private static DoubleStream next(PrimitiveIterator.OfDouble numbers, int count) {
        return IntStream.range(0, count).mapToDouble(i -> numbers.nextDouble());
    }

    private static int mostNodes(RveProblem problem) {
        return (int) Math.min(MOST_NODES, problem.network.flops() / problem.network.nodes / NODE_FLOPS);
    }
}
