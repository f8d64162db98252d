package fe2.input.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.Runs;
import fe2.base.text.InputException;
import fe2.base.text.InputFile;
import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.Locator;
import fe2.model.mesh.Mesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from plate.geo beside them: a 2 by 1 plate with a round hole, in two overlapping regions. */
class GmshTest {
    private static final Path FILES = Path.of("src/test/resources/gmsh");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"2.2-ascii", "2.2-binary", "2.2-parametric", "4.1-binary", "4.1-all-parametric"})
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
        assertThat(new Locator(mesh).find(new double[] {1, 0.5, 0})).isEmpty();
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
        assertThat(refusal(head + "7 7 0 1 2 3 4 5\n$EndElements\n"))
                .contains("m.msh:14: element type 7 (5-node pyramid)");
        assertThat(refusal(head + "7 3 0 1 2 4 3\n$EndElements\n")).contains("m.msh:14: element 7 is tangled");
        assertThat(refusal(head + "7 2 0 1 2 9\n$EndElements\n")).contains("m.msh:14: element 7 has the node 9");
        assertThat(refusal(head + "7 2 0 1 2 5\n$EndElements\n")).contains("does not lie in a plane");
        assertThat(refusal(head.replace("\n5\n", "\n2000000000\n")))
                .contains("m.msh:5: $Nodes announces 2000000000 items");
        assertThat(refusal(head.replace("2.2", "4"))).contains("save it as 4.1 or 2.2");
        assertThatThrownBy(() -> read(FILES.resolve("2.2-all.msh")))
                .hasMessageContaining("'save all elements' empties them");
    }

    private String refusal(String text) {
        return org.junit.jupiter.api.Assertions.assertThrows(
                        InputException.class, () -> read(new Runs(folder).write("m.msh", text)))
                .getMessage();
    }

    private static Mesh read(Path file) {
        return Gmsh.read(InputFile.of(file.toString()), 1, 1);
    }
}
