package fe2.model.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.RingMesh;
import fe2.Runs;
import fe2.input.CaseFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FacetsTest {
    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void onlyARingOfFirstOrderHasFacets(ElementType type, @TempDir Path folder) {
        Runs runs = new Runs(folder);
        String file = runs.write("case.yaml", "mesh: {file: mesh.msh}").toString();
        runs.write("mesh.msh", RingMesh.of(type, 4));
        Mesh ring = new CaseFile(file, List.of()).meshAsGiven();
        runs.write("mesh.msh", RingMesh.mapped(type, 4, at ->
                new double[] {at[0] + 0.3 * Math.abs(at[1] - 0.4), at[1], at[2]}));
        Mesh kinked = new CaseFile(file, List.of()).meshAsGiven();

        assertThat(Facets.find(ring).isPresent()).isEqualTo(type.order() == 1);
        assertThat(Facets.find(kinked)).isEmpty();
    }
}
