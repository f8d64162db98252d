package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.sparse.Graph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SolverTest {
    @Property(seed = "1", tries = 20)
    void bothSolversFindAKnownSolution(
            @ForAll @IntRange(min = 2, max = 9) int edge,
            @ForAll @IntRange(min = 1, max = 2) int fields,
            @ForAll long seed) {
        NodePattern pattern = new NodePattern(cube(edge), fields);
        SparseRows matrix = diffusion(pattern, seed);
        double[] solution = new SplittableRandom(seed).doubles(matrix.rows()).toArray();
        double[] side = new double[solution.length];
        matrix.addProduct(1, solution, side);
        for (LinearSolver solver :
                List.of(new BandSolver(BandOrdering.of(pattern.graph()), fields), new KrylovSolver(pattern))) {
            solver.factorize(matrix);
            assertThat(solver.solve(side, 1e-12))
                    .containsExactly(solution, within(solver instanceof BandSolver ? 1e-10 : 1e-4));
        }
    }

    @Test
    void multigridNeedsHardlyMoreIterationsOnAMeshThatIs64TimesAsLarge() {
        long[] iterations = IntStream.of(10, 40)
                .mapToLong(edge -> {
                    NodePattern pattern = new NodePattern(cube(edge), 1);
                    LinearSolver solver = new KrylovSolver(pattern);
                    solver.factorize(diffusion(pattern, 1));
                    assertThat(solver.solve(
                                            new SplittableRandom(1)
                                                    .doubles(pattern.graph().size())
                                                    .toArray(),
                                            0)[1])
                            .isFinite();
                    return solver.iterations();
                })
                .toArray();
        assertThat(iterations[1]).isLessThanOrEqualTo(2 * iterations[0]).isLessThan(30);
    }

    @Test
    void aLongBarGetsANarrowBand() {
        assertThat(BandOrdering.of(Graph.of(
                                200,
                                IntStream.range(0, 200).toArray(),
                                IntStream.range(0, 200)
                                        .map(i -> i < 100 ? i + 100 : Math.min(i + 1, 199))
                                        .toArray()))
                        .width())
                .isLessThanOrEqualTo(3);
    }

    private static Graph cube(int edge) {
        int nodes = edge * edge * edge;
        int[] strides = {1, edge, edge * edge};
        return Graph.of(
                nodes,
                IntStream.range(0, 3 * nodes).map(i -> i / 3).toArray(),
                IntStream.range(0, 3 * nodes)
                        .map(i -> i / 3 + (i / 3 / strides[i % 3] % edge + 1 < edge ? strides[i % 3] : 0))
                        .toArray());
    }

    /** Unsymmetric, with every 97th node prescribed and a second field whose rows are 1e-9 times the first's. */
    private static SparseRows diffusion(NodePattern pattern, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SparseRows matrix = pattern.newMatrix();
        int fields = pattern.fields();
        for (int row = 0; row < matrix.rows(); row++) {
            int diagonal = matrix.start()[row] + row % fields;
            boolean prescribed = row / fields % 97 == 0;
            matrix.value()[diagonal] = prescribed ? 1 : 0;
            for (int at = matrix.start()[row] + fields; at < matrix.start()[row + 1] && !prescribed; at++) {
                boolean own = matrix.column()[at] % fields == row % fields;
                double weight = (row % fields == 0 ? 1 : 1e-9) * random.nextDouble(0.9, 1.1) * (own ? 1 : 0.01);
                matrix.value()[at] = -weight;
                matrix.value()[matrix.start()[row] + matrix.column()[at] % fields] += weight;
            }
        }
        return matrix;
    }
}
