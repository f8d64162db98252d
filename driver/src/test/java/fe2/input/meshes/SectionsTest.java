package fe2.input.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A square of 2 by 2 cells with a physical point in its middle, and another beside it. */
class SectionsTest {
    private static final String SQUARE = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        3
        0 1 "well"
        0 2 "stray"
        1 1 "base"
        $EndPhysicalNames
        $Nodes
        10
        NODES
        10 9 9 9
        $EndNodes
        $Elements
        8
        1 3 0 1 2 5 4
        2 3 0 2 3 6 5
        3 3 0 4 5 8 7
        4 3 0 5 6 9 8
        5 15 1 1 5
        6 15 1 2 10
        7 1 1 1 1 2
        8 1 1 1 2 3
        $EndElements
        """;

    private static final String CASE = Cases.UNIFORM + "mesh: {file: m.msh}\ntime: {analysis: steady}\n";

    @TempDir
    Path folder;

    @Test
    void aPointHoldsItsNodeAndWarnsThatItsFlowDependsOnTheMesh() {
        Output output = square("%d %d 0")
                .run(
                        CASE
                                + "boundaries: {well: {temperature: 8 degC}, base: {temperature: 20 degC}}\noutput: {probes: {A: [1, 1]}}");

        assertThat(output.last("A.temperature")).isCloseTo(8, within(1e-9));
        assertThat(output.last("well.temperature-flow"))
                .isPositive()
                .isCloseTo(-output.last("base.temperature-flow"), within(1e-7));
        assertThat(output.warnings()).anyMatch(warning -> warning.contains("depends on the mesh"));
    }

    @Test
    void aSectionInXAndZIsTurnedUpright() {
        Output output = square("%d 7 %d")
                .run(
                        CASE
                                + "boundaries: {base: {temperature: 20 degC}}\noutput: {probes: {A: [0, 2], B: [2, 7, 1]}}",
                        "--set=materials.concrete.parameters.source=4");

        assertThat(output.last("A.temperature")).isCloseTo(24, within(1e-9));
        assertThat(output.last("B.temperature")).isCloseTo(23, within(1e-9));
        assertThat(output.warnings()).anyMatch(warning -> warning.contains("its z is called y"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        boundaries.well={temperature: {ambient: 8 degC, transfer: 5}} | format=1 | 'well' has points or lines, which have no area
        boundaries.stray={temperature: 8 degC} | format=1 | 'stray' does not lie on nodes of the body
        mesh.axisymmetric=true | mesh.thickness=2 | stands for the whole ring
        mesh.axisymmetric=true | gravity=[-9.81, 0] | gravity along its axis
        mesh.axisymmetric=true | pipes.p={path: [[1, 1]], radius: 0.01, flow: 1, inlet: 5 degC} | cannot take pipes
        mesh.axisymmetric=true | mesh={box: {x: [-1, 1], y: [0, 1]}, axisymmetric: true} | cannot be negative
        """)
    void whatCannotWorkIsRefusedByName(String first, String second, String message) {
        assertThat(square("%d %d 0")
                        .refusal(CASE + "boundaries: {base: {temperature: 20 degC}}", "--set", first, "--set", second))
                .contains(message);
    }

    private Runs square(String position) {
        Runs runs = new Runs(folder);
        runs.write(
                "m.msh",
                SQUARE.replace(
                        "NODES",
                        IntStream.range(0, 9)
                                .mapToObj(i -> (i + 1) + " " + position.formatted(i % 3, i / 3))
                                .collect(Collectors.joining("\n"))));
        return runs;
    }
}
