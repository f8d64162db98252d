package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which it matters which side of something a condition, a probe or a pour is on. */
class PlacesTest {
    private static final String WALL = Cases.UNIFORM + """
        mesh: {box: {size: [1, 3], cells: [1, 12]}}
        time: {analysis: transient, end: 11 days}
        output: {snapshots: none, probes: {low: [0, 0.5], middle: [0.5, 1.6], high: [0, 2.5]}}
        """;

    /** A wall is poured onto a slab. */
    private static final String JOINT = Cases.UNIFORM + """
        mesh: {file: joint.msh}
        initial: {temperature: 10 degC}
        construction: {pours: [{regions: [wall], at: 1 day, initial: {temperature: 40 degC}}]}
        time: {analysis: transient, end: 4 days}
        output: {snapshots: none, probes: {joint: [0.5, 1]}}
        """;

    private Runs runs;
    private Path folder;

    @BeforeEach
    void prepare(@TempDir Path temporary) {
        folder = temporary;
        runs = new Runs(folder);
        writeJoint("1 2 3 4", "4 3 5 6", 2, 3);
    }

    @Test
    void gravitySaysWhichWayIsUp() {
        Output water = runs.run(WALL
                + "gravity: [0, 9.81]\n"
                + "boundaries: {left: {temperature: {level: 2 m, below: {formula: 278.15 + depth}, above: 25 degC}}}");
        Output lifts = runs.run(
                WALL
                        + "gravity: [0, 9.81]\nconstruction: {pours: [{regions: [body], at: 0, lift-height: 1 m, every: 5 days}]}");

        assertThat(water.last("high.temperature")).isCloseTo(5.5, within(1e-9));
        assertThat(water.last("low.temperature")).isCloseTo(25, within(1e-9));
        assertThat(lifts.column("high.temperature")[0]).isEqualTo(20);
        assertThat(lifts.column("low.temperature")[0]).isNaN();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"[0, 9.81]; up: y,", "[5, -8]; ''"})
    void anUpThatIsNotAgainstGravityGetsAWarning(String gravity, String up) {
        Output output = runs.run(WALL + "gravity: " + gravity + "\nboundaries: {left: {temperature: {" + up
                + " level: 2 m, below: 20 degC}}}");

        assertThat(output.warnings()).singleElement().asString().contains("this takes y for up, but gravity is");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{stages: [{value: 25 degC}, {from: 5 days, value: 10 degC}]}",
                "{formula: 'if(t - 432000, 283.15, 298.15)'}",
                "{formula: 'if(432000 - t, 298.15, 283.15)'}"
            })
    void aPourAtTheStartOfAStageTakesThatStage(String placed) {
        Output output = runs.run(WALL
                + "construction: {pours: [{regions: [body], at: 0, lift-height: 1 m, every: 5 days, initial: {temperature: "
                + placed + "}}]}");

        assertThat(output.at(432_001, "middle.temperature")).isCloseTo(10, within(1e-6));
        assertThat(output.at(432_001, "low.temperature")).isCloseTo(25, within(1e-6));
    }

    @Test
    void aFilmEndsWhereAPourCoversItAndAValueWarns() {
        Output sealed = runs.run(JOINT);
        Output film = runs.run(JOINT + "boundaries: {top: {temperature: {ambient: 10 degC, transfer: 15}}}");
        Output held = runs.run(JOINT + "boundaries: {top: {temperature: 10 degC}}");

        assertThat(film.last("joint.temperature"))
                .isCloseTo(sealed.last("joint.temperature"), within(1e-9))
                .isCloseTo(25, within(1e-6));
        assertThat(film.last("top.temperature-flow")).isZero();
        assertThat(film.warnings()).noneMatch(warning -> warning.contains("covers"));
        assertThat(held.warnings()).anyMatch(warning -> warning.contains("the pour of 'wall' after 24 h covers 'top'"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProbeBetweenMaterialsShowsWhatEitherHas(boolean swapped) {
        if (swapped) {
            writeJoint("4 3 5 6", "1 2 3 4", 3, 2);
        }
        for (String construction : List.of("", "{pours: [{regions: [wall], at: 0}]}")) {
            Output output = runs.run(
                    JOINT,
                    "--set=construction=" + construction,
                    "--set=materials.concrete.regions=[slab]",
                    "--set=materials.young={regions: [wall], law: htc, preset: dam-concrete}");

            assertThat(output.last("joint.humidity")).isBetween(0.9, 1.0);
            assertThat(output.last("joint.hydration")).isBetween(0.3, 0.695);
            assertThat(output.last("joint.equivalent-age")).isGreaterThan(86_400);
        }
    }

    @Test
    void aPipeThroughSeveralLiftsCountsItsTimeFromTheLast() {
        Output output = runs.run(WALL + """
            construction: {pours: [{regions: [body], at: 0, lift-height: 1 m, every: 3 days}]}
            pipes: {coil: {path: [[0.5, 0.6], [0.5, 2.6]], radius: 10 mm, flow: 0.1, inlet: 5 degC, for: 2 days}}
            """);

        assertThat(output.at(3 * 86_400, "coil.heat")).isPositive();
        assertThat(output.at(8 * 86_400, "coil.heat")).isPositive();
        assertThat(output.at(8 * 86_400 + 1, "coil.heat")).isZero();
    }

    @Test
    void aResumedRunKeepsTheWarningOfAPipeThatIsOffByThen() {
        String yaml = Cases.UNIFORM + """
            mesh: {box: {size: [0.2, 0.2], cells: [20, 20]}}
            pipes: {coil: {path: [[0.1, 0.1]], radius: 20 mm, flow: 0.3, inlet: 10 degC, for: 1 h}}
            time: {analysis: transient, end: 2 h}
            """;
        runs.attempt(yaml, folder.resolve("out"));
        runs.attempt(yaml, folder.resolve("out"), "--resume", "--set=time.end=3 h");

        assertThat(new Output(folder.resolve("out")).last("time")).isEqualTo(3 * 3600);
        assertThat(new Output(folder.resolve("out")).warnings())
                .anyMatch(warning -> warning.contains("takes too little heat"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"5 degC; their flow depends on the mesh", "{inflow: 100}; does nothing there"})
    void aConditionOnTheAxisGetsAWarning(String condition, String cause) {
        Output output =
                runs.run(WALL + "boundaries: {left: {temperature: " + condition + "}}", "--set=mesh.axisymmetric=true");

        assertThat(output.warnings())
                .anyMatch(warning -> warning.contains("'left' lies on the axis") && warning.contains(cause));
    }

    @Test
    void anErrorHidesNoOtherThatCanBeToldWithoutIt() {
        String message = runs.refusal(Cases.UNIFORM + """
            mesh: {box: {size: [3 kg, 1], cells: [1, 1]}}
            given: {wind: {points: [[0, fast]]}}
            construction: {pours: [{regions: [body], at: 5 dais, lift-height: 1 s, every: 1 day}]}
            boundaries: {left: {temperature: {ambient: 10 m, transfer: 1 m}}}
            pipes: {coil: {serpentine: {spacing: 1 Pa}, radius: 12.5 kg, flow: 0.3, inlet: 8 m}}
            time: {analysis: transient, end: 7 dais, step: 1 m}
            output: {every: 1 m}
            """);

        assertThat(message.lines().map(line -> line.split(" ", -1)[1]))
                .containsExactlyInAnyOrder(
                        "size",
                        "points",
                        "at",
                        "lift-height",
                        "ambient",
                        "transfer",
                        "spacing",
                        "radius",
                        "inlet",
                        "end",
                        "step",
                        "every");
    }

    /** Writes two squares, one on the other, with the boundary "top" between them. */
    private void writeJoint(String first, String second, int firstRegion, int secondRegion) {
        runs.write("joint.msh", """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            3
            1 1 "top"
            2 2 "slab"
            2 3 "wall"
            $EndPhysicalNames
            $Nodes
            6
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            5 1 2 0
            6 0 2 0
            $EndNodes
            $Elements
            3
            1 1 2 1 1 3 4
            2 3 2 %d 1 %s
            3 3 2 %d 1 %s
            $EndElements
            """.formatted(firstRegion, first, secondRegion, second));
    }
}
