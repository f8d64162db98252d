package fe2.commands.study;

import fe2.base.state.RunFailure;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.rve.Network;
import fe2.rve.Planner;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.rve.RveProblem;
import fe2.rve.Shortcuts;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Outcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/**
 * Times RVE solves through the batches that a Spark task runs. Every solve has a state of its own, evaluates the law in
 * every conduit, and returns the flux, the tangent and the sensitivities. The set-up is that of a long run, and is
 * timed apart.
 */
public final class KernelBenchmark {
    private static final double WARM_UP_WINDOW = 0.7;
    private static final double LONGEST_WARM_UP = 20;
    /** The evaluations that have gone before, by which the boxes are chosen. */
    private static final int EARLIER = 4;

    /**
     * What is solved.
     *
     * @param factorize whether no solve may take a shortcut
     */
    public record Load(Field field, BenchStates states, boolean factorize) {}

    private record Tally(double perSecond, long solves, long factorizations, PointStates asked, PointFluxes answered) {}

    private final Rve rve;
    private final Load load;

    private final Network network;
    private final RveProblem problem;
    private final Catalogue catalogue;
    private final Planner planner;
    private final Deque<FluxBatch> waiting = new ArrayDeque<>();
    private final double orderingSeconds;
    private final int threads;
    private long evaluations;

    public KernelBenchmark(Rve rve, Load load, int threads) {
        this.rve = rve;
        this.load = load;

        this.threads = threads;
        long start = System.nanoTime();
        network = new Network(rve.lattice(), Ordering.Effort.THOROUGH);
        problem = rve.problem(load.field, network);
        catalogue = new Catalogue(List.of(problem), List.of());
        planner = new Planner(problem, 1, true);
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

    /** Plans as a long run would have, sets up all boxes and anchors, and returns the seconds of that. */
    private double setUp() {
        long start = System.nanoTime();
        while (evaluations < EARLIER - 1) {
            plan(load.states.of(evaluations++));
        }
        PointStates states = load.states.of(evaluations++);
        Planner.Plan plan = plan(states);
        plan.shortcuts()
                .firstPoints()
                .forEach(point -> new FluxBatch(0, 0, states, plan, point, point + 1).run(catalogue, Batch.NO_STATE));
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
        IntStream.range(0, tally.asked.inputs())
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
        long solves = 0;
        long factorizations = 0;
        while (true) {
            FluxBatch batch = next();
            Outcome done = batch.run(catalogue, Batch.NO_STATE).outcome();
            PointFluxes answered = done.fluxes();
            for (int point = 0; point < answered.count(); point++) {
                if (!answered.isFinite(point)) {
                    throw new RunFailure("an RVE " + answered.failure(point) + " in this range of states");
                }
            }
            solves += answered.count();
            factorizations += done.factorizations();
            if (since(start) >= seconds) {
                return new Tally(solves / since(start), solves, factorizations, batch.states(), answered);
            }
        }
    }

    /** The batches of an evaluation are shuffled, so that any few of them stand for all. */
    private synchronized FluxBatch next() {
        if (waiting.isEmpty()) {
            PointStates states = load.states.of(evaluations++);
            Planner.Plan plan = plan(states);
            int size = FluxBatch.pointsOf(problem, load.factorize ? 0 : states.count());
            List<FluxBatch> batches = new ArrayList<>();
            for (int first = 0; first < states.count(); first += size) {
                batches.add(new FluxBatch(0, 0, states, plan, first, first + size));
            }
            Collections.shuffle(batches, new Random(evaluations));
            waiting.addAll(batches);
        }
        return waiting.remove();
    }

    private Planner.Plan plan(PointStates states) {
        return load.factorize
                ? new Planner.Plan(IntStream.range(0, states.count()).toArray(), Shortcuts.NONE)
                : planner.plan(states, states.count());
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
