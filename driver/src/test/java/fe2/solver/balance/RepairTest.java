package fe2.solver.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the repair of overshoots must leave alone. */
class RepairTest {
    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    /** The source gives 9 K, a larger sink acts 4 m off, and heat travels 2 cm. */
    @ParameterizedTest
    @ValueSource(strings = {"q", "q * (1 + 1e-12 * T)"})
    void theHeatOfASourceThatHasJustEndedIsNoOvershoot(String source) {
        Output output = runs.run("""
            mesh: {box: {size: [8, 1], cells: [16, 1]}}
            given: {q: {points: [[0, 1000], [10 h, 0]]}}
            materials:
              concrete:
                law: {temperature: {conductivity: 0.02, storage: 2e6 * T, source: 'if(1.2 - x, %s, if(x - 5, -500, 0))'}}
            time: {analysis: transient, end: 10 h}
            output: {snapshots: none, probes: {heated: [0, 0], idle: [2, 0]}}
            """.formatted(source));

        assertThat(output.last("heated.temperature")).isCloseTo(29, within(0.02));
        assertThat(output.last("idle.temperature")).isCloseTo(20, within(0.02));
        assertThat(output.warnings()).noneMatch(warning -> warning.contains("the bound that"));
    }

    /** A wet wall is drained on part of its face, so that its flat elements overshoot. Behind it lie a tight layer and a dry wall. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-24})
    void noWaterIsMovedThroughWhatHardlyConducts(double permeability) {
        Output output = runs.run("""
            mesh: {box: {x: [0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.104, 0.124, 0.144], y: [0, 0.5, 1, 1.5]}}
            materials:
              wall:
                law: darcy
                parameters:
                  {permeability: {formula: 'if(0.002 - abs(x - 0.102), %s, 1e-17)'}, viscosity: 1e-3, density: 1000, capacity: 1e-5}
            initial: {pressure: {formula: 'if(0.102 - x, 1e6, 0)'}}
            boundaries: {left: {pressure: {level: 0.75, below: 0}}}
            time: {analysis: transient, end: 1 day}
            output: {snapshots: none, probes: {behind: [0.14, 1]}}
            """.formatted(permeability));

        assertThat(output.number("repair.pressure.moved")).isGreaterThan(1e-4);
        // Under the whole 1 MPa, so much would pass the 4 mm of the layer into the 42 mm behind it.
        assertThat(output.last("behind.pressure"))
                .isBetween(0.0, 1e6 * permeability * 1e6 / 0.004 * 86_400 / (1e-5 * 0.042));
    }

    @Test
    void theSummarySaysHowMuchWasMoved() {
        String quench = Cases.UNIFORM + """
            mesh: {file: ring.msh}
            initial: {temperature: 50 degC}
            boundaries: {outer: {temperature: 0 degC}}
            time: {analysis: transient, end: 1 h, step: 1 h}
            """;
        runs.write("ring.msh", RingMesh.of(ElementType.TRIANGLE3, 4, 1));
        Output obtuse = runs.run(quench);
        runs.write("ring.msh", RingMesh.slab(ElementType.TRIANGLE3, 4));
        Output square = runs.run(quench);

        // What was moved would change between one node and the whole ring of 1.2 m³ by that much.
        assertThat(obtuse.number("repair.temperature.largest-change")).isGreaterThan(0.01);
        assertThat(obtuse.number("repair.temperature.moved") / obtuse.number("repair.temperature.largest-change"))
                .isBetween(2e6 * 0.01, 2e6 * 1.2);
        assertThat(obtuse.summary("repair.temperature.unit").getAsString()).isEqualTo("J");
        assertThat(square.number("repair.temperature.moved")).isZero();
    }
}
