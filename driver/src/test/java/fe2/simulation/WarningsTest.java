package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import fe2.output.Markup;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A doubtful result is never given in silence, and a sound one gets no warning. */
class WarningsTest {
    private static final String SLAB = Cases.HEAT + """
     mesh: {box: {size: [4, 1], cells: [4, 1]}}
     boundaries: {left: {temperature: {cosine: {min: 10 degC, max: 30 degC, period: 1 day}}}}
     time: {analysis: transient, end: 5 days}
     """;
    private static final String SEEPAGE = """
     mesh: {box: {size: [10, 10], cells: [4, 4]}}
     materials:
       concrete: {law: darcy, parameters: {permeability: 1e-15, viscosity: 1e-3, density: 1000, capacity: 0}, rve: RVE}
     boundaries:
       left: {pressure: {reservoir: {level: 10 m}}}
     time: {analysis: steady}
     """.replace("RVE", Runs.RVE);

    private Runs runs;
    private Path folder;

    @BeforeEach
    void prepare(@TempDir Path temporary) {
        folder = temporary;
        runs = new Runs(folder);
    }

    @Test
    void everyWarningOfCheckReachesTheTerminalTheSummaryAndTheReport() {
        String yaml = Cases.WALL.replace("[32, 1]", "[2, 1]");
        Output output = new Output(folder.resolve("out"));

        String terminal = runs.attempt(yaml, output.folder()).err();
        List<String> checked =
                Runs.fe2("check", folder.resolve("case.yaml")).err().lines().toList();

        assertThat(checked).isNotEmpty();
        assertThat(output.warnings()).containsAll(checked).hasSizeGreaterThan(checked.size());
        assertThat(output.warnings()).allSatisfy(warning -> {
            assertThat(terminal).containsOnlyOnce(warning);
            assertThat(output.text("report.html")).contains(Markup.escape(warning));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"{analysis: steady}", "{analysis: transient, end: 100 years}"})
    void aFrontWithinOneElementIsNamedWithItsPlace(String time) {
        assertThat(runs.run(Cases.DRY_FRONT, "--set=time=" + time).warnings())
                .anyMatch(warning ->
                        warning.matches(".*case.yaml:9: warning: the mesh is too coarse for the pressure at 'right'.*"
                                + " near \\(1.1875, 0.15\\) m.*refine.*"));
        assertThat(runs.run(Cases.DRY_FRONT, "--set=time=" + time, "--set=boundaries.right.pressure=1 MPa")
                        .warnings())
                .isEmpty();
    }

    @Test
    void oneElementCannotHideASteepLaw() {
        assertThat(runs.run(Cases.DRY_FRONT, "--set=mesh.box.cells=[1, 1]").warnings())
                .anyMatch(warning -> warning.contains("too coarse"));
    }

    @Test
    void aDailyWaveNeedsThinElements() {
        assertThat(runs.run(SLAB).warnings())
                .singleElement()
                .asString()
                .contains("too coarse for the temperature at 'left'");
        assertThat(runs.run(SLAB, "--set=mesh.box.cells=[80, 1]").warnings()).isEmpty();
    }

    @Test
    void aProbeIsJudgedAtEachTimeThatIsAskedFor() {
        String yaml = SLAB + "output: {probes: {A: [0.1, 0]}}";
        String[] quench = {
            "--set=boundaries.left.temperature=0 degC", "--set=time.end=1 year", "--set=mesh.box.cells=[16, 1]"
        };

        assertThat(runs.run(yaml, quench).warnings()).isEmpty();
        assertThat(runs.run(yaml.replace("output: {", "output: {times: [1 h], "), quench)
                        .warnings())
                .singleElement()
                .asString()
                .contains("around the probe 'A': after 60 min");
    }

    @Test
    void aSingularCornerDoesNotCondemnAMesh() {
        assertThat(runs.run(
                                SLAB,
                                "--set=mesh.box={size: [1, 1], cells: [20, 20]}",
                                "--set=time={analysis: steady}",
                                "--set=boundaries={left: {temperature: 0 degC}, top: {temperature: 100 degC}}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aHumidityAboveOneIsReportedAndTheRunGoesOn() {
        Output output = runs.run(Cases.WALL, "--set=boundaries={left: {humidity: {inflow: 1e-5}}}");

        assertThat(output.everywhere("humidity").getMax()).isGreaterThan(1.1);
        assertThat(output.warnings())
                .anyMatch(
                        warning -> warning.matches(
                                ".*the humidity at \\(0, .*\\) m reaches 1\\.\\d+ after 4 days, which is 0\\.\\d+ above 1.*inflow.*"));
    }

    @Test
    void theRingingOfGeneralizedAlphaIsReported() {
        Output output = runs.run(
                SLAB,
                "--set=mesh.box.cells=[80, 1]",
                "--set=boundaries.left.temperature=0 degC",
                "--set=time={analysis: transient, end: 5 days, step: 1 day, scheme: generalized-alpha}");

        assertThat(output.warnings()).first().asString().contains("below 0.00000 degC", "generalized-alpha rings");
    }

    @Test
    void aFixedStepThatMissesACosineIsReported() {
        assertThat(runs.run(SLAB, "--set=time.step=1 day").warnings())
                .anyMatch(warning -> warning.contains("case.yaml:7: warning: steps of 24 h see this cosine"));
    }

    @ParameterizedTest
    @CsvSource({"-1 m, wets nothing", "310 m, far above the crest"})
    void aReservoirAtTheWrongHeightIsReported(String level, String words) {
        assertThat(runs.run(SEEPAGE, "--set=boundaries.left.pressure.reservoir.level=" + level)
                        .warnings())
                .singleElement()
                .asString()
                .contains("case.yaml:5: warning", words);
        assertThat(runs.run(SEEPAGE).warnings()).isEmpty();
    }

    @Test
    void aReservoirOnA3dMeshMustSayWhatIsUp() {
        runs.write("slab.msh", RingMesh.slab(ElementType.HEXAHEDRON8, 10));
        String yaml = SEEPAGE.replace("{box: {size: [10, 10], cells: [4, 4]}}", "{file: slab.msh}")
                .replace("left", "inner")
                .replace("level: 10 m", "level: 0.5 m");

        assertThat(runs.run(yaml).warnings()).singleElement().asString().contains("say which with 'up'");
        assertThat(runs.run(yaml.replace("0.5 m", "0.5 m, up: z")).warnings()).isEmpty();
    }

    /** The second square lies beside the first, on nodes of its own: coincident ones, hanging ones, or across a gap. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1; 0; not joined near (1, 0.5) m",
                "1; 0.3; not joined near (1, 0.5) m",
                "1.2; 0; 2 separate parts"
            })
    void partsThatDoNotShareTheirNodesAreReported(double x, double y, String words) {
        runs.write(
                "two.msh",
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n"
                        + "5 %1$s %2$s 0\n6 2 %2$s 0\n7 2 1 0\n8 %1$s 1 0\n".formatted(x, y)
                        + "$EndNodes\n$Elements\n2\n1 3 0 1 2 3 4\n2 3 0 5 6 7 8\n$EndElements\n");

        assertThat(runs.run(Cases.HEAT + "mesh: {file: two.msh}\ntime: {analysis: transient, end: 1}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("case.yaml:6: warning", words);
    }

    /** A brick carries a pyramid, on each of whose sides stands a tetrahedron. */
    @Test
    void aPyramidThatAnExportLeftOutIsReported() {
        String hollow = """
                *Node
                1,0,0,-1~2,2,0,-1~3,2,2,-1~4,0,2,-1~5,0,0,0~6,2,0,0~7,2,2,0~8,0,2,0
                9,1,1,1~10,1,0,1~11,2,1,1~12,1,2,1~13,0,1,1
                *Element, type=C3D8
                1,1,2,3,4,5,6,7,8
                *Element, type=C3D4
                2,5,6,9,10~3,6,7,9,11~4,7,8,9,12~5,8,5,9,13
                """.replace('~', '\n');
        runs.write("hollow.inp", hollow);
        runs.write("whole.inp", hollow + "*Element, type=C3D5\n6,5,6,7,8,9\n");
        String yaml = Cases.UNIFORM + "mesh: {file: hollow.inp}\ntime: {analysis: transient, end: 1}";

        assertThat(runs.run(yaml).warnings())
                .singleElement()
                .asString()
                .contains("a hole in the shape of a pyramid near (1, 1, 1) m, and 1 in all");
        assertThat(runs.run(yaml.replace("hollow", "whole")).warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void aJoinedMeshHasNoSeams(ElementType type) {
        runs.write("ring.msh", RingMesh.of(type, 3, 1));

        assertThat(Runs.fe2(
                                "check",
                                runs.write(
                                        "case.yaml",
                                        Cases.HEAT + "mesh: {file: ring.msh}\ntime: {analysis: transient, end: 1}"))
                        .err())
                .isEmpty();
    }

    /** An iterative solver leaves the flow into the open region inexact, and the balance must own up to that. */
    @Test
    void theBalanceErrorIsRelativeToTheFlowWhateverTheContrast() {
        runs.write("ring.msh", RingMesh.of(ElementType.TETRAHEDRON4, 14));

        Output output = runs.run("""
       mesh: {file: ring.msh}
       materials:
         open: {regions: near, law: darcy, parameters: {permeability: 1e-8, viscosity: 1e-3, density: 1000, capacity: 1e-6}, rve: RVE}
         tight: {regions: far, law: darcy, parameters: {permeability: 1e-20, viscosity: 1e-3, density: 1000, capacity: 1e-6}, rve: RVE}
       boundaries: {inner: {pressure: 1e6}, outer: {pressure: 0}}
       time: {analysis: steady}
       """.replace("RVE", Runs.RVE));

        double in = -output.last("inner.pressure-flow");
        double out = output.last("outer.pressure-flow");
        assertThat(output.number("balance-error.pressure"))
                .isCloseTo(Math.abs(in - out) / Math.max(Math.abs(in), out), within(1e-9));

        assertThat(output.warnings().toString().contains("the balance of the pressure is off"))
                .isEqualTo(Math.abs(in / out - 1) > 1e-3);
    }

    @Test
    void aBodyInWhichNothingHappensIsInBalance() {
        Output output = runs.run(SEEPAGE, "--set=boundaries={left: {pressure: 1234567.8}, top: {pressure: 1234567.8}}");

        assertThat(output.number("balance-error.pressure")).isLessThan(1e-6);
    }
}
