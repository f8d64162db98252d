package fe2.task;

import fe2.rve.RveProblem;
import fe2.rve.RveSolver;
import fe2.simd.Kernel;
import fe2.simd.Pool;
import fe2.storage.MemoryRve;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The RVEs of a run, which are broadcast once. On each executor it lends every thread a solver of its own. */
public final class Catalogue implements Serializable {
    private final RveProblem[] problems;
    private final MemoryRve[] memories;
    private transient @Nullable List<Pool<RveSolver>> solvers;
    private transient @Nullable List<Pool<MemoryRve.Integrator>> integrators;

    public Catalogue(List<RveProblem> problems, List<MemoryRve> memories) {
        this.problems = problems.toArray(RveProblem[]::new);
        this.memories = memories.toArray(MemoryRve[]::new);
    }

    RveProblem problem(int number) {
        return problems[number];
    }

    synchronized Pool<RveSolver> solvers(int number) {
        if (solvers == null) {
            solvers = Stream.of(problems)
                    .map(problem -> new Pool<>(() -> new RveSolver(problem, Kernel.preferred())))
                    .toList();
        }
        return solvers.get(number);
    }

    synchronized Pool<MemoryRve.Integrator> integrators(int number) {
        if (integrators == null) {
            integrators = Stream.of(memories)
                    .map(memory -> new Pool<>(() -> memory.new Integrator()))
                    .toList();
        }
        return integrators.get(number);
    }

    /** Returns the memory of the solvers that this JVM has made and that are not in use. */
    public long solverBytes() {
        return IntStream.range(0, problems.length)
                .boxed()
                .flatMap(number -> solvers(number).idle())
                .mapToLong(RveSolver::workspaceBytes)
                .sum();
    }
}
