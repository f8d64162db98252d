package fe2.input.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.base.text.InputFile;
import fe2.lattice.Points;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meshes of unit cubes, in parts or flat. */
class AbaqusTest {
    private static final String PARTS = Runs.read(Path.of("src/test/resources/gmsh/parts.inp"));
    private static final String CUBE = PARTS.substring(PARTS.indexOf("*Node"), PARTS.indexOf("*Element"));

    @TempDir
    Path folder;

    @Test
    void instancesAreMovedAndTheirSetsGoByBothNames() {
        Mesh mesh = read(PARTS);

        assertThat(mesh.regions()).containsOnlyKeys("A", "B", "Concrete");
        assertThat(mesh.regions().get("Concrete")).hasSize(2);
        assertThat(mesh.centre(mesh.elements().get(1))).containsExactly(new double[] {4.5, 0.5, 0.5}, within(1e-12));
        assertThat(mesh.boundaries().get("wet face").stream().map(face -> Points.text(mesh.centre(face), 3)))
                .containsExactly(
                        Points.text(new double[] {4.5, 1, 0.5}, 3), Points.text(new double[] {0, 0.5, 0.5}, 3));
        assertThat(mesh.boundaries().get("foot")).hasSize(2);
        assertThat(mesh.boundaries().get("B.foot"))
                .extracting(Element::type)
                .containsExactly(ElementType.QUADRILATERAL4);
        assertThat(mesh.boundaries().get("both"))
                .extracting(Element::type)
                .containsExactly(ElementType.QUADRILATERAL4, ElementType.POINT1);
    }

    @Test
    void hexahedraThatRepeatNodesAreWhatIsLeftAndIncludedFilesCount() {
        new Runs(folder).write("nodes.inp", CUBE);
        Mesh mesh = read("*INCLUDE, INPUT=nodes.inp\n*ELEMENT, TYPE=C3D8R, ELSET=all\n1,1,2,3,3,5,6,7,7\n"
                + "2,1,3,7,5,4,4,4,4\n3,5,7,8,8,4,4,4,4\n*SURFACE, NAME=top\n1, S2\n1, S5");

        assertThat(mesh.elements())
                .extracting(Element::type)
                .containsExactly(ElementType.WEDGE6, ElementType.PYRAMID5, ElementType.TETRAHEDRON4);
        assertThat(mesh.elements().stream()
                        .flatMapToDouble(
                                element -> Arrays.stream(mesh.map(element).integrals()))
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(mesh.boundaries().get("top")).extracting(Element::type).containsExactly(ElementType.TRIANGLE3);
    }

    @Test
    void axisymmetricElementsMakeARing() {
        Runs runs = new Runs(folder);
        runs.write(
                "m.inp",
                "*Node\n1,1,0\n2,2,0\n3,2,1\n4,1,1\n5,1.5,0\n6,2,.5\n7,1.5,1\n8,1,.5\n*Element,type=DCAX8\n"
                        + "1,1,2,3,4,5,6,7,8\n*Surface,name=top\n1,S3\n*Nset,nset=foot\n1,5,2");
        Output output = runs.run(Cases.UNIFORM
                + "mesh: {file: m.inp}\ntime: {analysis: steady}\n"
                + "boundaries: {top: {temperature: 0 degC}, foot: {temperature: {inflow: 10}}}");

        assertThat(output.last("top.temperature-flow")).isCloseTo(10 * Math.PI * 3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        5, 6, 7, 8 | 5, 6, 7, 9 | m.inp:15: element 1 has the node 9
        5, 6, 7, 8 | 5, 6, 7 | m.inp:15: an element of the type 'DC3D8' needs its number and 8 nodes
        type=DC3D8 | type=COH3D8 | m.inp:13: the element type 'COH3D8' is not supported
        part=Cube | part=Cub | unknown part 'Cub'; did you mean 'Cube'?
        _up, S4 | _up, S7 | m.inp:33: this element has no face 'S7'
        *End Assembly | ** | m.inp:23: the file is truncated
        *Nset, nset=foot | *Ngen | m.inp:18: *NGEN generates or transforms a mesh
        *Step | *Include, input=m.inp | this file includes itself
        """)
    void faultsAreRefusedByLine(String from, String to, String message) {
        assertThatThrownBy(() -> read(PARTS.replace(from, to))).hasMessageContaining(message);
    }

    private Mesh read(String text) {
        return MeshFiles.read(InputFile.of(new Runs(folder).write("m.inp", text).toString()), 1);
    }
}
