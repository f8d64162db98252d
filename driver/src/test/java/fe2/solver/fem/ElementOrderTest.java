package fe2.solver.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.base.files.Location;
import fe2.model.mesh.ElementType;
import fe2.model.mesh.Embedding;
import fe2.model.mesh.Mesh;
import fe2.output.Vtu;
import fe2.output.report.VtuReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Radial heat flow through a ring with a film outside, whose temperature is logarithmic. */
class ElementOrderTest {
    private static final double SLOPE = -40 / (Math.log(2) + 2.0 / (10 * 2));

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void theErrorFallsAtTheElementsOrder(ElementType type) {
        Output coarse = solve(type, 4);
        Output fine = solve(type, 8);
        assertThat(Math.log(error(coarse) / error(fine)) / Math.log(2)).isCloseTo(type.order() + 1, within(0.25));

        double flow = -2 * SLOPE * RingMesh.ANGLE * (type.shape().dimension() == 3 ? 0.5 : 1);
        assertThat(fine.last("outer.temperature-flow"))
                .isCloseTo(flow, withinPercentage(type.order() == 1 ? 0.3 : 1e-3));
        assertThat(fine.last("inner.temperature-flow"))
                .isCloseTo(-fine.last("outer.temperature-flow"), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void aUniformSourceWarmsASealedBodyUniformly(ElementType type) throws IOException {
        Runs runs = new Runs(folder);
        runs.write("ring.msh", RingMesh.of(type, 2));
        String probe = type.shape().dimension() == 3 ? "[1.3, 0.4, 0.1]" : "[1.3, 0.4]";
        Output output = runs.run(
                Cases.HEAT + "mesh: {file: ring.msh}\ntime: {analysis: transient, end: 1000}\noutput: {probes: {A: "
                        + probe + "}}",
                "--set",
                "materials.concrete.parameters.source=2 kW/m3");
        assertThat(output.last("A.temperature")).isCloseTo(21, within(1e-9));
        Vtu read = VtuReader.read(
                Location.of(output.folder().resolve("fields-000001.vtu").toString()));
        Mesh mesh =
                new Mesh(type.shape().dimension(), Embedding.PLAIN, read.position(), read.cells(), Map.of(), Map.of());
        assertThat(read.cells())
                .allMatch(cell -> cell.type().shape() == type.shape()
                        && cell.type().order() == type.order()
                        && mesh.map(cell).orientation() > 0);
        // For the check with VTK's own reader.
        Files.copy(
                output.folder().resolve("fields-000001.vtu"),
                Files.createDirectories(Path.of("target/vtk")).resolve(type + ".vtu"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    /** Revolved about y, the ring is a belt of a hollow sphere, whose temperature falls as 1/r. */
    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE3", "TRIANGLE6", "QUADRILATERAL4", "QUADRILATERAL8", "QUADRILATERAL9"})
    void anAxisymmetricSectionKeepsThatOrder(ElementType type) {
        Runs runs = new Runs(folder);
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {

            runs.write("ring.msh", RingMesh.of(type, 8 << level));
            Output output = runs.run(Cases.UNIFORM + """
            mesh: {file: ring.msh, axisymmetric: true}
            boundaries:
              inner: {temperature: 40 degC}
              outer: {temperature: {ambient: 0 degC, transfer: 1}}
            time: {analysis: steady}
            output: {profiles: {a: {from: [1.01, 0.05], to: [1.4, 1.35], points: 300}}}
            """);
            errors[level] = error(output, radius -> 40 / radius);
            assertThat(output.last("outer.temperature-flow"))
                    .isCloseTo(2 * 40 * 2 * Math.PI * Math.sin(RingMesh.ANGLE), withinPercentage(0.5));
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(type.order() + 1, within(0.25));
    }

    /** The centre of a cylinder whose surface is cooled follows a series in the zeros of Bessel's function. */
    @Test
    void aCylinderCoolsAsItsSeriesSays() {
        Output output = new Runs(folder).run(Cases.UNIFORM + """
        mesh: {box: {size: [1, 1], cells: [80, 1]}, axisymmetric: true}
        initial: {temperature: 1 degC}
        boundaries: {right: {temperature: 0 degC}}
        time: {analysis: transient, end: 3e5, tolerance: 1e-7}
        output: {probes: {axis: [0, 0.5]}}
        """);

        assertThat(output.last("axis.temperature"))
                .isCloseTo(1.601975 * Math.exp(-5.783186 * 0.3) - 1.064799 * Math.exp(-30.47126 * 0.3), within(2e-4));
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-8);
    }

    private Output solve(ElementType type, int cells) {
        Runs runs = new Runs(folder);
        runs.write("ring.msh", RingMesh.of(type, cells));
        String yaml = Cases.HEAT + """
                mesh: {file: ring.msh}
                boundaries:
                  inner: {temperature: 40 degC}
                  outer: {temperature: {ambient: 0 degC, transfer: 10}}
                time: {analysis: steady}
                output:
                  profiles:
                    a: {from: [1.01, 0.05, 0.02], to: [1.4, 1.35, 0.47], points: 300}
                    b: {from: [0.75, 0.7, 0.44], to: [1.97, 0.1, 0.05], points: 300}
                """;
        Path out = folder.resolve("cells-" + cells);
        assertThat(runs.attempt(
                                type.shape().dimension() == 3
                                        ? yaml
                                        : yaml.replaceAll(", 0\\.\\d\\d](, (to|points))", "]$1"),
                                out)
                        .err())
                .contains("100%");
        return new Output(out);
    }

    private static double error(Output output) {
        return error(output, radius -> 40 + SLOPE * Math.log(radius));
    }

    private static double error(Output output, DoubleUnaryOperator exact) {
        double[] x = output.column("profiles.csv", "x");
        double[] y = output.column("profiles.csv", "y");
        double[] t = output.column("profiles.csv", "temperature");
        return Math.sqrt(IntStream.range(0, t.length)
                .mapToDouble(i -> Math.pow(t[i] - exact.applyAsDouble(Math.hypot(x[i], y[i])), 2))
                .average()
                .orElseThrow());
    }
}
