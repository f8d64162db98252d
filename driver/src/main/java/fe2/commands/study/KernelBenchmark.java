package fe2.commands.study;

import fe2.base.state.RunFailure;
import fe2.formula.Variable;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.output.Json;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.PointStates;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import fe2.task.Batch;
import fe2.task.Catalogue;
import fe2.task.FluxBatch;
import fe2.task.Resident;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/**
 * Times RVE solves through the batches that a Spark task runs. Every solve has a state of its own, evaluates the
 * law, factorizes, and returns the flux, the tangent and the sensitivities.
 */
public final class KernelBenchmark {
    private static final double WARM_UP_WINDOW = 0.7;
    private static final double LONGEST_WARM_UP = 20;
    /** The golden ratio spreads the states evenly over their range, and never repeats one. */
    private static final double SPREAD = (Math.sqrt(5) - 1) / 2;
    /** With warm starts, the relative change of the values and the gradient from one solve of a point to the next. */
    private static final double DRIFT = 0.01;

    /**
     * What is solved.
     *
     * @param ranges the lowest and the highest value of each field
     * @param inputs the highest value of each input; the points take from half of it to all
     * @param warm whether each point is solved again and again from its last solution, as in a run
     */
    public record Load(Field field, double[][] ranges, double[] gradient, Map<Variable, Double> inputs, boolean warm) {}

    private record Tally(double perSecond, long solves, long factorizations, PointStates asked, PointFluxes answered) {}

    private final Rve rve;
    private final Load load;
    private final double[] inputs;
    private final Network network;
    private final Catalogue catalogue;
    private final int threads;

    public KernelBenchmark(Rve rve, Load load, int threads) {
        this.rve = rve;
        this.load = load;
        inputs = rve.parameters().inputs().stream()
                .mapToDouble(input -> Objects.requireNonNull(load.inputs.get(input)))
                .toArray();
        this.threads = threads;
        network = new Network(rve.lattice(), Ordering.Effort.THOROUGH);
        catalogue = new Catalogue(List.of(rve.problem(load.field, network)), List.of());
    }

    /** Runs until the JIT compiler has stopped improving the rate, and then measures for so many seconds. */
    public Map<String, Object> run(double seconds) {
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
                "last-solve",
                lastSolve(tally));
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
        long solves = 0;
        long factorizations = 0;
        double[] starts = Batch.NO_STATE;
        while (true) {
            PointStates asked = states(solves);
            Resident done = new FluxBatch(0, 0, asked, load.warm).run(catalogue, starts);
            PointFluxes answered = done.outcome().fluxes();
            if (!IntStream.range(0, FluxBatch.POINTS).allMatch(answered::isFinite)) {
                throw new RunFailure("an RVE has no solution in this range of states");
            }
            starts = done.state();
            solves += FluxBatch.POINTS;
            factorizations += done.outcome().factorizations();
            if (since(start) >= seconds) {
                return new Tally(solves / since(start), solves, factorizations, asked, answered);
            }
        }
    }

    private PointStates states(long before) {
        PointStates states = new PointStates(load.ranges.length, inputs.length, FluxBatch.POINTS);
        double drift = load.warm && before / FluxBatch.POINTS % 2 == 1 ? 1 - DRIFT : 1;
        for (int point = 0; point < states.count(); point++) {
            double share = (point + 1 + (load.warm ? 0 : before)) * SPREAD % 1 * drift;
            for (int field = 0; field < load.ranges.length; field++) {
                states.setValue(
                        point, field, load.ranges[field][0] + share * (load.ranges[field][1] - load.ranges[field][0]));
            }
            for (int input = 0; input < inputs.length; input++) {
                states.setInput(point, input, (1 + share) / 2 * inputs[input]);
            }
            for (int axis = 0; axis < 3; axis++) {
                states.setGradient(point, axis, (axis == 0 ? drift : 1) * load.gradient[axis]);
            }
        }
        return states;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
