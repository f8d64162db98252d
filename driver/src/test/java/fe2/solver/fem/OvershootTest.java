package fe2.solver.fem;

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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sudden changes on meshes that are far too coarse for them. */
class OvershootTest {
    private static final String QUENCH = Cases.HEAT + """
     mesh: {file: ring.msh}
     initial: {temperature: 50 degC}
     boundaries: {outer: {temperature: 0 degC}}
     time: {analysis: transient, end: 1 day}
     output: {snapshots: every-step}
     """;

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void aQuenchedBodyStaysBetweenItsInitialAndItsBoundaryValue(ElementType type) {
        runs.write("ring.msh", RingMesh.of(type, 2, 1));

        Output output = runs.run(QUENCH);

        double slack = type.order() == 2 ? 1e-4 : 0.02;
        assertThat(output.everywhere("temperature").getMin()).isGreaterThan(-slack);
        assertThat(output.number("peak-temperature.value")).isLessThan(50 + slack);
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-9);
        assertThat(output.warnings()).noneMatch(warning -> warning.contains("the bound"));
    }

    @Test
    void secondOrderTetrahedraDryAndWetWithinTheirBounds() {
        runs.write("ring.msh", RingMesh.of(ElementType.TETRAHEDRON10, 2, 1));

        Output output = runs.run("""
       mesh: {file: ring.msh}
       materials: {concrete: {law: {humidity: {conductivity: 1e-8 * exp(3 * H), storage: 100 * H}}, rve: RVE}}
       boundaries: {outer: {humidity: {stages: [{value: 0.4}, {from: 2000 years, value: 1}]}}}
       time: {analysis: transient, end: 2010 years}
       output: {snapshots: every-step}
       """.replace("RVE", Runs.RVE));

        assertThat(output.everywhere("humidity").getMin()).isCloseTo(0.4, within(2e-4));
        assertThat(output.everywhere("humidity").getMax()).isCloseTo(1, within(1e-6));
    }

    /** Under so strong a film, a face has the ambient temperature everywhere. */
    @ParameterizedTest
    @ValueSource(strings = {"{analysis: transient, end: 1 h}", "{analysis: steady}"})
    void theCornersOfSecondOrderFacesHaveAFilm(String time) {
        runs.write("ring.msh", RingMesh.of(ElementType.TETRAHEDRON10, 2));

        Output output = runs.run(
                QUENCH,
                "--set=time=" + time,
                "--set=output.probes.corner=[2, 0, 0]",
                "--set=boundaries={inner: {temperature: 50 degC}, outer: {temperature: {ambient: 10 degC, transfer: 1e8}}}");

        assertThat(output.last("corner.temperature")).isCloseTo(10, within(1e-4));
    }

    /** A half-space under a film has the surface value 10 + 20 exp(b²) erfc(b), with b = h √(a t)/k = 1. */
    @Test
    void aFilmOnSecondOrderTetrahedraFollowsTheHalfSpace() {
        runs.write("ring.msh", RingMesh.slab(ElementType.TETRAHEDRON10, 6));

        Output output = runs.run(
                QUENCH,
                "--set=initial.temperature=30 degC",
                "--set=time.end=62500",
                "--set=output={snapshots: none, probes: {corner: [2, 0.4, 0.25], side: [2, 0.4, 0.291667]}}",
                "--set=boundaries={outer: {temperature: {ambient: 10 degC, transfer: 8}}}");

        assertThat(output.last("corner.temperature")).isCloseTo(10 + 20 * 0.427584, within(0.1));
        assertThat(output.last("side.temperature")).isCloseTo(10 + 20 * 0.427584, within(0.1));
    }
}
