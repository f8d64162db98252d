package fe2.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Materials;
import fe2.lattice.Lattice;
import fe2.simd.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CholeskyTest {
    @Property(seed = "1", tries = 25)
    void everyLaneSolvesItsOwnMatrix(
            @ForAll Kernel kernel, @ForAll @IntRange(min = 1, max = 400) int size, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int edges = size * random.nextInt(1, 5);
        Graph raw = Graph.of(
                size,
                random.ints(edges, 0, size).toArray(),
                random.ints(edges, 0, size).toArray());
        int[] order = Ordering.of(raw, Ordering.Effort.QUICK);
        assertThat(order).containsExactlyInAnyOrder(IntStream.range(0, size).toArray());
        Graph graph = raw.among(order);
        FactorPattern pattern = new FactorPattern(graph);
        int lanes = kernel.lanes();
        int sides = pattern.entries() * lanes;
        double[] memory = new double[sides + size * Cholesky.SIDES * lanes];
        double[] solution = random.doubles((long) size * Cholesky.SIDES * lanes).toArray();
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; i < size; i++) {
                add(memory, pattern, lanes, lane, i, i, 0.1, solution);
                for (int arc = graph.start()[i]; arc < graph.start()[i + 1]; arc++) {
                    double weight = 1 + lane + (i + graph.adjacent()[arc]) % 7;
                    add(memory, pattern, lanes, lane, i, i, weight, solution);
                    add(memory, pattern, lanes, lane, i, graph.adjacent()[arc], -weight, solution);
                }
            }
        }
        Cholesky cholesky = Cholesky.of(kernel, pattern);
        cholesky.factorize(memory, 0);
        cholesky.solve(memory, 0, sides);
        assertThat(Arrays.copyOfRange(memory, sides, memory.length)).containsExactly(solution, within(1e-10));
    }

    @Test
    void dissectionNeedsNoMoreOperationsThanCholmod() {
        // CHOLMOD's better ordering takes 43 million for a Voronoi lattice of 3,922 nodes, growing as their square.
        Lattice lattice = Materials.voronoi(3, 0.1, 1);
        Graph graph = Graph.of(lattice.nodes(), lattice.from(), lattice.to());
        double flops = new FactorPattern(graph.among(Ordering.of(graph, Ordering.Effort.THOROUGH))).flops();
        assertThat(flops).isLessThan(1.05 * 43e6 * Math.pow(lattice.nodes() / 3922.0, 2));
    }

    /** Adds to an entry of the matrix, and to the sides what that entry makes of the solution. */
    private static void add(
            double[] memory,
            FactorPattern pattern,
            int lanes,
            int lane,
            int i,
            int j,
            double value,
            double[] solution) {
        memory[pattern.entry(i, j) * lanes + lane] += i >= j ? value : 0;
        for (int side = 0; side < Cholesky.SIDES; side++) {
            memory[(pattern.entries() + i * Cholesky.SIDES + side) * lanes + lane] +=
                    value * solution[(j * Cholesky.SIDES + side) * lanes + lane];
        }
    }
}
