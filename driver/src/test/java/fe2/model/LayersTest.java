package fe2.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Runs;
import fe2.lattice.Lattice;
import fe2.lattice.Layers;
import fe2.lattice.Voronoi;
import fe2.rve.Network;
import fe2.rve.PointFluxes;
import fe2.rve.RveSolver;
import fe2.sparse.Ordering;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayersTest {
    private static final double EDGE = 0.08;

    @TempDir
    Path folder;

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void aLayerIsParallelAlongAndInSeriesAcross(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int dimension = random.nextInt(2, 4);
        int axis = random.nextInt(dimension);
        double share = random.nextInt(8) == 0 ? 1 : Math.pow(10, -5 * Math.pow(random.nextDouble(), 2));
        double contrast = Math.pow(10, random.nextDouble(-8, 8));
        Lattice plain = lattice(dimension, seed);
        Layers.Layered layered =
                Layers.insert(plain, List.of(new Layers.Slab(axis, random.nextDouble(EDGE), share * EDGE)));
        PointFluxes tensor = solve(layered, contrast);

        double matrix = Math.max(1e-6, 1 - share);
        assertThat(tensor.conductivity(0, axis, axis))
                .isCloseTo(1 / (matrix + share / contrast), withinPercentage(0.01));
        assertThat(tensor.conductivity(0, (axis + 1) % dimension, (axis + 1) % dimension))
                .isCloseTo(matrix + share * contrast, withinPercentage(1));
        assertThat(Arrays.stream(layered.lattice().volume()).sum())
                .isCloseTo(plain.cellVolume(), withinPercentage(1e-3));
    }

    @Test
    void crossingCracksAddUpAndCrossingBarriersHoldBothWays() {
        Layers.Layered layered = Layers.insert(
                lattice(3, 1),
                List.of(
                        new Layers.Slab(0, 0.03, 1e-4 * EDGE),
                        new Layers.Slab(1, 0, 2e-4 * EDGE),
                        new Layers.Slab(1, 0.05, 1e-4 * EDGE)));
        PointFluxes open = solve(layered, 1e8);
        assertThat(new double[] {open.conductivity(0, 0, 0), open.conductivity(0, 1, 1), open.conductivity(0, 2, 2)})
                .containsExactly(new double[] {3e4, 1e4, 4e4}, within(20.0));
        PointFluxes tight = solve(layered, 1e-7);
        assertThat(tight.conductivity(0, 0, 0)).isCloseTo(1 / 1001.0, withinPercentage(0.1));
        assertThat(tight.conductivity(0, 1, 1)).isCloseTo(1 / 3001.0, withinPercentage(0.1));
        PointFluxes alike = solve(layered, 1);

        // Where layers cross, each changes the lattice beside it by up to 1.5%.
        assertThat(alike.tensor(0)).containsExactly(new double[] {1, 1, 1, 0, 0, 0}, within(2 * 0.015));
        assertThat(tight.conductivity(0, 2, 2)).isCloseTo(1, within(3 * 0.015));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.3, 0.5})
    void aRegularLatticeMayHaveItsNodesOnTheLayer(double middle) {
        Lattice cubic = new Lattice(
                2,
                new double[] {1, 1, 0},
                new double[] {0, 0, 0, 0, 0.5, 0},
                new double[] {0.5, 0.5},
                new int[] {0, 1, 0, 1},
                new int[] {1, 0, 0, 1},
                new int[] {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0},
                new double[] {1, 1, 0.5, 0.5});
        PointFluxes tensor = solve(Layers.insert(cubic, List.of(new Layers.Slab(1, middle, 0.1))), 0.01);
        assertThat(tensor.conductivity(0, 0, 0)).isCloseTo(0.901, withinPercentage(1e-3));
        assertThat(tensor.conductivity(0, 1, 1)).isCloseTo(1 / 10.9, withinPercentage(1e-3));
    }

    @Test
    void aLayerStoresItsShareAndIsSavedWithItsLattice() {
        Runs runs = new Runs(folder);
        Path file = runs.write(
                "case.yaml",
                Cases.HEAT
                        + "    phases: {crack: {layer: {normal: y, thickness: 3 mm}, parameters: {conductivity: 200, density: 1000}}}\n");
        JsonObject made = Runs.fe2("rve", file, "--save", folder)
                .json()
                .getAsJsonObject("fields")
                .getAsJsonObject("temperature");
        JsonObject read = Runs.fe2(
                        "rve",
                        file,
                        "--set=materials.concrete.phases=",
                        "--set=materials.concrete.rve={cell: [0.03, 0.03, 0.03], nodes: nodes.csv, conduits: conduits.csv}")
                .json()
                .getAsJsonObject("fields")
                .getAsJsonObject("temperature");
        assertThat(made.get("capacity").getAsDouble()).isCloseTo(1.9e6, withinPercentage(1e-6));
        assertThat(read).isEqualTo(made);
        assertThat(Runs.fe2(
                                "run",
                                file,
                                "--model=full",
                                "--set=mesh.box={size: [1, 1], cells: [1, 1]}",
                                "--set=time={analysis: transient, end: 1}")
                        .err())
                .contains("--model full cannot take a layer");
    }

    private static Lattice lattice(int dimension, long seed) {
        return new Voronoi(dimension == 2 ? 0.003 : 0.01)
                .generate(DoubleStream.generate(() -> EDGE).limit(dimension).toArray(), seed)
                .lattice();
    }

    private static PointFluxes solve(Layers.Layered layered, double contrast) {
        double[] conductivities = layered.conduits().stream()
                .mapToDouble(origin -> origin.layer() == Layers.NONE ? 1 : contrast)
                .toArray();
        return RveSolver.solveVariants(
                layered.lattice(), new Network(layered.lattice(), Ordering.Effort.QUICK), List.of(conductivities));
    }
}
