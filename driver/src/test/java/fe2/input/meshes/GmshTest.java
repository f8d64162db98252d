package fe2.input.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.text.InputException;
import fe2.base.text.InputFile;
import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.Mesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from plate.geo beside them: a 2 by 1 plate with a round hole, in two overlapping regions. */
class GmshTest {
    private static final Path FILES = Path.of("src/test/resources/gmsh");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"2.2-ascii", "2.2-binary", "2.2-parametric", "4.0-ascii", "4.1-binary", "4.1-all-parametric"})
    void everyFormatGivesTheSameMesh(String name) {
        Mesh expected = read(FILES.resolve("4.1-ascii.msh"));
        Mesh mesh = read(FILES.resolve(name + ".msh"));
        assertThat(mesh.position()).containsExactly(expected.position(), within(1e-14));
        assertThat(mesh.elements().stream().map(Element::nodes))
                .containsExactlyElementsOf(
                        expected.elements().stream().map(Element::nodes).toList());
        assertThat(mesh.boundaries().get("upstream face"))
                .hasSameSizeAs(expected.boundaries().get("upstream face"));
    }

    @Test
    void elementsCountOnceAndAreTurnedAndTheArcsCentreIsDropped() {
        Mesh mesh = read(FILES.resolve("2.2-ascii.msh"));
        assertThat(mesh.regions().get("body"))
                .hasSameSizeAs(mesh.elements())
                .isEqualTo(mesh.regions().get("all"));
        assertThat(mesh.elements()).allMatch(element -> mesh.map(element).orientation() == 1);
        assertThat(mesh.elements().stream()
                        .flatMapToDouble(
                                element -> Arrays.stream(mesh.map(element).integrals()))
                        .sum())
                .isCloseTo(2 - Math.PI * 0.04, within(1e-3));
        assertThat(mesh.locator().find(new double[] {1, 0.5, 0})).isEmpty();
        assertThat(IntStream.range(0, mesh.nodes()))
                .noneMatch(node -> Points.distance(Points.at(mesh.position(), node), new double[] {1, 0.5, 0}) < 0.1);
    }

    @Test
    void lineEndsAByteOrderMarkAndUnknownSectionsDoNotMatter() {
        String text = Runs.read(FILES.resolve("4.1-ascii.msh"))
                .replace("$Nodes", "$Comments\n\u0001 $Nodes\n$EndComments\n$Nodes");
        assertThat(read(new Runs(folder).write("m.msh", "\uFEFF" + text.replace("\n", "\r\n")))
                        .position())
                .isEqualTo(read(FILES.resolve("4.1-ascii.msh")).position());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.2-ascii", "2.2-binary", "4.1-ascii", "4.1-binary"})
    void aFileCutAnywhereIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve(name + ".msh"));
        for (int length = 0; length < bytes.length - 1; length += 97) {
            Path cut = new Runs(folder).write("cut.msh", Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cut.msh");
        }
    }

    @Test
    void whatCannotBeUsedIsRefusedByNameAndPlace() {
        String head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0"
                + " 1 0\n5 0 0 1\n$EndNodes\n$Elements\n1\n";
        assertThat(refusal(head + "7 21 0 1 2 3 4 5\n$EndElements\n"))
                .contains("m.msh:14: element type 21 (third-order");
        assertThat(refusal(head + "7 3 0 1 2 4 3\n$EndElements\n")).contains("m.msh:14: element 7 is tangled");
        assertThat(refusal(head + "7 2 0 1 2 9\n$EndElements\n")).contains("m.msh:14: element 7 has the node 9");
        assertThat(refusal(head + "7 2 0 2 4 5\n$EndElements\n")).contains("does not lie in a plane");
        assertThat(refusal(head.replace("\n5\n", "\n2000000000\n")))
                .contains("m.msh:5: $Nodes announces 2000000000 items");
        assertThat(refusal(head.replace("2.2", "3"))).contains("save it as 4.1 or 2.2");
        assertThatThrownBy(() -> read(FILES.resolve("2.2-all.msh")))
                .hasMessageContaining("'save all elements' empties them");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.0-partitioned.msh", "4.1-partitioned.msh", "4.1-partitioned-binary.msh", "plate.inp"})
    void partitionsAndAbaqusFilesKeepTheGroups(String name) {
        Mesh expected = read(FILES.resolve("4.1-ascii.msh"));
        Mesh mesh = read(FILES.resolve(name));

        assertThat(mesh.nodes()).isEqualTo(expected.nodes());
        assertThat(mesh.regions().get("body")).hasSameSizeAs(expected.elements());
        assertThat(mesh.boundaries().get(name.endsWith("inp") ? "upstream_face" : "upstream face"))
                .hasSameSizeAs(expected.boundaries().get("upstream face"));
        assertThat(name.endsWith("inp")
                        || mesh.boundaries()
                                .keySet()
                                .equals(expected.boundaries().keySet()))
                .isTrue();
    }

    /** hybrid.geo joins hexahedra to tetrahedra by pyramids, and adds wedges: a bar of 3 by 1 by 1. */
    @ParameterizedTest
    @ValueSource(strings = {"hybrid-1.msh", "hybrid-2.msh", "hybrid-2-incomplete.msh"})
    void allSolidsTogetherCarryALinearFieldExactly(String name) {
        String yaml = Cases.UNIFORM + "mesh: {file: '" + FILES.resolve(name).toAbsolutePath()
                + "'}\ninitial: {temperature: {formula: 303.15 - 10 * x}}\n"
                + "boundaries: {left: {temperature: 30 degC}, right: {temperature: {inflow: -20}}}\n"
                + "output: {probes: {A: [1.1, 0.4, 0.3], B: [2.7, 1, 1]}}\n";
        Runs runs = new Runs(folder);

        assertThat(read(FILES.resolve(name)).elements().stream()
                        .map(element -> element.type().shape())
                        .distinct())
                .hasSize(4);
        for (String time : List.of("{analysis: steady}", "{analysis: transient, end: 10 days, step: 5 days}")) {
            Output output = runs.run(yaml + "time: " + time);
            assertThat(output.last("A.temperature")).isCloseTo(19, within(1e-6));
            assertThat(output.last("B.temperature")).isCloseTo(3, within(1e-6));
            assertThat(output.last("left.temperature-flow")).isCloseTo(-20, within(1e-5));
            assertThat(output.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    m.msh | $NOD~1~1 0 0 0~$ENDNOD | Gmsh's old format 1 | gmsh FILE -save
    m.msh | # vtk DataFile Version 2.0 | legacy VTK | gmsh FILE -save
    m.dat | `    -1~  2411~` | UNV | gmsh FILE -save
    m.msh | (0 "grid") | Fluent | meshio
    m.k | *KEYWORD~*NODE | LS-DYNA | Abaqus .inp
    m.geo | lc = 1; | a Gmsh geometry | gmsh FILE -3
    """)
    void anotherFormatIsNamedWithTheWayToConvertIt(String name, String text, String format, String advice) {
        assertThatThrownBy(() -> read(new Runs(folder).write(name, text.replace('~', '\n'))))
                .hasMessageContainingAll(name + ":1:", format, advice);
    }

    private String refusal(String text) {
        return org.junit.jupiter.api.Assertions.assertThrows(
                        InputException.class, () -> read(new Runs(folder).write("m.msh", text)))
                .getMessage();
    }

    private static Mesh read(Path file) {
        return MeshFiles.read(InputFile.of(file.toString()), 1);
    }
}
