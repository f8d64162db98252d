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
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a case prescribes enters by its integral over the faces, the elements and the steps. The bodies store 2e6 J/(m³ K). */
class SupplyTest {
    private static final String MATERIAL = "--set=materials.concrete.parameters.";
    private static final String ALPHA = "step: 1 day, scheme: generalized-alpha";
    private static final String BLOCK = Cases.UNIFORM + """
        mesh: {box: {size: [1, 1], cells: [2, 2]}}
        output: {snapshots: none, probes: {A: [0.5, 0.5]}}
        """;

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2e6 * 30 / 72000 * exp(-t / 72000); step: 1 day; 30",
                "2e6 * 30 / 72000 * exp(-t / 72000); " + ALPHA + "; 30",
                "1000 / (1 + ((t - 20 * 86400) / 7200)^4); step: auto; 7.997189",
                "1000 / (1 + ((t - 20 * 86400) / 7200)^4); step: 30 days; 7.997189",
                "if(1 - abs(t - 1e6) / 500, 4000, 0); step: auto; 2"
            })
    void aSealedBlockGainsTheIntegralOfItsSource(String source, String step, double rise) {
        Output output = run("end: 60 days, " + step, MATERIAL + "source={formula: '" + source + "'}");

        assertThat(output.last("A.temperature")).isCloseTo(20 + rise, within(1e-6));
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-9);
        assertThat(output.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"homogenized", "full"})
    void soDoesOneWithALawOfItsOwnOrWithPhases(String model) {
        String common = """
            mesh: {box: {size: [0.1, 0.1], cells: [2, 2]}}
            time: {analysis: transient, end: 20 days, step: 2 days}
            output: {snapshots: none, probes: {A: [0.05, 0.05]}}
            materials:
              concrete:
                rve: {generator: voronoi, dimension: 2, size: 40 mm, min-distance: 10 mm}
            """;
        Output own = runs.run(
                common
                        + "    law: {temperature: {conductivity: 1e3, storage: 2e6 * T, source: 'q * exp(-t / 72000) + 1'}}\n"
                        + "    parameters: {q: 500}\n",
                "--model=" + model);
        Output phased = runs.run(common + """
                law: fourier
                parameters: {conductivity: 1e3, density: 2000, specific-heat: 1000, source: {formula: 500 * exp(-t / 72000)}}
                phases: {some: {fraction: 0.4, parameters: {source: {formula: 1000 * exp(-t / 36000)}}}}
            """, "--model=" + model);

        assertThat(own.last("A.temperature")).isCloseTo(20 + 18 + 0.864, within(1e-6));
        assertThat(phased.last("A.temperature")).isCloseTo(20 + 18, within(1e-6));
    }

    @Test
    void aSourceThatAlsoDependsOnTheSolutionWarnsOfLongSteps() {
        Output output = run(
                "end: 14 days, step: 2 days",
                "--set=materials.concrete={law: {temperature: {conductivity: 2, storage: 2e6 * T, source: T * exp(-t / 72000)}}}");

        assertThat(output.warnings())
                .singleElement()
                .asString()
                .contains("steps of 2 days see this cosine or pulse at only a few of its phases");
    }

    /** The flow out of the other face is the integral. In the slab, x runs from 1 to 2, y to 0.8 and z to 0.5. */
    @ParameterizedTest
    @MethodSource("fe2.RingMesh#types")
    void aSwitchMayCutFacesAndElementsAnywhere(ElementType type) {
        runs.write("slab.msh", RingMesh.slab(type, 2));
        double depth = type.shape().dimension() == 3 ? 0.5 : 1;

        Output output = runs.run(Cases.UNIFORM + """
            mesh: {file: slab.msh}
            boundaries: {inner: {temperature: {inflow: {formula: 'if(0.05 - abs(y - 0.23), 100 * y, 0)'}}}, outer: {temperature: 20 degC}}
            time: {analysis: steady}
            """, MATERIAL + "source={formula: 'if(1.7 - x - y, 40, 0)'}");

        assertThat(output.last("inner.temperature-flow")).isCloseTo(-2.3 * depth, within(1e-9));
        assertThat(output.last("outer.temperature-flow")).isCloseTo((2.3 + 20 * 0.49) * depth, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(0.5 - x, 1, 0); 0.5; 1e-9",
                "if(0.02^2 - (x - 0.31)^2 - (z - 0.17)^2, 1, 0); 0.00125664; 0.5",
                "if(0.4^2 - (x - 0.5)^2 - (z - 0.5)^2, 1, 0); 0.502655; 0.1",
                "exp(-((x - 0.31)^2 + (z - 0.17)^2) / 0.01^2); 0.000314159; 0.01"
            })
    void aSpotOnAFaceHasItsWholeArea(String inflow, double area, double percent) {
        Output output = runs.run(Cases.UNIFORM + """
            mesh: {box: {size: [1, 1, 1], cells: [2, 1, 2]}}
            boundaries: {top: {temperature: {inflow: {formula: '%s'}}}, bottom: {temperature: 20 degC}}
            time: {analysis: steady}
            """.formatted(inflow));

        assertThat(output.last("top.temperature-flow")).isCloseTo(-area, withinPercentage(percent));
    }

    /** The first switches after a day; the others travel up the face in that day, and end after the second. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{inflow: {formula: 'if(y - 0.9, 10, 0) * if(t - 86400, 100, 0) * if(172800 - t, 1, 0)'}}; 4.32",
                "{inflow: {formula: 'if(t - 86400 * y, 100, 0) * if(172800 - t, 1, 0)'}}; 6.48",
                "{level: {points: [[0, 0], [1 day, 1]]}, below: {inflow: {stages: [{value: 100}, {from: 2 days, value: 0}]}}}; 6.48"
            })
    void anInflowThatSwitchesInSpaceAndTimeIsExact(String condition, double rise) {
        for (String step : List.of("step: auto", "step: 17 h", ALPHA)) {
            Output output = run(
                    "end: 5 days, " + step,
                    "--set=boundaries.left.temperature=" + condition,
                    MATERIAL + "conductivity=1e7");

            assertThat(output.last("A.temperature")).as(step).isCloseTo(20 + rise, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "specific-heat={formula: '1100 - 150 * min(1, t / 604800)'}; step: auto",
                "specific-heat={formula: '1100 - 150 * min(1, t / 604800)'}; " + ALPHA,
                "density={formula: 'if(t - 2e5, 1500, 2400)'}; step: auto",
                "density={formula: '2000 + 300 * x * sin(t / 2e5)'}; step: 1 day"
            })
    void aHeatCapacityThatChangesKeepsTheTemperature(String parameter, String step) {
        Output output = run("end: 2 weeks, " + step, MATERIAL + parameter);

        assertThat(DoubleStream.of(output.column("A.temperature"))).allMatch(value -> Math.abs(value - 20) < 1e-8);
        assertThat(output.warnings()).isEmpty();
    }

    /** With c = 1000 (1 + t / τ), a source q warms by q τ ln 2 / 2e6 up to the time τ. */
    @Test
    void aSourceWarmsByItsHeatOverTheCapacityOfEachMoment() {
        Output output = run(
                "end: 1e6, tolerance: 1e-7",
                MATERIAL + "specific-heat={formula: 1000 * (1 + t / 1e6)}",
                MATERIAL + "source=100");

        assertThat(output.last("A.temperature")).isCloseTo(20 + 50 * Math.log(2), within(1e-3));
    }

    @Test
    void aStorageOfOnesOwnThatChangesInTimeGetsAWarning() {
        Output output = run(
                "end: 1 day",
                "--set=materials.concrete={law: {temperature: {conductivity: 2, storage: 2e6 * (1 + t / 1e7) * T}}}");

        assertThat(output.warnings())
                .singleElement()
                .asString()
                .contains("the heat capacity of 'concrete' changes in time");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{stages: [{value: 25 degC}, {from: 1 day, value: 30 degC}]}; step: auto",
                "{stages: [{value: 25 degC}, {from: 1 day, value: 30 degC}]}; step: 2 h, scheme: generalized-alpha, spectral-radius: 0.9",
                "{points: [[0, 20 degC], [1 h, 30 degC]]}; step: 1 h, scheme: generalized-alpha",
                "{level: {points: [[0, -0.1], [2 days, 1]]}, below: 30 degC}; step: auto",
                "{level: {points: [[0, -0.1], [2 days, 1]]}, below: 30 degC, above: 25 degC}; step: auto"
            })
    void heatNeverLeavesThroughAFaceThatIsWarmerThanTheBody(String condition, String step) {
        Output output = run(
                "end: 2 days, " + step,
                "--set=mesh.box.cells=[10, 5]",
                "--set=boundaries.left.temperature=" + condition);

        assertThat(DoubleStream.of(output.column("left.temperature-flow")))
                .allMatch(flow -> flow <= 1e-9)
                .anyMatch(flow -> flow < -10);
        assertThat(output.number("balance-error.temperature")).isLessThan(1e-9);
    }

    /** The record is used, or it is not. The wall is thin enough for its corners to reach the core. */
    @ParameterizedTest
    @ValueSource(strings = {"12 degC", "{formula: air}"})
    void anAveragedRecordDoesNotLoosenTheStepsForHydration(String ambient) {
        Random weather = new Random(1);
        runs.write(
                "air.csv",
                IntStream.range(0, 100)
                        .mapToObj(i -> 4 * i + "," + (12 + 9 * weather.nextGaussian()))
                        .collect(Collectors.joining("\n", "time [h],Air [degC]\n", "")));
        String yaml = """
            mesh: {box: {size: [0.3, 0.1], cells: [8, 1]}}
            materials: {concrete: {law: htc, preset: dam-concrete}}
            given: {air: {csv: {file: air.csv, average: 1 day}}}
            boundaries: {right: {temperature: {ambient: %s, transfer: 5}}}
            time: {analysis: transient, end: 3 days}
            output: {every: 1 day, snapshots: none, probes: {core: [0, 0]}}
            """.formatted(ambient);

        assertThat(runs.run(yaml).at(86_400, "core.temperature"))
                .isCloseTo(runs.run(yaml, "--set=time.tolerance=2e-6").at(86_400, "core.temperature"), within(0.01));
    }

    private Output run(String time, String... options) {
        return runs.run(BLOCK + "time: {analysis: transient, " + time + "}\n", options);
    }
}
