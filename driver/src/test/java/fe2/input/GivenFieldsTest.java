package fe2.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.law.Field;
import fe2.model.Material;
import fe2.model.values.Moment;
import fe2.model.values.Site;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GivenFieldsTest {
    private static final Path FILES = Path.of("src/test/resources/vtk").toAbsolutePath();

    /** A bar whose conductivity is 1 + x at one second, and which then passes 10/ln 2 W. */
    private static final String BAR = """
    mesh: {box: {size: [1, 1], cells: [40, 1]}}
    given: {damage: {formula: x * t}}
    materials:
      concrete:
        law: fourier
        parameters: {conductivity: {formula: 1 + damage}, density: 1000, specific-heat: 1000}
        rve: {generator: voronoi, dimension: 2, size: 0.1, min-distance: 0.02}
    boundaries: {left: {temperature: 20 degC}, right: {temperature: 10 degC}}
    time: {analysis: steady}
    output: {probes: {A: [0.5, 0.5]}}
    """;

    private static final String PARAMETERS = "materials.concrete.parameters.";

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rve=precomputed",
                "--rve=general",
                "--rve=tabulated",
                "--model=full",
                "--set=materials.concrete.rve=",
                "--set=output.fast-field=A"
            })
    void aParameterFollowsItsFormulaOnEveryPath(String option) {
        assertThat(runs.run(BAR, option).last("right.temperature-flow"))
                .isCloseTo(10 / Math.log(2), withinPercentage(0.02));
    }

    @Test
    void aLawOfYourOwnKnowsGivenNamesUnlessItHasThemItself() {
        String law = "--set=materials.concrete.law={temperature: {conductivity: 1 + (damage + x) / 2, storage: T}}";
        assertThat(runs.run(BAR, law, "--set=materials.concrete.parameters=").last("right.temperature-flow"))
                .isCloseTo(10 / Math.log(2), withinPercentage(0.02));
        assertThat(runs.run(BAR, law, "--set=materials.concrete.parameters={damage: 1, x: 3}")
                        .last("right.temperature-flow"))
                .isCloseTo(30, withinPercentage(1e-6));
    }

    @Test
    void aDirectionNeedsTheGeneralPathWhichAgreesWithSingleRves() {
        String conductivity = "--set=" + PARAMETERS + "conductivity={formula: 1 + 9 * damage * ex^2}";
        Output output = runs.run(
                BAR,
                conductivity,
                "--set=given.damage={formula: t}",
                "--set=boundaries={left: &a {temperature: {formula: 300 - x}}, right: *a, top: *a, bottom: *a}");
        JsonObject single = Runs.fe2(
                        "rve",
                        folder.resolve("case.yaml"),
                        conductivity,
                        "--point=0.5,0",
                        "--time=2 s",
                        "--gradient=temperature=-1,0")
                .json();
        assertThat(output.summary("paths.concrete.temperature").getAsString()).isEqualTo("general");
        assertThat(output.snapshot(0).cellData().get("temperature-flux")[0])
                .isCloseTo(
                        single.getAsJsonObject("fields")
                                .getAsJsonObject("temperature")
                                .getAsJsonArray("flux")
                                .get(0)
                                .getAsDouble(),
                        withinPercentage(1e-7));
        assertThat(runs.refusal(BAR, conductivity, "--rve=tabulated"))
                .contains("case.yaml:4: --rve tabulated has no table for", "damage");
        assertThat(runs.refusal(BAR, conductivity, "--rve=precomputed")).contains("damage");
        assertThat(runs.refusal(BAR, conductivity, "--set=materials.concrete.rve="))
                .contains("needs an rve");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rve=auto",
                "--model=full",
                "--set=" + PARAMETERS + "specific-heat={lognormal: {mean: 1000, cov: 1e-9}}"
            })
    void aSourceInTimeGivesItsIntegral(String option) {
        Output output = runs.run(
                BAR,
                option,
                "--set=boundaries=",
                "--set=given.damage=0",
                "--set=" + PARAMETERS + "source={formula: 1000 * exp(-((t - 5e4) / 1000)^2)}",
                "--set=time={analysis: transient, end: 10 days, tolerance: 1e-6}",
                "--set=materials.concrete.rve.min-distance=0.04");
        assertThat(output.last("A.temperature")).isCloseTo(20 + Math.sqrt(Math.PI), within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", e-ac: {lognormal: {mean: 5490, cov: 1e-12}}"})
    void aPaceMayDifferFromPlaceToPlace(String memory) {
        Output output = runs.run(
                BAR,
                "--set=boundaries=",
                "--set=materials.concrete.law=htc",
                "--set=materials.concrete.preset=dam-concrete",
                "--set=mesh.box.cells=[2, 1]",
                "--set=materials.concrete.parameters={q-c: 0, a: 0, a-c1: {formula: 5e4 * (1 + x)}" + memory + "}",
                "--set=time={analysis: transient, end: 2 days, step: 12 h}",
                "--set=output.probes={A: [0, 0], B: [1, 0]}");
        assertThat(output.last("A.hydration"))
                .isPositive()
                .isCloseTo(output.at(86_400, "B.hydration"), withinPercentage(1e-6));
        assertThat(output.last("B.equivalent-age")).isCloseTo(2 * 86_400, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ascii",
                "base64",
                "base64-zlib",
                "appended-base64",
                "appended-base64-zlib",
                "appended-raw",
                "appended-raw-zlib",
                "meshio",
                "meshio-zlib"
            })
    void aFileIsReadAsVtkAndMeshioWriteIt(String name) {
        String file = "file: " + FILES.resolve(name + ".vtu");
        assertThat(valueOf(file + ", array: D", 0)).isCloseTo(1 + 2 * 0.3 + 3 * 0.9, within(1e-6));
        assertThat(valueOf(file + ", array: zone, unit: mm", 0)).isCloseTo(0.007, within(1e-12));
        assertThat(valueOf(file + ", array: u, component: 1, length-unit: km", 0))
                .isCloseTo(1.8e-3, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--rve=general", "--model=full"})
    void aFileWhoseMeshEndsWithTheBodyServesBothModels(String option) {
        Output output = runs.run(
                BAR,
                option,
                "--set=given.damage={file: " + FILES.resolve("meshio.vtu") + ", array: u, component: 0}",
                "--set=" + PARAMETERS + "density={formula: 1000 + damage}");
        assertThat(output.last("right.temperature-flow")).isCloseTo(20 / Math.log(3), withinPercentage(0.05));
    }

    @Test
    void fixedStepsThatMisreadAParametersWaveGetAWarning() {
        assertThat(runs.run(
                                BAR,
                                "--set=given.damage={formula: 1 + sin(t)}",
                                "--set=time={analysis: transient, end: 20, step: 10}")
                        .warnings())
                .anyMatch(warning -> warning.contains("case.yaml:4: warning: steps of 10 s see this cosine"));
    }

    @Test
    void aCollectionIsLinearInTime() {
        runs.write("a.vtu", Runs.read(FILES.resolve("ascii.vtu")));
        runs.write(
                "b.vtu",
                Runs.read(FILES.resolve("meshio.vtu"))
                        .replace("\"D\"", "\"old\"")
                        .replace("\"zone\"", "\"D\""));
        runs.write(
                "all.pvd",
                "<VTKFile type='Collection'><Collection><DataSet timestep='3' file='b.vtu'/><DataSet"
                        + " timestep='1' file='a.vtu'/></Collection></VTKFile>");
        assertThat(DoubleStream.of(0, 1.5, 9)
                        .map(hours -> valueOf("file: all.pvd, array: D, time-unit: h", 3600 * hours))
                        .toArray())
                .containsExactly(new double[] {4.3, 4.975, 7}, within(1e-6));
    }

    /** The field is 100 x until the first hour and 300 x from the third, on a sealed body from x = 1 to 3 that leaves out the origin. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q | 0 | 5 h | 7.92
            q | 0 | auto | 7.92
            0 | q | 5 h | 1.98
            0 | sqrt(q^2) | auto | 1.98
            0 | min(q, 200) | 5 h | 1.53
            q * if(t - 2 * 3600, 1, 0) | 0 | 5 h | 6.12
            """)
    void aFieldEntersByItsIntegral(String source, String inflow, String step, double rise) {
        for (int factor : new int[] {100, 300}) {
            runs.write(factor + ".vtu", """
                <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="1">
                <Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">1 1 0 3 1 0 3 2 0 1 2 0</DataArray></Points>
                <Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3</DataArray>
                <DataArray type="Int32" Name="offsets" format="ascii">4</DataArray>
                <DataArray type="UInt8" Name="types" format="ascii">9</DataArray></Cells>
                <PointData><DataArray type="Float64" Name="q" format="ascii">%1$d %2$d %2$d %1$d</DataArray></PointData>
                </Piece></UnstructuredGrid></VTKFile>
                """.formatted(factor, 3 * factor));
        }
        runs.write(
                "q.pvd",
                "<VTKFile type='Collection'><Collection><DataSet timestep='1' file='100.vtu'/>"
                        + "<DataSet timestep='3' file='300.vtu'/></Collection></VTKFile>");
        Output output = runs.run("""
            mesh: {box: {x: [1, 1.5, 3], y: [1, 2]}}
            given: {q: {file: q.pvd, array: q, time-unit: h}}
            materials:
              concrete: {law: fourier, parameters: {conductivity: 1e9, density: 1000, specific-heat: 1000, source: {formula: '%s'}}}
            boundaries: {left: {temperature: {inflow: {formula: '%s'}}}}
            time: {analysis: transient, end: 5 h, step: %s}
            output: {snapshots: none, probes: {A: [2, 1.5]}}
            """.formatted(source, inflow, step));

        assertThat(output.last("A.temperature")).isCloseTo(20 + rise, within(1e-6));
    }

    @Test
    void whatAFileLacksIsRefusedByName() {
        String file = "--set=given.damage={file: " + FILES.resolve("ascii.vtu");
        assertThat(runs.refusal(BAR, file + ", array: damage}")).contains("unknown array 'damage'", "D, u, zone");
        assertThat(runs.refusal(BAR, file + ", array: u}")).contains("has 3 components");
        assertThat(runs.refusal(BAR, file + ", array: D}", "--set=mesh.box.size=[2, 1]"))
                .contains("'damage' is needed at (1.1", "outside the mesh of");
        assertThat(runs.refusal(BAR, file.replace("ascii", "lz4") + ", array: D}"))
                .contains("lz4.vtu:", "save it with zlib");
        assertThat(runs.refusal(BAR, "--set=given.damage={file: case.yaml, array: D}"))
                .contains("not a whole VTK XML file");
        assertThat(runs.refusal(BAR, "--set=given.damage=-2")).contains("case.yaml:6: the formula gives -1.0");
    }

    private double valueOf(String given, double time) {
        Path file = runs.write(
                "case.yaml", BAR.replace("{formula: x * t}", "{" + given + "}").replace("1 + damage", "damage"));
        Material material = new CaseFile(file.toString(), List.of()).materials().get(0);
        return material.rveAt(Moment.before(time), new Site(new double[] {0.3, 0.9, 0}))
                .conductivity(Field.TEMPERATURE)
                .at(0);
    }

    /** The header announces 200 million bytes, each of which would become a double. */
    @Test
    void anArrayThatUnpacksBeyondTheLimitIsRefusedFromItsHeader(@TempDir Path own) {
        byte[] header = ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(1)
                .putInt(200_000_000)
                .putInt(0)
                .putInt(8)
                .array();
        Runs files = new Runs(own);
        files.write(
                "bomb.vtu",
                "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'><Piece><Points>\n"
                        + "<DataArray type='UInt8' NumberOfComponents='3' format='binary'>"
                        + Base64.getEncoder().encodeToString(header) + "</DataArray></Points></Piece></VTKFile>");

        assertThat(files.refusal(Cases.UNIFORM
                        + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\ntime: {analysis: transient, end: 1}\n"
                        + "given: {D: {file: bomb.vtu, array: D}}"))
                .contains("bomb.vtu:2: an array unpacks to more than the limit");
    }
}
