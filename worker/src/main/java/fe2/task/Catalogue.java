package fe2.task;

import fe2.rve.RveProblem;
import fe2.rve.RveSolver;
import fe2.simd.Kernel;
import fe2.storage.MemoryRve;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The RVEs of a run, which are broadcast once. On each executor it lends every thread a solver of its own. */
public final class Catalogue {
    private final RveProblem[] problems;
    private final MemoryRve[] memories;

    private transient @Nullable Map<Integer, Queue<RveSolver>> idleSolvers;
    private transient @Nullable Map<Integer, Queue<MemoryRve.Integrator>> idleIntegrators;

    public Catalogue(List<RveProblem> problems, List<MemoryRve> memories) {
        this.problems = problems.toArray(RveProblem[]::new);
        this.memories = memories.toArray(MemoryRve[]::new);
    }

    RveProblem problem(int number) {
        return problems[number];
    }

    <T> T withSolver(int number, Function<RveSolver, T> work) {
        return lend(solvers(number), () -> new RveSolver(problems[number], Kernel.preferred()), work);
    }

    <T> T withIntegrator(int number, Function<MemoryRve.Integrator, T> work) {
        return lend(integrators(number), () -> memories[number].new Integrator(), work);
    }

    /** Returns the memory of the solvers that this JVM has made and that are not in use. */
    public long solverBytes() {
        return IntStream.range(0, problems.length)
                .boxed()
                .flatMap(number -> solvers(number).stream())
                .mapToLong(RveSolver::workspaceBytes)
                .sum();
    }

    private static <W, T> T lend(Queue<W> idle, Supplier<W> maker, Function<W, T> work) {
        W worker = Objects.requireNonNullElseGet(idle.poll(), maker);
        T result = work.apply(worker);
        idle.add(worker);
        return result;
    }

    private synchronized Queue<RveSolver> solvers(int number) {
        idleSolvers = Objects.requireNonNullElseGet(idleSolvers, HashMap::new);
        return idleSolvers.computeIfAbsent(number, key -> lastInFirstOut());
    }

    private synchronized Queue<MemoryRve.Integrator> integrators(int number) {
        idleIntegrators = Objects.requireNonNullElseGet(idleIntegrators, HashMap::new);
        return idleIntegrators.computeIfAbsent(number, key -> lastInFirstOut());
    }

    /** A thread that returns a solver and takes one again gets the same, which is still in its cache. */
    private static <W> Queue<W> lastInFirstOut() {
        return Collections.asLifoQueue(new ConcurrentLinkedDeque<>());
    }
}
