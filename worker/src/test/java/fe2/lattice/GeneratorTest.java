package fe2.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Materials;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
    @Property(seed = "1", tries = 30)
    void voronoiLatticesFillTheCellAndAreIsotropic(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int dimension) {
        double[] cell =
                new SplittableRandom(seed).doubles(dimension, 0.025, 0.05).toArray();
        Lattice lattice = new Voronoi(0.01).generate(cell, seed).lattice();

        assertThat(Arrays.stream(lattice.volume()).sum()).isCloseTo(lattice.cellVolume(), withinPercentage(1e-9));
        assertThat(2 * lattice.conduits()).isEqualTo((dimension + 1) * lattice.nodes());
        assertThat(lattice.strayNode()).isEmpty();
        // By the divergence theorem, the sum of h S e⊗e is the cell's volume times the unit tensor.
        for (int entry = 0; entry < dimension * dimension; entry++) {
            int i = entry / dimension;
            int j = entry % dimension;
            double sum = IntStream.range(0, lattice.conduits())
                    .mapToDouble(c -> lattice.area()[c] * lattice.span(c, i) * lattice.span(c, j) / lattice.length(c))
                    .sum();
            assertThat(sum / lattice.cellVolume()).isCloseTo(i == j ? 1 : 0, within(1e-9));
        }
    }

    @Test
    void aSeedFixesTheLattice() {
        assertThat(Materials.voronoi(3, 0.04, 7).position())
                .isEqualTo(Materials.voronoi(3, 0.04, 7).position())
                .isNotEqualTo(Materials.voronoi(3, 0.04, 8).position());
    }

    @Test
    void nodeCountsAreThoseOfThePaper() {
        assertThat(Materials.voronoi(3, 0.1, 1).nodes()).isCloseTo(4000, withinPercentage(8));
        assertThat(Materials.voronoi(3, 0.2, 1).nodes()).isCloseTo(32_000, withinPercentage(8));
    }

    @Test
    void nucleiKeepTheirDistance() {
        for (Simplex simplex :
                new Voronoi(0.01).generate(new double[] {0.04, 0.04, 0.04}, 3).simplices()) {
            Stream.of(simplex.face(0))
                    .forEach(corner -> assertThat(Points.distance(corner, simplex.corners()[0]))
                            .isGreaterThan(0.01 - 1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ldpmNodesLieInsideTheirSimplices(int dimension) {
        Tessellation tessellation = new Ldpm(0.01, 0.02, 0.75)
                .generate(DoubleStream.generate(() -> 0.08).limit(dimension).toArray(), 1);
        Lattice lattice = tessellation.lattice();
        assertThat(Arrays.stream(lattice.volume()).sum()).isCloseTo(lattice.cellVolume(), withinPercentage(1e-9));
        for (int node = 0; node < lattice.nodes(); node++) {
            Simplex simplex = tessellation.simplices().get(node);
            for (int face = 0; face <= dimension; face++) {
                assertThat(Points.dot(
                                simplex.faceVector(face),
                                Points.minus(Points.at(lattice.position(), node), simplex.face(face)[0])))
                        .isNegative();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void delaunayTriangulatesAGridWhosePointsAreAllCospherical(int dimension) {
        int count = (int) Math.pow(5, dimension);
        long[] points = new long[3 * count];
        Arrays.setAll(points, i -> i % 3 < dimension ? (i / 3 / (int) Math.pow(5, i % 3) % 5) * 1_000_003L : 0);
        Delaunay delaunay = new Delaunay(dimension, points);
        double[] volumes = Arrays.stream(delaunay.simplices())
                .mapToDouble(simplex -> new Simplex(IntStream.rangeClosed(0, dimension)
                                .mapToObj(corner -> Arrays.stream(
                                                points,
                                                3 * delaunay.vertex(simplex, corner),
                                                3 * delaunay.vertex(simplex, corner) + 3)
                                        .mapToDouble(x -> x / 1_000_003.0)
                                        .toArray())
                                .toArray(double[][]::new))
                        .volume())
                .toArray();
        assertThat(Arrays.stream(volumes).min().orElseThrow()).isGreaterThan(0.1);
        assertThat(Arrays.stream(volumes).sum()).isCloseTo(Math.pow(4, dimension), within(1e-9));
    }

    @Test
    void predicatesAreExactWhereDoublesAreNot() {
        long big = 1L << 40;
        Predicates tests =
                new Predicates(2, new long[] {0, 0, 0, big, big + 1, 0, big + 1, big + 2, 0, 2 * big, 2 * big + 2, 0});
        assertThat(tests.orientation(new int[] {0, 1, 2})).isEqualTo(-1);
        assertThat(tests.orientation(new int[] {0, 2, 1})).isEqualTo(1);
        assertThat(tests.orientation(new int[] {0, 1, 3})).isZero();
    }
}
