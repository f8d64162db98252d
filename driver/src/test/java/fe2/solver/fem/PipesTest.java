package fe2.solver.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PipesTest {
    /** A pipe between two held walls a metre apart, whose other sides are sealed: one of a row, 0.8 m from the next. */
    private static final String ROW = Cases.UNIFORM + """
    mesh: {file: slab.msh, thickness: 0.5}
    boundaries: {inner: {temperature: 40 degC}, outer: {temperature: 40 degC}}
    pipes:
      coil: {path: [[1.5, 0.4]], radius: 5 mm, resistance: 0.01, flow: 100, inlet: 10 degC}
    time: {analysis: steady}
    """;

    /** A body that conducts so well that it has one temperature. */
    private static final String BATH = Cases.UNIFORM.replace("conductivity: 2", "conductivity: 1e7") + """
    mesh: {box: {size: [4, 3, 1], cells: [4, 3, 2]}}
    boundaries: {back: {temperature: 40 degC}}
    pipes:
      coil: {serpentine: {spacing: 1 m, up: z}, radius: 1 cm, resistance: 0.1, flow: 0.02, inlet: 10 degC}
    time: {analysis: steady}
    """;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE3", "QUADRILATERAL4", "TRIANGLE6", "TETRAHEDRON4", "HEXAHEDRON8", "WEDGE6"})
    void theHeatIsThatOfTheClosedFormOnAnyMeshAndAnywhereInAnElement(ElementType type) {
        boolean solid = type.shape().dimension() == 3;
        String yaml = solid ? ROW.replace(", thickness: 0.5", "") : ROW;
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (int cells : new int[] {6, 12}) {
            runs.write("slab.msh", RingMesh.slab(type, cells));
            for (double[] at : new double[][] {{1.5, 0.4}, {1.54, 0.42}, {1.583, 0.467}}) {
                String point = at[0] + ", " + at[1];
                String path = solid ? "[[" + point + ", 0], [" + point + ", 0.5]]" : "[[" + point + "]]";
                ratios.accept(runs.run(yaml, "--set", "pipes.coil.path=" + path).last("coil.heat")
                        / heatOfARow(at[0] - 1, at[1]));
            }
        }

        assertThat(ratios.getMin()).isGreaterThan(0.994);
        assertThat(ratios.getMax()).isLessThan(1.006);
    }

    @Test
    void aPipeOnAPlaneOfSymmetryCountsWhole() {
        runs.write("slab.msh", RingMesh.slab(ElementType.QUADRILATERAL4, 12));
        Output output = runs.run(ROW, "--set", "pipes.coil.path=[[1.5, 0]]");

        assertThat(output.last("coil.heat")).isCloseTo(heatOfARow(0.5, 0), withinPercentage(0.5));
    }

    @Test
    void theWaterWarmsExponentiallyAlongASerpentine() {
        Output output = runs.run(BATH);
        // Three legs of 3 m and two bends of 1 m.
        double outlet = 40 - 30 * Math.exp(-11 / (0.1 * 0.02 * 4186));
        assertThat(output.last("coil.outlet")).isCloseTo(outlet, within(1e-3));
        assertThat(output.last("coil.heat")).isCloseTo(0.02 * 4186 * (outlet - 10), withinPercentage(0.01));
        assertThat(output.last("back.temperature-flow")).isCloseTo(-output.last("coil.heat"), withinPercentage(1e-3));
    }

    @Test
    void theSlopesReachUpstreamSoALinearCaseTakesOneIteration() {
        Output output = runs.run(
                BATH,
                "--set",
                "materials.concrete.parameters.conductivity=2",
                "--set",
                "pipes.coil.flow=0.001",
                "--set",
                "initial.temperature=40 degC");
        assertThat(output.number("newton-iterations")).isLessThanOrEqualTo(2);
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-8);
    }

    @Test
    void eachLiftHasItsOwnCircuitForAsLongAsItIsAskedFor() {
        Output output = runs.run(
                BATH,
                "--set",
                "mesh.box={size: [4, 2], cells: [4, 8]}",
                "--set",
                "boundaries={left: {temperature: 40 degC}}",
                "--set",
                "construction.pours=[{regions: [body], at: 0, lift-height: 1 m, every: 2 days}]",
                "--set",
                "pipes.coil.serpentine={spacing: 1 m}",
                "--set",
                "pipes.coil.for=3 days",
                "--set",
                "time={analysis: transient, end: 6 days, step: 1 day}");
        double one = 0.02 * 4186 * 30 * -Math.expm1(-4 / (0.1 * 0.02 * 4186));
        assertThat(output.column("coil.heat"))
                .containsExactly(new double[] {one, one, 2 * one, one, one, 0}, within(1e-3 * one));
        assertThat(output.last("coil.outlet")).isNaN();
    }

    @Test
    void theWaterCanBeSwitchedOffAndOn() {
        Output output = runs.run(
                BATH,
                "--set",
                "pipes.coil.flow={stages: [{value: 0.02}, {from: 1, value: 0}, {from: 2, value: 0.02}]}",
                "--set",
                "time={analysis: steady, end: 3, step: 1}");
        double heat = output.last("coil.heat");
        assertThat(heat).isPositive();
        assertThat(output.column("coil.heat")).containsExactly(new double[] {heat, 0, heat}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "path: [[1, 1, 0.5], [5, 1, 0.5]]; the pipe leaves the body at (5, 1, 0.5) m",
                "path: [[1, 1, 0.5], [1, 1, 0.5]]; twice in a row",
                "serpentine: {spacing: 1 m, up: z, height: 2 m}; finds no room",
                "serpentine: {spacing: 1 m, up: z, along: z}; must be level",
                "for: 1 day; needs either a path or a serpentine"
            })
    void aPipeThatCannotBeIsRefused(String way, String message) {
        assertThat(runs.refusal(BATH.replace("serpentine: {spacing: 1 m, up: z}", way)))
                .contains("case.yaml:8: ", message);
    }

    @Test
    void legsThatTheMeshDoesNotTellApartGetAWarning() {
        assertThat(runs.run(BATH).warnings())
                .anyMatch(warning -> warning.contains("too coarse between the legs of 'coil'"));
        assertThat(runs.run(BATH, "--set", "mesh.box.cells=[4, 9, 2]").warnings())
                .isEmpty();
    }

    @Test
    void theFullModelRefusesPipesByName() {
        assertThat(runs.refusal(BATH, "--model", "full", "--set", "materials.concrete.rve=" + Runs.RVE))
                .contains("--model full", "pipe");
    }

    /** By images: the pipe is so far from the first wall and from the first sealed side. */
    private static double heatOfARow(double x, double y) {
        double radius = 0.005;
        double potential = 0;
        for (int image = -20; image <= 20; image++) {
            for (double source : new double[] {y, -y}) {
                double distance = Math.max(radius, Math.abs(y - source - 2 * RingMesh.ANGLE * image));
                double cosh = Math.cosh(Math.PI * distance);
                potential += Math.log((cosh - Math.cos(2 * Math.PI * x)) / (cosh - 1)) / (4 * Math.PI);
            }
        }
        return 0.5 * 30 / (0.01 + potential / 2);
    }
}
