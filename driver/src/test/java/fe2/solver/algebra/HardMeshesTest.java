package fe2.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes and materials on which an iterative solver is apt to stall. Each steady state has a closed form. */
class HardMeshesTest {
    private static final String ACROSS = Cases.HEAT + """
            boundaries: {left: {temperature: 10 degC}, right: {temperature: 30 degC}}
            time: {analysis: steady}
            output: {snapshots: none, probes: {A: [5, 15, 7.5]}}
            """;

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource({"1.6, 1.6, 1.6", "1.8, 1, 1", "1, 1.8, 1.3", "1, 1, 1"})
    void bricksThatAreGradedFromAMillimetre(double x, double y, double z) {
        Output output = runs.run(
                ACROSS + "mesh: {box: {x: %s, y: %s, z: %s}}".formatted(ticks(10, x), ticks(30, y), ticks(15, z)));

        assertSolvedByMultigrid(output, 60);
        assertThat(output.last("A.temperature")).isCloseTo(20, within(1e-7));
        assertThat(output.last("left.temperature-flow")).isCloseTo(2 * 450 * 20 / 10.0, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1000, 1, 1]", "[0.001, 1, 1]", "[1, 1000, 0.001]"})
    void bricksThatAreStretchedAThousandfold(String size) {
        Output output =
                runs.run(ACROSS + "mesh: {box: {size: " + size + ", cells: [16, 16, 16]}}", "--set=output.probes=");

        assertSolvedByMultigrid(output, 70);
        assertThat(output.last("left.temperature-flow"))
                .isCloseTo(
                        size.contains("0.001, 1") ? 4e4 : size.startsWith("[1000") ? 0.04 : 40, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"TETRAHEDRON4, 18", "TETRAHEDRON10, 9", "WEDGE6, 18"})
    void tetrahedraWedgesAndSecondOrder(ElementType type, int cells) {
        runs.write("ring.msh", RingMesh.slab(type, cells));

        Output output = runs.run(
                ACROSS + "mesh: {file: ring.msh}",
                "--set=output.probes.A=[1.25, 0.4, 0.25]",
                "--set=boundaries={inner: {temperature: 10 degC}, outer: {temperature: 30 degC}}");

        assertSolvedByMultigrid(output, 70);
        assertThat(output.last("A.temperature")).isCloseTo(15, within(1e-7));
    }

    /** The conductivity differs by 1e12 between the middle third and the ends. */
    @ParameterizedTest
    @CsvSource({"1e-20, 1e-8, 5e-9, 4", "1e-8, 1e-20, 1e-8, 4", "1e-20, 1e-8, 5e-9, 18", "1e-8, 1e-20, 1e-8, 18"})
    void aTightRegionInSeriesWithAnOpenOne(double ends, double middle, double flow, int cells) {
        Output output = runs.run("""
                mesh: {box: {size: [3, 1, 1], cells: [18, CELLS, CELLS]}}
                materials:
                  rock:
                    law: darcy
                    parameters: {permeability: {formula: "if(0.5 - abs(x - 1.5), %s, %s)"}, viscosity: 1e-3, density: 1000, capacity: 1e-6}
                boundaries: {left: {pressure: 1e6}, right: {pressure: 0}}
                time: {analysis: steady}
                output: {snapshots: none, probes: {mid: [1.5, 0.5, 0.5]}}
                """.replace("CELLS", "" + cells).formatted(middle, ends));

        assertThat(output.last("mid.pressure")).isCloseTo(5e5, within(0.1));
        assertThat(output.last("right.pressure-flow")).isCloseTo(flow, withinPercentage(1e-3));
        assertThat(output.last("left.pressure-flow")).isCloseTo(-flow, withinPercentage(1e-3));
    }

    @Test
    void aLongSectionGetsNoBandThatWouldFillTheMemory() {
        Output output = runs.run(ACROSS + "mesh: {box: {size: [10, 1], cells: [700, 70]}}", "--set=output.probes=");

        assertSolvedByMultigrid(output, 40);
        assertThat(output.last("left.temperature-flow")).isCloseTo(4, within(1e-8));
    }

    private static void assertSolvedByMultigrid(Output output, int mostIterations) {
        assertThat(output.summary("linear-solver").getAsString()).isEqualTo("GMRES with algebraic multigrid");
        assertThat(output.number("linear-iterations")).isLessThan(mostIterations);
    }

    private static List<Double> ticks(double size, double ratio) {
        return IntStream.rangeClosed(0, 20)
                .mapToObj(i -> size * (ratio == 1 ? i / 20.0 : (Math.pow(ratio, i) - 1) / (Math.pow(ratio, 20) - 1)))
                .toList();
    }
}
