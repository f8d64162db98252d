package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Materials without an RVE, with fields of their own, and with their own initial state. */
class MaterialsTest {
    private static final String TWO = """
    mesh: {file: slab.msh}
    materials:
      rock:
        regions: [near]
        law: fourier
        parameters: {conductivity: 3, density: 3000, specific-heat: 1000}
        initial: {temperature: 10 degC}
      other: {regions: [far], law: fourier, parameters: {conductivity: 1, density: 1000, specific-heat: 1000}}
    initial: {temperature: 30 degC}
    time: {analysis: transient, end: 200 days}
    output: {probes: {A: [1.1, 0.4], B: [1.9, 0.4]}}
    """;

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
        runs.write("slab.msh", RingMesh.slab(ElementType.QUADRILATERAL4, 8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "general", "tabulated", "precomputed"})
    void twoMaterialsSettleAtTheMeanOfWhatTheyBrought(String path) {
        Output output = runs.run(TWO, "--rve", path);
        assertThat(output.last("A.temperature")).isCloseTo((3 * 10 + 30) / 4.0, within(1e-4));
        assertThat(output.last("B.temperature")).isCloseTo(15, within(1e-4));
        assertThat(output.number("rve-solves") + output.number("spark-jobs")).isZero();
    }

    @Test
    void aContinuumHasTheFluxOfItsLawAndConvergesQuadratically() {
        Output output = runs.run("""
      mesh: {box: {size: [1, 1, 1], cells: [4, 1, 1]}}
      materials: {fill: {law: forchheimer, parameters: {permeability: 1e-9, viscosity: 1e-3, density: 1000, capacity: 1e-5, beta: 1e6}}}
      boundaries: {left: {pressure: 1e5}, right: {pressure: 0}}
      time: {analysis: steady}
      """);
        // 1e5 = 1000 j + 1000 j²
        assertThat(output.last("right.pressure-flow")).isCloseTo((Math.sqrt(401) - 1) / 2, withinPercentage(1e-7));
        assertThat(output.number("newton-iterations")).isLessThan(12);
    }

    @Test
    void aContinuumAgreesWithAnRveOfEqualConduits() {
        Output lattice = runs.run(Cases.WALL, "--set", "time.step=6 h");
        Output uniform = runs.run(Cases.WALL, "--set", "time.step=6 h", "--set", "materials.concrete.rve=");
        for (String column : List.of("A.humidity", "A.temperature", "A.hydration")) {
            assertThat(uniform.column(column)).containsExactly(lattice.column(column), within(1e-8));
        }
    }

    @Test
    void aFieldIsSealedTowardsAMaterialThatLacksIt() {
        Output output = runs.run(
                TWO,
                "--set",
                "materials.other={regions: [far], law: darcy, parameters: {permeability: 1e-12, viscosity:"
                        + " 1e-3, density: 1000, capacity: 1e-6}}",
                "--set",
                "boundaries={inner: {temperature: 5 degC}, outer: {pressure: 1000}}");
        assertThat(output.last("A.temperature")).isCloseTo(5, within(1e-3));
        assertThat(output.last("B.pressure")).isCloseTo(1000, within(1e-3));
        assertThat(output.last("A.pressure")).isNaN();
        assertThat(output.last("B.temperature")).isNaN();
        assertThat(output.number("unknowns")).isEqualTo(2 * 5 * 9);
    }

    @Test
    void anInitialFormulaDecaysAsItsMode() {
        Output output = runs.run(Cases.UNIFORM + """
      mesh: {box: {size: [1, 0.1], cells: [100, 1]}}
      initial: {temperature: {formula: 293.15 + 10 * cos(pi * x)}}
      time: {analysis: transient, end: 1e5, tolerance: 1e-6}
      output: {probes: {A: [0, 0]}}
      """);
        assertThat(output.last("A.temperature")).isCloseTo(20 + 10 * Math.exp(-0.1 * Math.PI * Math.PI), within(3e-3));
    }

    @Test
    void whatNeedsAnRveOrAFieldIsRefused() {
        assertThat(runs.refusal(TWO, "--set", "materials.rock.parameters.conductivity={normal: {mean: 3, cov: 0.1}}"))
                .contains("needs an rve");
        assertThat(runs.refusal(TWO, "--set", "materials.rock.initial.humidity=1"))
                .contains("humidity");
        assertThat(runs.refusal(TWO, "--model", "full")).contains("case.yaml:3: --model full needs an rve for 'rock'");
    }
}
