package fe2.solver.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TabulatedTest {
    private static final String TABULATED = "--rve=tabulated";

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
    }

    @Test
    void errorAndCostFollowTheTolerance() {
        Output general = runs.run(Cases.PRISM);
        double knots = 0;
        for (double tolerance : new double[] {1e-3, 1e-5, 1e-7}) {
            Output table = runs.run(Cases.PRISM, TABULATED, "--table-tolerance=" + tolerance);

            assertThat(table.column("B.pressure"))
                    .containsExactly(general.column("B.pressure"), within(1e6 * tolerance));
            assertThat(table.number("table.largest-error")).isPositive().isLessThan(tolerance);
            assertThat(table.number("table.knots")).isGreaterThan(knots);
            assertThat(table.number("newton-iterations")).isLessThanOrEqualTo(general.number("newton-iterations") + 2);
            knots = table.number("table.knots");
        }
    }

    @ParameterizedTest
    @CsvSource({"n, 3", "e-ad, 2700"})
    void aWallIsTabulatedOverOneFieldOrBoth(String parameter, String mean) {
        String yaml = Cases.WALL
                .replace("step: auto", "step: 3 h")
                .replace(
                        "preset: dam-concrete",
                        ("preset: dam-concrete\n    parameters: {d0: {uniform: {min: 4e-10, max: 8e-10}}, %s:"
                                        + " {normal: {mean: %s, cov: 0.1}}}")
                                .formatted(parameter, mean));
        Output table = runs.run(yaml, TABULATED);

        assertThat(table.summary("paths.concrete").toString())
                .isEqualTo("{\"humidity\":\"tabulated\",\"temperature\":\"precomputed\"}");
        assertThat(table.number("table.largest-error")).isPositive().isLessThan(1e-6);
        assertThat(table.column("A.humidity")).containsExactly(runs.run(yaml).column("A.humidity"), within(1e-7));
    }

    /** A bump of 6 K in the conductivity adds its own area to the flow, by Kirchhoff's transform. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "bump(T); 3",
                "max(0, 1 - abs(T - 281) / 3); 3",
                "exp(-((T - 281) / 0.3)^2); 0.53174",
                "0.5 * min(1, max(0, T - 280)); 6.325"
            })
    void aFeatureBetweenTheKnotsIsFound(String extra, double area) {
        String yaml =
                bar("temperature", "k + 4 * " + extra, "k: {lognormal: {mean: 2, cov: 1e-3}}", "0 degC", "20 degC");

        Output table = runs.run(yaml, TABULATED);

        assertThat(table.last("left.temperature-flow")).isCloseTo(2 * 20 + 4 * area, withinPercentage(0.3));
        assertThat(table.last("A.temperature")).isCloseTo(runs.run(yaml).last("A.temperature"), within(1e-5));
        assertThat(table.number("table.largest-error")).isLessThan(1e-6);
        assertThat(table.warnings()).noneMatch(warning -> warning.contains("table"));
    }

    @Test
    void theKinksOfALawAreKnotsAndCostNoHalving() {
        Output table = runs.run(
                bar("temperature", "k + 4 * bump(T)", "k: {lognormal: {mean: 2, cov: 0.2}}", "0 degC", "20 degC"),
                TABULATED,
                "--table-tolerance=1e-4");

        assertThat(table.number("table.knots")).isLessThan(25);
    }

    /** The first law ends at a humidity of zero, and the second at 0.07, which is between two anchors. */
    @ParameterizedTest
    @ValueSource(strings = {"1e-8 * H^n", "1e-8 * (H - 0.07)^n"})
    void aTableStaysWhereItsLawHasASolution(String conductivity) {
        String yaml = bar("humidity", conductivity, "n: {uniform: {min: 0.5, max: 1.5}}", "0.08", "1");

        Output table = runs.run(yaml, TABULATED);

        assertThat(table.last("left.humidity-flow"))
                .isCloseTo(runs.run(yaml).last("left.humidity-flow"), withinPercentage(1e-4));
        assertThat(table.number("table.knots")).isPositive();
    }

    /** Each conduit has a step of its own, along a diagonal of the table that no knots can follow. */
    @Test
    void aTableThatCannotServeGivesWayToTheGeneralPath() {
        String yaml = Cases.WALL
                .replace("law: htc", """
      law:
            humidity: {conductivity: "1e-7 * if(100 * H - T + edge, 1.01, 1)", storage: 100 * H}
            temperature: {conductivity: 2, storage: 2e6 * T}""")
                .replace("preset: dam-concrete", "parameters: {edge: {uniform: {min: 195, max: 205}}}")
                .replace("step: auto", "step: 1 day");

        Output table = runs.run(yaml, TABULATED);

        assertThat(table.warnings()).anyMatch(warning -> warning.contains("the run has turned to the general path"));
        assertThat(table.column("A.humidity")).containsExactly(runs.run(yaml).column("A.humidity"), within(1e-7));
    }

    @Test
    void aResumedRunGoesOnWithItsTable() {
        Path out = folder.resolve("resumed");
        runs.attempt(Cases.PRISM, out, TABULATED, "--set=time.end=100 h");
        runs.attempt(Cases.PRISM, out, TABULATED, "--resume");

        assertThat(new Output(out).history())
                .isEqualTo(runs.run(Cases.PRISM, TABULATED).history());
    }

    @Test
    void aFluxThatIsNonlinearInTheGradientIsRefused() {
        assertThat(runs.refusal(Cases.INERTIAL_PRISM, TABULATED))
                .contains("case.yaml:5: --rve tabulated needs a flux that is linear", "beta");
    }

    private static String bar(String field, String conductivity, String parameters, String left, String right) {
        return """
     mesh: {box: {size: [1, 1], cells: [400, 1]}}
     materials:
       concrete:
         law:
           let: {bump: {table: [[278, 0], [281, 1], [284, 0]]}}
           %1$s: {conductivity: "%2$s", storage: %1$s}
         parameters: {%3$s}
         rve: {generator: voronoi, dimension: 2, size: 30 mm, min-distance: 10 mm}
     boundaries: {left: {%1$s: %4$s}, right: {%1$s: %5$s}}
     time: {analysis: steady}
     output: {snapshots: none, probes: {A: [0.5, 0.5]}}
     """.formatted(field, conductivity, parameters, left, right);
    }
}
