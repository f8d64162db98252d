package fe2.solver.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.EmbankmentMesh;
import fe2.Output;
import fe2.Runs;
import fe2.model.mesh.Shape;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeFlowsTest {
    /** In Gardner's soil, exp(p / 5000) obeys a linear equation, of which this is a solution. */
    private static final String GARDNER = """
            mesh: {file: mesh.msh}
            gravity: %s
            given: {exact: {formula: '5000 * log(0.1 + 0.8 * exp(%s * (y - 1)) * sin(0.5 + 2 * x))'}}
            materials:
              soil: {law: {pressure: {conductivity: '1e-6 * exp(min(p, 0) / 5000)', storage: '300 * exp(min(p, 0) / 5000)'}}}
            boundaries: {left: &held {pressure: {formula: exact}}, right: *held, top: *held, bottom: *held}
            time: {analysis: steady}
            output: {snapshots: none, profiles: {line: {from: %s, to: %s, points: 40}}}
            """;

    private static final double GROWTH = Math.sqrt(0.981 * 0.981 + 4) - 0.981;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource({"QUADRILATERAL, 0", "QUADRILATERAL, 0.2", "TRIANGLE, 0.2", "TETRAHEDRON, 0.15", "HEXAHEDRON, 0.15"})
    void aSmoothSuctionConvergesWithSecondOrder(Shape shape, double jitter) {
        assertThat(error(shape, 18, jitter)).isLessThan(error(shape, 6, jitter) / 6);
    }

    /** The tetrahedra and the long, leaning cells conduct backwards along some edges. */
    @ParameterizedTest
    @CsvSource({"QUADRILATERAL", "TRIANGLE", "TETRAHEDRON"})
    void fullPoresPassThePatchTest(Shape shape) {
        runs.write("mesh.msh", new EmbankmentMesh(shape, 4, 4, 6, 1, 0.3, 0.2, 1).text(new SplittableRandom(1)));
        Output output = runs.run("""
                mesh: {file: mesh.msh}
                materials:
                  soil:
                    law: richards
                    dip: 20
                    parameters: {permeability: %s, viscosity: 1e-3, density: 1000, porosity: 0.3, alpha: 2000, m: 0.3}
                boundaries: {left: &held {pressure: {formula: 5000 + 300 * x - 2000 * y}}, right: *held, top: *held, bottom: *held}
                time: {analysis: steady}
                output: {probes: {A: %s}}
                """.formatted(
                        shape.dimension() == 2 ? "[1e-12, 2e-13]" : "[1e-12, 2e-13, 5e-13]", point(shape, 2.9, 0.45)));
        assertThat(output.last("A.pressure")).isCloseTo(5000 + 300 * 2.9 - 2000 * 0.45, within(1e-6));
    }

    @Test
    void layersAsAFormulaAreThoseOfTwoMaterials() {
        runs.write("mesh.msh", new EmbankmentMesh(Shape.TRIANGLE, 8, 8, 4, 4, 0, 0, 2).text(new SplittableRandom(1)));
        String yaml = """
                mesh: {file: mesh.msh}
                materials: {%s}
                boundaries: {left: {pressure: {reservoir: {level: 3.5}}}, right: {pressure: seepage}}
                time: {analysis: steady}
                """;
        String soil =
                "law: richards, parameters: {permeability: 1e-12, viscosity: 1e-3, density: 1000, porosity: 0.3, alpha: %s, m: %s}";
        Output two = runs.run(yaml.formatted("a: {regions: [layer-0], " + soil.formatted(20_000, 0.15)
                + "}, b: {regions: [layer-1], " + soil.formatted(800, 0.7) + "}"));
        Output one = runs.run(yaml.formatted("a: {"
                + soil.formatted("{formula: 'if(y - 2, 800, 20000)'}", "{formula: 'if(y - 2, 0.7, 0.15)'}") + "}"));
        assertThat(one.last("right.pressure-flow")).isCloseTo(two.last("right.pressure-flow"), withinPercentage(1e-6));
    }

    private double error(Shape shape, int cells, double jitter) {
        runs.write(
                "mesh.msh", new EmbankmentMesh(shape, cells, cells, 1, 1, 0, jitter, 1).text(new SplittableRandom(1)));
        Output output = runs.run(GARDNER.formatted(
                shape.dimension() == 2 ? "[0, -9.81]" : "[0, -9.81, 0]",
                GROWTH,
                point(shape, 0.1, 0.1),
                point(shape, 0.9, 0.8)));
        double[] x = output.column("profiles.csv", "x");
        double[] y = output.column("profiles.csv", "y");
        double[] pressure = output.column("profiles.csv", "pressure");
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(pressure[i]
                        - 5000 * Math.log(0.1 + 0.8 * Math.exp(GROWTH * (y[i] - 1)) * Math.sin(0.5 + 2 * x[i]))))
                .sum();
    }

    private static String point(Shape shape, double x, double y) {
        return "[" + x + ", " + y + (shape.dimension() == 2 ? "]" : ", 0.17]");
    }
}
