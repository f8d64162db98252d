package fe2.solver.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.base.files.Location;
import fe2.input.CaseFile;
import fe2.model.mesh.ElementType;
import fe2.output.Vtu;
import fe2.output.report.VtuReader;
import fe2.solver.body.Discretization;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullModelTest {
    private static final String[] FULL = {"--model", "full"};
    private static final String VORONOI = "{generator: voronoi, dimension: D, size: 0.5, min-distance: 0.15}";

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    /** The inner face of the ring is concave. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TRIANGLE3      | {generator: voronoi, dimension: 2, size: 0.3, min-distance: 0.05}
            QUADRILATERAL4 | {generator: ldpm, dimension: 2, size: 0.3, min-aggregate: 0.04, max-aggregate: 0.08, tile: true}
            QUADRILATERAL4 | {generator: voronoi, size: 0.5, min-distance: 0.15}
            HEXAHEDRON8    | {generator: ldpm, size: 0.5, min-aggregate: 0.08, max-aggregate: 0.16}
            TETRAHEDRON4   | {generator: voronoi, size: 0.5, min-distance: 0.15, tile: true}
            """)
    void volumesAndAreasAddUpToThoseOfTheBody(ElementType type, String rve) {
        runs.write("ring.msh", RingMesh.of(type, 2));
        String yaml = Cases.HEAT.replace(Runs.RVE, rve)
                + "mesh: {file: ring.msh}\nboundaries: {inner: {temperature: 0 degC}}\ntime: {analysis: steady}";
        FullModel body =
                new FullModel(new CaseFile(runs.write("case.yaml", yaml).toString(), List.of()).read());

        double depth = type.shape().dimension() == 3 ? 0.5 : 1;
        assertThat(Arrays.stream(body.volumes().get(0).volumes()).sum())
                .isCloseTo(depth * 3 * Math.sin(RingMesh.ANGLE / 2), withinPercentage(1e-7));
        assertThat(body.surface(0, 0).nodes().stream()
                        .mapToDouble(Discretization.Spot::size)
                        .sum())
                .isCloseTo(depth * 4 * Math.sin(RingMesh.ANGLE / 4), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | {size: [2, 1], cells: [2, 1]}       | [0.5, 0.4]
            3 | {size: [2, 1, 1], cells: [2, 1, 1]} | [0.5, 0.4, 0.7]
            """)
    void aUniformVoronoiLatticeCarriesALinearFieldExactly(String dimension, String box, String probe) {
        Output output = runs.run(
                Cases.HEAT.replace(Runs.RVE, VORONOI.replace("D", dimension)) + """
                mesh: {box: %s}
                boundaries: {left: {temperature: 0 degC}, right: {temperature: 40 degC}}
                time: {analysis: steady}
                output: {probes: {A: %s}}
                """.formatted(box, probe), FULL);

        assertThat(output.last("left.temperature-flow")).isCloseTo(40, withinPercentage(1e-4));
        assertThat(output.last("A.temperature")).isCloseTo(10, within(1e-4));
    }

    @Test
    void radialFlowToAFilmFollowsTheLogarithm() {
        runs.write("ring.msh", RingMesh.of(ElementType.QUADRILATERAL9, 8));
        Output output = runs.run(
                Cases.HEAT.replace(Runs.RVE, "{generator: voronoi, dimension: 2, size: 0.2, min-distance: 0.03}") + """
                mesh: {file: ring.msh}
                boundaries: {inner: {temperature: 40 degC}, outer: {temperature: {ambient: 0 degC, transfer: 10}}}
                time: {analysis: steady}
                """,
                FULL);

        assertThat(output.last("outer.temperature-flow"))
                .isCloseTo(2 * RingMesh.ANGLE * 40 / (Math.log(2) + 0.1), withinPercentage(0.3));
    }

    @Test
    void aCuringWallBalancesAndAgreesWithTheHomogenizedOne() {
        String yaml = Cases.WALL
                .replace(Runs.RVE, "{generator: voronoi, dimension: 2, size: 30 mm, min-distance: 5 mm}")
                .replace("[0.19, 0.05]", "[0.1, 0.05]");
        Output full = runs.run(yaml, FULL);
        Output homogenized = runs.run(yaml);

        assertThat(full.number("balance-error.humidity")).isLessThan(1e-6);
        assertThat(full.number("balance-error.temperature")).isLessThan(1e-6);
        assertThat(full.at(86_400, "A.temperature")).isCloseTo(homogenized.at(86_400, "A.temperature"), within(0.05));
        assertThat(full.last("A.hydration")).isCloseTo(homogenized.last("A.hydration"), within(1e-3));
    }

    @Test
    void theFastFieldIsWhatTheFullModelAddsToTheSlowOne() {
        String yaml = """
                mesh: {box: {size: [1.2, 0.9], cells: [2, 2]}}
                materials:
                  concrete:
                    law: fourier
                    parameters: {conductivity: {lognormal: {mean: 2, cov: 0.5}}, density: 2000, specific-heat: 1000}
                    rve: {generator: voronoi, dimension: 2, size: 0.1, min-distance: 0.015, tile: true}
                boundaries: {left: {temperature: 0 degC}, right: {temperature: 100 degC}}
                time: {analysis: steady}
                output:
                  probes: {A: [0.6, 0.45]}
                  profiles: {line: {from: [0.55, 0.45], to: [0.65, 0.45], points: 30}}
                  fast-field: [A, line]
                """;
        Output slow = runs.run(yaml);
        double[] full = runs.run(yaml, FULL).column("profiles.csv", "temperature");

        assertThat(scatter(full, slow.column("profiles.csv", "temperature-with-fast")))
                .isLessThan(0.2 * scatter(full, slow.column("profiles.csv", "temperature")));
        Vtu cell = VtuReader.read(
                Location.of(slow.folder().resolve("fast-000000-1.vtu").toString()));
        double[] fluctuation = cell.pointData().get("temperature-fluctuation");
        int nodes = Runs.fe2("rve", slow.folder().resolveSibling("case.yaml"))
                .json()
                .get("nodes")
                .getAsInt();
        assertThat(Arrays.stream(fluctuation).max().orElseThrow()).isGreaterThan(0.05);
        assertThat(IntStream.range(0, nodes)
                        .mapToDouble(
                                node -> fluctuation[node] * cell.pointData().get("volume")[node])
                        .sum())
                .isCloseTo(0, within(1e-15));
    }

    @Test
    void aBodyTooLargeForItsLatticeIsRefused() {
        assertThat(runs.refusal(Cases.WALL.replace("[0.2, 0.1]", "[200, 100]"), FULL))
                .contains("the cell has room for");
    }

    /** The standard deviation of the difference. */
    private static double scatter(double[] a, double[] b) {
        double[] difference =
                IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
        double mean = Arrays.stream(difference).average().orElseThrow();
        return Math.sqrt(Arrays.stream(difference)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow());
    }
}
