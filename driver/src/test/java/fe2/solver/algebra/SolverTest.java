package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.base.state.Archive;
import fe2.base.state.StepFailure;
import fe2.sparse.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SolverTest {
    private static final double[] NO_GUESS = {};

    /** Up to an edge of 13, a field is factorized as a band. */
    @Property(seed = "1", tries = 20)
    void aKnownSolutionIsFoundAsAccuratelyAsAsked(
            @ForAll @IntRange(min = 2, max = 20) int edge,
            @ForAll @IntRange(min = 1, max = 2) int fields,
            @ForAll @IntRange(min = 3, max = 10) int digits,
            @ForAll long seed) {
        Equations matrix = diffusion(edge, fields, 0, seed);
        double[] solution =
                new SplittableRandom(seed).doubles(matrix.free().length).toArray();
        double error = Math.pow(10, -digits);

        assertThat(solverFor(matrix).solve(sideFor(matrix, solution), NO_GUESS, size -> error))
                .containsExactly(solution, within(3 * error));
    }

    @Test
    void multigridNeedsHardlyMoreIterationsOnAMeshThatIs27TimesAsLarge() {
        long[] iterations = IntStream.of(16, 48)
                .mapToLong(edge -> {
                    Equations matrix = diffusion(edge, 1, 0, 1);
                    LinearSolver solver = solverFor(matrix);
                    solver.solve(
                            new SplittableRandom(1)
                                    .doubles(matrix.free().length)
                                    .toArray(),
                            NO_GUESS,
                            size -> 1e-8 * size);
                    assertThat(solver.description()).isEqualTo("GMRES with algebraic multigrid");
                    return solver.iterations();
                })
                .toArray();

        assertThat(iterations[1]).isLessThanOrEqualTo(iterations[0] + 3).isLessThan(16);
    }

    @Test
    void whereTheIterationStallsADirectFactorizationTakesOver() {
        Equations indefinite = diffusion(15, 1, -3.1, 1);
        double[] solution =
                new SplittableRandom(1).doubles(indefinite.free().length).toArray();
        LinearSolver solver = solverFor(indefinite);

        assertThat(solver.solve(sideFor(indefinite, solution), NO_GUESS, size -> 1e-10))
                .containsExactly(solution, within(1e-8));
        assertThat(solver.description()).endsWith("sparse LU for 1 of the matrices");
    }

    @Test
    void aSolverThatFailsSaysSoAndOnlyASingularMatrixIsCalledThat() {
        Equations indefinite = diffusion(36, 2, -3.1, 1);
        Equations singular = diffusion(4, 1, 0, 1);
        singular.slopes().clear();

        assertThatThrownBy(() -> solverFor(indefinite)
                        .solve(
                                new SplittableRandom(1)
                                        .doubles(indefinite.free().length)
                                        .toArray(),
                                NO_GUESS,
                                size -> 1e-10))
                .isInstanceOfSatisfying(
                        StepFailure.class,
                        failure -> assertThat(failure.cause()).startsWith("the linear solver does not converge"));
        assertThatThrownBy(() -> solverFor(singular)
                        .solve(new SplittableRandom(1).doubles(64).toArray(), NO_GUESS, size -> 1e-10))
                .isInstanceOfSatisfying(
                        StepFailure.class,
                        failure -> assertThat(failure.cause()).endsWith("is singular"));
    }

    @Test
    void aRestoredSolverRepeatsEveryDigitWithLevelsFromAnEarlierMatrix() {
        LinearSolver running = solverFor(diffusion(16, 2, 0, 1));
        running.commit();
        Archive saved = new Archive();
        running.save(saved);
        Equations later = diffusion(16, 2, 0, 2);
        double[] side = sideFor(
                later, new SplittableRandom(3).doubles(later.free().length).toArray());
        LinearSolver resumed = new LinearSolver(later.slopes().pattern());
        resumed.restore(saved);
        running.factorize(later);
        resumed.factorize(later);

        assertThat(resumed.solve(side, NO_GUESS, size -> 1e-4))
                .isEqualTo(running.solve(side, NO_GUESS, size -> 1e-4))
                .isNotEqualTo(solverFor(later).solve(side, NO_GUESS, size -> 1e-4));
    }

    @Property(seed = "1", tries = 30)
    void blocksThatTouchRunInOneOrderOnAnyNumberOfCores(
            @ForAll @IntRange(min = 1, max = 200) int blocks, @ForAll long seed) {
        int[] target = new SplittableRandom(seed).ints(blocks, 0, 20).toArray();
        Schedule schedule = new Schedule(
                blocks,
                block -> IntStream.range(0, blocks)
                        .filter(other -> target[other] == target[block])
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        long[] together = new long[20];
        long[] alone = new long[20];

        schedule.run(block -> together[target[block]] = 31 * together[target[block]] + block);
        IntStream.range(0, blocks).forEach(block -> alone[target[block]] = 31 * alone[target[block]] + block);

        assertThat(together).isEqualTo(alone);
    }

    @Test
    void theFirstFailureOfALoopIsThrown() {
        assertThatThrownBy(() -> Parallel.pieces(100, piece -> {
                    if (piece % 10 == 7) {
                        throw new IllegalStateException("piece " + piece);
                    }
                }))
                .hasMessage("piece 7");
    }

    @Test
    void aLongBarGetsANarrowBand() {
        Graph bar = Graph.of(
                200,
                IntStream.range(0, 200).toArray(),
                IntStream.range(0, 200)
                        .map(i -> i < 100 ? i + 100 : Math.min(i + 1, 199))
                        .toArray());

        assertThat(new NodePattern(bar, 1).ordering().width()).isLessThanOrEqualTo(3);
    }

    private static LinearSolver solverFor(Equations matrix) {
        LinearSolver solver = new LinearSolver(matrix.slopes().pattern());
        solver.factorize(matrix);
        return solver;
    }

    static double[] sideFor(Equations matrix, double[] solution) {
        double[] side = new double[solution.length];
        matrix.multiply(solution, side);
        Arrays.setAll(side, i -> matrix.free()[i] ? side[i] : solution[i]);
        return side;
    }

    /**
     * A cube that is unsymmetric, with every 97th node held, some storage, and a second field whose rows are 1e-9 times
     * the first's.
     */
    static Equations diffusion(int edge, int fields, double storage, long seed) {
        int nodes = edge * edge * edge;
        int[] strides = {1, edge, edge * edge};
        NodePattern pattern = new NodePattern(
                Graph.of(
                        nodes,
                        IntStream.range(0, 3 * nodes).map(i -> i / 3).toArray(),
                        IntStream.range(0, 3 * nodes)
                                .map(i -> i / 3 + (i / 3 / strides[i % 3] % edge + 1 < edge ? strides[i % 3] : 0))
                                .toArray()),
                fields);
        SplittableRandom random = new SplittableRandom(seed);
        Equations matrix = new Equations(
                new FieldMatrix(pattern),
                new double[nodes * fields * fields],
                new boolean[nodes * fields],
                DoubleStream.generate(() -> 1).limit(fields).toArray(),
                List.of());
        for (int row = 0; row < nodes * fields; row++) {
            int node = row / fields;
            double size = row % fields == 0 ? 1 : 1e-9;
            matrix.free()[row] = node % 97 != 0;
            matrix.local()[matrix.localAt(row, row % fields)] = size * storage;
            for (int at = (pattern.start(node) + 1) * fields; at < pattern.start(node + 1) * fields; at++) {
                double weight = size * random.nextDouble(0.9, 1.1) * (at % fields == row % fields ? 1 : 0.01);
                matrix.slopes().add(row, pattern.column(at / fields) * fields + at % fields, -weight);
                matrix.slopes().add(row, node * fields + at % fields, weight);
            }
        }
        return matrix;
    }
}
