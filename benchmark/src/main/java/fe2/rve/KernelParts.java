package fe2.rve;

import fe2.input.CaseFile;
import fe2.law.Field;
import fe2.model.Rve;
import fe2.simd.Kernel;
import fe2.sparse.Ordering;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The parts of one solve of all lanes. It is in the kernel's package because they are not public. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelParts {
    @Param({"50", "100"})
    public int millimetres;

    private Workspace work;

    @Setup
    public void prepare() {
        String rve = "materials.concrete.rve={cell: [N mm, N mm, N mm], nodes: voronoi-3d-N/nodes.csv,"
                + " conduits: voronoi-3d-N/conduits.csv}";
        Rve chosen = new CaseFile("benchmark/cases/kernel.yaml", List.of(rve.replace("N", "" + millimetres)))
                .materials()
                .get(0)
                .rve();
        work = new Workspace(
                chosen.problem(Field.PRESSURE, new Network(chosen.lattice(), Ordering.Effort.THOROUGH)),
                Kernel.preferred());
        IntStream.range(0, work.lanes).forEach(lane -> work.law.share(0, lane, 1e5 * (1 + lane)));
        law();
        factorization();
        correctors();
    }

    @Benchmark
    public void law() {
        work.law.run(work.memory);
    }

    /** With the assembly of the matrix. */
    @Benchmark
    public void factorization() {
        work.factorize();
    }

    @Benchmark
    public void correctors() {
        work.solveCorrectors();
    }

    /** The tensor and its slope. */
    @Benchmark
    public void sums() {
        work.loops.tensor(work.memory, work.law.output(0), work.correctors, work.sums);
        work.loops.tensor(work.memory, work.law.output(1), work.correctors, work.sums);
    }
}
