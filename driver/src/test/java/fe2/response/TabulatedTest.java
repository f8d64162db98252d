package fe2.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
