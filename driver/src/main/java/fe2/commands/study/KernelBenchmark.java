package fe2.commands.study;

import fe2.base.state.RunFailure;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.rve.Atlas;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.StateBox;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Resident;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times RVE solves through the batches that a Spark task runs. Every solve has a state of its own, evaluates the law in
 * every conduit, and returns the flux, the tangent and the sensitivities. The set-up is that of a long run, and is
 * timed apart.
 */
public final class KernelBenchmark {
    private static final double WARM_UP_WINDOW = 0.7;
    private static final double LONGEST_WARM_UP = 20;
    /** Multiples of these spread the states evenly over the range of each variable, and never repeat one. */
    private static final double[] SPREAD = {(Math.sqrt(5) - 1) / 2, Math.sqrt(2) - 1, Math.sqrt(3) - 1};

    /** The points of the evaluation by which the boxes are chosen. */
    private static final int EVALUATION = 1 << 16;
    /** With warm starts, the relative change of the values and the gradient from one solve of a point to the next. */
    private static final double DRIFT = 0.01;

    /**
     * What is solved.
     *
     * @param ranges the lowest and the highest value of each field
     * @param inputs the highest value of each input; the points take from half of it to all
     * @param warm whether each point is solved again and again from its last solution, as in a run
     * @param factorize whether no solve may interpolate
     */
    public record Load(
            Field field,
            double[][] ranges,
            double[] gradient,
            Map<Variable, Double> inputs,
            boolean warm,
            boolean factorize) {}

    private record Tally(double perSecond, long solves, long factorizations, PointStates asked, PointFluxes answered) {}

    private final Rve rve;
    private final Load load;
    private final double[] inputs;
    private final Network network;
    private final RveProblem problem;
    private final Catalogue catalogue;
    private final Atlas atlas;
    private final AtomicLong drawn = new AtomicLong();
    private final double orderingSeconds;
    private final int threads;

    public KernelBenchmark(Rve rve, Load load, int threads) {
        this.rve = rve;
        this.load = load;
        inputs = rve.parameters().inputs().stream()
                .mapToDouble(input -> Objects.requireNonNull(load.inputs.get(input)))
                .toArray();
        this.threads = threads;
        long start = System.nanoTime();
        network = new Network(rve.lattice(), Ordering.Effort.THOROUGH);
        problem = rve.problem(load.field, network);
        catalogue = new Catalogue(List.of(problem), List.of());
        atlas = new Atlas(problem, 1);
        orderingSeconds = since(start);
    }

    /** Runs until the JIT compiler has stopped improving the rate, and then measures for so many seconds. */
    public Map<String, Object> run(double seconds) {
        double setUp = orderingSeconds + setUp();
        double expanding = problem.setUpSeconds();
        long start = System.nanoTime();
        double best = 0;
        for (int steady = 0; steady < 3 && since(start) < LONGEST_WARM_UP; ) {
            double rate = measure(WARM_UP_WINDOW).perSecond;
            steady = rate > 1.05 * best ? 0 : steady + 1;
            best = Math.max(best, rate);
        }
        Tally tally = measure(seconds);
        double factorizations = (double) tally.factorizations / tally.solves;
        return Json.object(
                "solves-per-second",
                tally.perSecond,
                "solves",
                tally.solves,
                "seconds",
                tally.solves / tally.perSecond,
                "threads",
                threads,
                "kernel",
                Kernel.preferred().description(),
                "field",
                load.field.key(),
                "nodes",
                rve.lattice().nodes(),
                "conduits",
                rve.lattice().conduits(),
                "factorizations-per-solve",
                factorizations,
                "flops-per-factorization",
                network.flops(),
                "gigaflops",
                network.flops() * factorizations * tally.perSecond / 1e9,
                "workspace-bytes",
                catalogue.solverBytes(),
                "shared-bytes",
                (long) problem.sharedBytes(),
                "set-up-seconds",
                setUp + problem.setUpSeconds() - expanding,
                "last-solve",
                lastSolve(tally));
    }

    /** Chooses the boxes, solves one point in each so that it is expanded, and returns the seconds of that. */
    private double setUp() {
        long start = System.nanoTime();
        PointStates states = states(drawn.getAndAdd(EVALUATION), EVALUATION, 1);
        @Nullable StateBox[] boxes = boxesOf(states);
        Set<StateBox> seen = new HashSet<>();
        for (int point = 0; point < EVALUATION; point++) {
            if (boxes[point] != null && seen.add(boxes[point])) {
                new FluxBatch(0, 0, states.slice(point, point + 1), new StateBox[] {boxes[point]}, false)
                        .run(catalogue, Batch.NO_STATE);
            }
        }
        return since(start);
    }

    private Tally measure(double seconds) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            long start = System.nanoTime();
            List<Tally> tallies = IntStream.range(0, threads)
                    .mapToObj(thread -> CompletableFuture.supplyAsync(() -> solveUntil(start, seconds), pool))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
            return new Tally(
                    tallies.stream().mapToDouble(Tally::perSecond).sum(),
                    tallies.stream().mapToLong(Tally::solves).sum(),
                    tallies.stream().mapToLong(Tally::factorizations).sum(),
                    tallies.get(0).asked,
                    tallies.get(0).answered);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RunFailure failure ? failure : e;
        } finally {
            pool.shutdown();
        }
    }

    /** Returns the state and the answer of the last point that was timed, so that another solver can check them. */
    private Map<String, Object> lastSolve(Tally tally) {
        int point = tally.asked.count() - 1;
        List<Field> fields = rve.law().fields();
        Map<String, Object> at = new LinkedHashMap<>();
        for (int field = 0; field < fields.size(); field++) {
            at.put(fields.get(field).key(), fields.get(field).shown(tally.asked.value(point, field)));
        }
        IntStream.range(0, inputs.length)
                .forEach(input -> at.put(rve.parameters().inputs().get(input).name(), tally.asked.input(point, input)));
        Map<String, Object> solve = Json.object(
                "at",
                at,
                "gradient",
                IntStream.range(0, rve.lattice().dimension())
                        .mapToDouble(axis -> tally.asked.gradient(point, axis))
                        .toArray());
        solve.putAll(RveAnswer.describe(rve, tally.answered, point));
        return solve;
    }

    private Tally solveUntil(long start, double seconds) {
        int points = FluxBatch.pointsOf(problem, 0);
        long solves = 0;
        long factorizations = 0;
        long own = drawn.getAndAdd(points);
        double[] starts = Batch.NO_STATE;
        while (true) {
            long next = drawn.getAndAdd(points);
            PointStates asked = load.warm
                    ? states(own, points, 1 - DRIFT * (solves / points % 2 + share(next, 0) / 10))
                    : states(next, points, 1);
            Resident done = new FluxBatch(0, 0, asked, boxesOf(asked), load.warm).run(catalogue, starts);
            PointFluxes answered = done.outcome().fluxes();
            if (!IntStream.range(0, points).allMatch(answered::isFinite)) {
                throw new RunFailure("an RVE has no solution in this range of states");
            }
            starts = done.state();
            solves += points;
            factorizations += done.outcome().factorizations();
            if (since(start) >= seconds) {
                return new Tally(solves / since(start), solves, factorizations, asked, answered);
            }
        }
    }

    private synchronized @Nullable StateBox[] boxesOf(PointStates states) {
        return load.factorize ? new StateBox[states.count()] : atlas.assign(states, states.count());
    }

    /**
     * Returns so many states from some number on, with their shares of each range and the gradient along x times a
     * factor.
     */
    private PointStates states(long first, int count, double drift) {
        int fields = load.ranges.length;
        PointStates states = new PointStates(fields, inputs.length, count);
        for (int point = 0; point < count; point++) {
            for (int field = 0; field < fields; field++) {
                states.setValue(
                        point,
                        field,
                        load.ranges[field][0]
                                + drift
                                        * share(first + point, field)
                                        * (load.ranges[field][1] - load.ranges[field][0]));
            }
            for (int input = 0; input < inputs.length; input++) {
                states.setInput(point, input, (1 + drift * share(first + point, fields)) / 2 * inputs[input]);
            }
            for (int axis = 0; axis < 3; axis++) {
                states.setGradient(point, axis, (axis == 0 ? drift : 1) * load.gradient[axis]);
            }
        }
        return states;
    }

    private static double share(long state, int variable) {
        return (state + 1) * SPREAD[variable % SPREAD.length] % 1;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
