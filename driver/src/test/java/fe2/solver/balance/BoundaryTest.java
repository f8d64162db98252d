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
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boundary conditions and materials against closed forms. */
class BoundaryTest {
    private static final String SLAB =
            Cases.HEAT + "mesh: {box: {size: [2, 1], cells: [8, 2]}, thickness: 0.5}\ntime: {analysis:"
                    + " steady}\noutput: {probes: {A: [1, 0.5], corner: [0, 0]}}\n";

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @Test
    void anInflowLeavesThroughAFilm() {
        Output output = runs.run(SLAB + "boundaries: {left: {temperature: {inflow: 30 W/m2}}, right: {temperature:"
                + " {ambient: -20 degC, transfer: 6 W/(m2 K)}}}");
        assertThat(output.last("left.temperature-flow")).isCloseTo(-15, within(1e-9));
        assertThat(output.last("right.temperature-flow")).isCloseTo(15, within(1e-9));
        assertThat(output.last("A.temperature")).isCloseTo(-20 + 30.0 / 6 + 30.0 / 2, within(1e-9));
    }

    @Test
    void aSourceGivesAParabola() {
        Output output = runs.run(
                SLAB + "boundaries: {left: {temperature: 0 degC}, right: {temperature: 273.15 K}}",
                "--set",
                "materials.concrete.parameters.source=100");
        assertThat(output.last("A.temperature")).isCloseTo(25, within(1e-9));
        assertThat(output.last("left.temperature-flow")).isCloseTo(50, within(1e-9));
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-12);
    }

    @Test
    void atASharedNodeAValueBeatsAFilmAndTheLaterValueWins() {
        String left = "left: {temperature: 10 degC}";
        String bottom = "bottom: {temperature: 30 degC}";
        assertThat(runs.run(SLAB + "boundaries: {" + left + ", " + bottom + "}").last("corner.temperature"))
                .isEqualTo(30);
        assertThat(runs.run(SLAB + "boundaries: {" + bottom + ", " + left + "}").last("corner.temperature"))
                .isEqualTo(10);
        Output film =
                runs.run(SLAB + "boundaries: {" + left + ", bottom: {temperature: {ambient: 30 degC, transfer: 5}}}");
        assertThat(film.last("corner.temperature")).isEqualTo(10);
        assertThat(film.last("left.temperature-flow"))
                .isPositive()
                .isCloseTo(-film.last("bottom.temperature-flow"), within(1e-9));
    }

    @Test
    void aReservoirIsHydrostaticBelowItsLevel() {
        Output output = runs.run("""
                mesh: {box: {size: [1, 10], cells: [2, 10]}}
                materials:
                  concrete: {law: darcy, parameters: {permeability: 1e-15, viscosity: 1e-3, density: 1000, capacity: 0}, rve: RVE}
                boundaries:
                  left: {pressure: {reservoir: {level: {points: [[0, 0], [2, 8 m]]}}}}
                  right: {pressure: 0}
                time: {analysis: steady, end: 2, step: 1}
                output: {probes: {deep: [0, 1], high: [0, 6]}}
                """.replace("RVE", Runs.RVE));
        assertThat(output.column("deep.pressure")).containsExactly(new double[] {3 * 9810, 7 * 9810}, within(1e-6));
        assertThat(output.column("high.pressure")).containsExactly(new double[] {0, 2 * 9810}, within(1e-6));
        assertThat(output.last("right.pressure-flow")).isCloseTo(1e-9 * 9810 * 8 * 8 / 2, withinPercentage(1e-6));
    }

    @Test
    void twoMaterialsConductInSeries() {
        runs.write("ring.msh", RingMesh.of(ElementType.QUADRILATERAL9, 8));
        Output output = runs.run("""
                mesh: {file: ring.msh}
                materials:
                  a: {regions: [near], law: fourier, parameters: {conductivity: 1, density: 1, specific-heat: 1}, rve: RVE}
                  b: {regions: far, law: fourier, parameters: {conductivity: 4, density: 1, specific-heat: 1}, rve: RVE}
                boundaries: {inner: {temperature: 10 degC}, outer: {temperature: 0 degC}}
                time: {analysis: steady}
                """.replace("RVE", Runs.RVE));
        assertThat(output.last("outer.temperature-flow"))
                .isCloseTo(10 * RingMesh.ANGLE / (Math.log(1.5) + Math.log(2 / 1.5) / 4), withinPercentage(1e-3));
    }

    @Test
    void unsaturatedFlowFollowsKirchhoffsTransform() {
        Output output = runs.run(
                Cases.PRISM,
                "--set",
                "materials.concrete.parameters.alpha=1e6",
                "--set",
                "materials.concrete.parameters.permeability=5e-18",
                "--set",
                "time={analysis: steady, end: 500 h}",
                "--set",
                "mesh.box.cells.0=200");
        double potential = IntStream.range(0, 100_000)
                .mapToDouble(i -> {
                    double z = Math.pow(1 + Math.pow((i + 0.5) / 1e5, 1 / 0.45), -0.55);
                    return 10 * Math.sqrt(z) * Math.pow(1 - Math.pow(1 - Math.pow(z, 1 / 0.55), 0.55), 2);
                })
                .sum();
        assertThat(output.last("left.pressure-flow"))
                .isCloseTo(1000 * 5e-18 / 8.9e-4 * potential * 0.3 / 1.2, withinPercentage(1e-4));
    }

    @Test
    void aSuddenChangeSpreadsAsTheErrorFunctionWithoutOvershoot() {
        Output output = runs.run(Cases.HEAT + """
                mesh: {box: {size: [1, 1], cells: [400, 1]}}
                initial: {temperature: 10 degC}
                boundaries: {left: {temperature: -10 degC}}
                time: {analysis: transient, end: 1e4, tolerance: 1e-5}
                output: {probes: {A: [0.1, 0], near: [0.0025, 0]}}
                """);
        assertThat(output.last("A.temperature")).isCloseTo(-10 + 20 * 0.5204998778, within(0.01));
        assertThat(output.last("left.temperature-flow"))
                .isCloseTo(2 * 20 / Math.sqrt(Math.PI * 1e-2), withinPercentage(0.2));
        assertThat(Arrays.stream(output.column("near.temperature")).map(t -> -t).toArray())
                .isSorted();
    }
}
