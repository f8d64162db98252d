package fe2.input;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.Cases;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input ends with exit code 2, the file, the line and the cause, before any work starts. */
class RefusalTest {
    private static final String NODES = "id,x,y,volume\n1,0.2,0.5,0.5\n2,0.7,0.5,0.5\n";
    private static final String CONDUITS =
            "from,to,shift-x,shift-y,area,conductivity\n1,2,0,0,1,1\n2,1,1,0,1,3\n1,1,0,1,0.5,1\n";
    private static final String TABLES =
            Cases.HEAT.replace(Runs.RVE, "{cell: [1, 1], nodes: nodes.csv, conduits: conduits.csv}")
                    + "mesh: {box: {size: [1, 1], cells: [1, 1]}}\ntime: {analysis: transient, end: 1}\n";

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            viscosity:              | viscocity:            | 9: unknown parameter 'viscocity'; did you mean 'viscosity'?
            mean: 1 MPa             | mean: 1 mm            | 13: mean needs a unit like Pa, but has the unit 'mm'
            m: 0.55                 | m: 1.5                | 12: m is 1.5, but must be above 0 and below 1
            m: 0.55                 | m: 0,55               | 12: m must be a number, not '0,55'; write a decimal point
            m: 0.55                 | m: .nan               | 12: m must be a number
            m: 0.55                 | density: 3            | 12: 'density' is given twice
            m: 0.55                 | # none                | 7: the law van-genuchten needs the parameter 'm'
            m: 0.55                 | m: {normal: {mean: 0.9, cov: 1}} | 12: the distribution of m gave
            left:                   | lefft:                | 17: unknown boundary 'lefft'; did you mean 'left'?
            left: {pressure         | left: {humidity       | 17: unknown field 'humidity'; choose from pressure
            law: van-genuchten      | law: van-genuchen     | 6: unknown law 'van-genuchen'; did you mean 'van-genuchten'?
            [1.05, 0.15]            | [105, 0.15]           | 21: the probe 'B' at (105, 0.15) m is outside the mesh
            [500 h, 1 MPa]          | [0, 1 MPa]            | 18: times must rise
            step: 50 h              | step: 50 parsecs      | 19: step has the unknown unit 'parsecs'
            cells: [24, 1]          | cells: [24, 1.5]      | 3: cells is 1.5, but must be a whole number
            cells: [24, 1]          | cells: [24, 1         | 3: this is not valid YAML
            cells: [24, 1]          | cells: [90000, 90000] | 3: the box would have more than
            size: 60 mm             | size: 60              | 14: the cell has room for
            size: 60 mm             | size: 15 mm           | 14: the size must be at least 2.5 times min-distance
            format: 1               | format: 2             | 1: this version of fe2 reads format 1
            initial: {pressure: 0}  | initial: *nowhere     | 15: no complete value has the anchor
            step: 50 h              | step: 5, tolerance: 1 | 19: tolerance is for a transient analysis with step: auto
            """)
    void aMistakeInTheCase(String right, String wrong, String message) {
        assertThat(Cases.PRISM).contains(right);
        assertThat(runs.refusal(Cases.PRISM.replace(right, wrong))).contains("case.yaml:" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2,0.7,0.5,0.5   | 2,0.2,0.5,0.5                 | conduits.csv:2: this conduit has zero length
            2,0.7,0.5,0.5   | 2,0.7,0.5,0.5;3,0.9,0.1,0     | nodes.csv:4: the lattice is disconnected
            2,0.7,0.5,0.5   | 1,0.7,0.5,0.5                 | nodes.csv:3: the id '1'
            2,0.7,0.5,0.5   | 2,0.7,0.5,500                 | case.yaml:5: the control volumes
            2,0.7,0.5,0.5   | 2,0,7,0,5,0,5                 | nodes.csv:3: the row has 7 cells
            2,1,1,0,1,3     | 2,9,1,0,1,3                   | conduits.csv:3: to is '9'
            2,1,1,0,1,3     | 2,1,1,0,1,-3                  | conduits.csv:3: conductivity is -3, but must be above 0
            2,1,1,0,1,3     | 2,1,0.5,0,1,3                 | conduits.csv:3: shift-x must be a whole number
            2,1,1,0,1,3     | 2,1,1,0,,3                    | conduits.csv:3: area is empty
            conductivity    | conductivty                   | conduits.csv:1: unknown column 'conductivty'
            conductivity    | density                       | conduits.csv:1: the column 'density' belongs in
            area            | surface                       | conduits.csv:1: the column 'area' is missing
            """)
    void aMistakeInALatticeTable(String right, String wrong, String message) {
        runs.write("nodes.csv", NODES.replace(right, wrong.replace(';', '\n')));
        runs.write("conduits.csv", CONDUITS.replace(right, wrong));
        assertThat(runs.refusal(TABLES)).contains(message);
    }

    @Test
    void aMissingFile() {
        assertThat(runs.refusal(TABLES)).contains("case.yaml:5: the file", "nodes.csv does not exist");
        assertThat(Runs.fe2("rve", "nowhere.yaml").err()).contains("nowhere.yaml does not exist");
    }

    @Test
    void allErrorsAtOnce() {
        String message = runs.refusal(Cases.PRISM
                .replace("m: 0.55", "m: 2")
                .replace("density: 1000", "density: -1")
                .replace("left:", "lefft:")
                .replace("end: 500 h", "end: soon"));
        assertThat(message.lines()).hasSize(4);
    }

    @Test
    void aTemperatureWithoutAUnit() {
        assertThat(runs.refusal(Cases.WALL, "--set", "initial.temperature=20"))
                .contains("--set initial.temperature=20: temperature is a temperature, so it needs a unit");
    }

    @Test
    void aSteadyCaseThatNothingHolds() {
        assertThat(runs.refusal(Cases.PRISM, "--set", "time.analysis=steady", "--set", "boundaries="))
                .contains("needs a boundary with a value or a film for pressure");
    }

    @Test
    void precomputingWhatIsNotSeparable() {
        assertThat(runs.refusal(Cases.PRISM, "--rve", "precomputed")).contains("case.yaml:5: ", "through alpha;");
        assertThat(runs.refusal(Cases.INERTIAL_PRISM, "--rve", "precomputed"))
                .contains("beta makes the flux nonlinear");
    }

    @Test
    void regionsThatOverlapOrLeaveAGap() {
        runs.write("ring.msh", RingMesh.of(ElementType.TRIANGLE3, 2));
        String yaml = Cases.HEAT + "mesh: {file: ring.msh}\ntime: {analysis: transient, end: 1}\n";
        assertThat(runs.refusal(yaml, "--set", "materials.concrete.regions=[near]"))
                .contains("4 elements have no material; they are in 'far'");
        String two = yaml.replace("  concrete:\n", "  concrete: &same\n    regions: [near, far]\n")
                .replace("mesh:", "  other: *same\nmesh:");
        assertThat(runs.refusal(two)).contains("already belong to the material 'concrete'");
    }

    @Test
    void aliasesAndNestingPastTheirLimits() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
        IntStream.range(1, 30)
                .forEach(i -> bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n"));
        assertThat(runs.refusal(bomb.toString())).contains("more than 500000 values");
        assertThat(runs.refusal("a: " + "[".repeat(100_000))).contains("nested more than 40 deep");
        assertThat(runs.refusal("#".repeat(9 << 20))).contains("larger than the limit of 8 MiB");
    }

    @Test
    void aBadCommandLine() {
        assertThat(runs.refusal(Cases.PRISM, "--master", "locl[2]")).contains("not a Spark master");
        assertThat(runs.refusal(Cases.PRISM, "--rve", "fast")).contains("--rve");
        assertThat(runs.refusal(Cases.PRISM, "--resum")).contains("--resume");
        assertThat(Runs.fe2().code()).isEqualTo(2);
    }
}
