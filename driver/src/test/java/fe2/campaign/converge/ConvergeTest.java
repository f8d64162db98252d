package fe2.campaign.converge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.RingMesh;
import fe2.Runs;
import fe2.base.files.Location;
import fe2.base.text.InputFile;
import fe2.campaign.Pages;
import fe2.campaign.Setup;
import fe2.cluster.Cluster;
import fe2.input.CaseSource;
import fe2.input.meshes.MeshFiles;
import fe2.model.mesh.Element;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Mesh;
import fe2.model.mesh.Refinement;
import fe2.model.mesh.Seams;
import fe2.model.mesh.Shape;
import fe2.simulation.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConvergeTest {
    /** One half wave of a sine between two cold faces, which decays by exp(-π² D t). */
    private static final String SINE = Cases.UNIFORM + """
        mesh: {box: {size: [1, 0.1], cells: [CELLS, 1]}}
        initial: {temperature: {formula: 273.15 + 50 * sin(pi * x)}}
        boundaries: {left: {temperature: 0 degC}, right: {temperature: 0 degC}}
        time: {analysis: transient, end: 1e5, STEPS}
        output: {probes: {A: [0.5, 0]}}
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        4 | tolerance: 1e-7 | mesh
        200 | step: 2e4 | steps
        400 | step: 1e4, scheme: generalized-alpha | steps
        400 | tolerance: 2e-3 | steps
        8 | step: 2e3 | both
        """)
    void theEstimateIsNearTheTrueErrorOfADecayingSine(int cells, String steps, String cause) {
        JsonObject figure = converge(SINE.replace("CELLS", "" + cells).replace("STEPS", steps))
                .getAsJsonObject("A.temperature");
        double truth = Math.abs(figure.get("value").getAsDouble() - 50 * Math.exp(-Math.PI * Math.PI * 0.1));

        assertThat(figure.get("error").getAsDouble() / truth).isBetween(0.6, 1.6);
        assertThat((cause.equals("both") ? figure : figure.getAsJsonObject(cause))
                                .get("error")
                                .getAsDouble()
                        / truth)
                .isBetween(0.6, 1.6);
        assertThat(figure.has("rve")).isFalse();
    }

    /** Uniform heating between two cold faces gives a parabola, which first-order elements cut between their nodes. */
    @Test
    void aSteadyCaseHasOnlyTheErrorOfItsMesh() {
        JsonObject figure = converge(SINE.replace("CELLS", "3")
                        .replace("transient, end: 1e5, STEPS", "steady")
                        .replace("density: 2000", "density: 2000, source: 160"))
                .getAsJsonObject("peak-temperature");

        assertThat(figure.get("error").getAsDouble() / (10 - figure.get("value").getAsDouble()))
                .isBetween(0.6, 1.6);
        assertThat(figure.keySet()).containsExactly("value", "unit", "mesh", "error");
    }

    @Test
    void theErrorFromTheRveIsTheScatterOverItsSeeds() {
        Runs runs = new Runs(folder);
        double[] pressures = IntStream.rangeClosed(1, 4)
                .mapToDouble(seed -> runs.run(Cases.PRISM, "--set=materials.concrete.rve.seed=" + seed)
                        .last("B.pressure"))
                .toArray();

        assertThat(converge(Cases.PRISM)
                        .getAsJsonObject("B.pressure")
                        .getAsJsonObject("rve")
                        .get("error")
                        .getAsDouble())
                .isCloseTo(Math.sqrt(StatUtils.variance(pressures)), withinPercentage(1e-3));
        assertThat(Pages.keep(folder.resolve("errors"), "converge")).contains("From the RVE (3 other seeds)");
    }

    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void aRefinedMeshIsJoinedAndKeepsItsSizeAndItsGroups(ElementType type) {
        Mesh coarse = MeshFiles.read(
                InputFile.of(
                        new Runs(folder).write("m.msh", RingMesh.of(type, 2)).toString()),
                1);
        Mesh fine = Refinement.of(coarse);

        assertThat(fine.elements())
                .hasSize(coarse.elements().size() * (type.shape() == Shape.PYRAMID ? 10 : 1 << coarse.dimension()))
                .allMatch(element -> element.type().order() == type.order()
                        && fine.map(element).orientation() > 0);
        assertThat(Seams.unjoinedFaces(fine)).isEmpty();
        assertThat(size(fine, Arrays.stream(fine.regions().get("far")).mapToObj(fine.elements()::get)))
                .isCloseTo(
                        size(coarse, Arrays.stream(coarse.regions().get("far")).mapToObj(coarse.elements()::get)),
                        withinPercentage(0.01));
        assertThat(size(fine, fine.boundaries().get("outer").stream()))
                .isCloseTo(size(coarse, coarse.boundaries().get("outer").stream()), withinPercentage(0.01));
        assertThat(fine.boundaries().get("outer"))
                .allMatch(face -> fine.neighbours().containing(face.nodes()).length == 1);
    }

    private static double size(Mesh mesh, Stream<Element> elements) {
        return elements.flatMapToDouble(
                        element -> Arrays.stream(mesh.map(element).integrals()))
                .sum();
    }

    private JsonObject converge(String yaml) {
        return Runs.fe2("converge", new Runs(folder).write("case.yaml", yaml), "--out", folder.resolve("errors"))
                .json()
                .getAsJsonObject("figures");
    }

    @Test
    void facetsGetAWarningAndTheFilesAreReadOnce(@TempDir Path own) throws IOException {
        Runs files = new Runs(own);
        Path mesh = files.write("ring.msh", RingMesh.of(ElementType.QUADRILATERAL4, 4));
        Path file = files.write("ring.yaml", Cases.UNIFORM + """
     mesh: {file: ring.msh, refine: 1}
     boundaries: {inner: {temperature: 30 degC}, outer: {temperature: 10 degC}}
     time: {analysis: steady}
     """);
        Convergence study = new Convergence(new Setup(
                new CaseSource(file.toString(), List.of(), List.of(), Map.of()),
                RunOptions.plain(RunOptions.Model.HOMOGENIZED, Optional.empty())));
        Files.delete(mesh);
        Files.delete(file);

        ErrorEstimates estimates = study.run(Cluster.inThisThread(), Location.of(own.toString()), line -> {});

        assertThat(estimates.isComplete()).isTrue();
        assertThat(estimates.warnings()).singleElement().asString().contains("flat facets on a curved boundary");
    }
}
