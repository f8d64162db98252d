package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Rock, lifts, weather and pipes together, on every path and through a stop. */
class SiteTest {
    private static final String RANDOM = "materials.concrete.parameters={d0: {lognormal: {mean: 6e-10, cov: 0.3}}}";
    private static final String MEMORY = "materials.concrete.parameters={a-c1: {lognormal: {mean: 5.56e4, cov: COV}}}";

    @TempDir
    Path folder;

    private Runs runs;

    @BeforeEach
    void prepare() {
        runs = new Runs(folder);
        Cases.writeSite(runs, ElementType.QUADRILATERAL4);
    }

    @Test
    void allPathsAgree() {
        assertAlike(runs.run(Cases.SITE, "--rve", "general"), runs.run(Cases.SITE, "--rve", "precomputed"), 1e-7);
        assertAlike(
                runs.run(Cases.SITE, "--set", RANDOM, "--rve", "general"),
                runs.run(Cases.SITE, "--set", RANDOM, "--rve", "tabulated"),
                1e-6);
    }

    @Test
    void rvesWithMemoryStartAtTheirOwnPour() {
        Output memory = runs.run(Cases.SITE, "--set", MEMORY.replace("COV", "1e-9"));
        assertThat(memory.number("spark-jobs")).isPositive();
        assertAlike(memory, runs.run(Cases.SITE), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE3", "TRIANGLE6", "QUADRILATERAL8"})
    void heatAndWaterBalanceThroughEveryPour(ElementType type) {
        Cases.writeSite(runs, type);
        Output output = runs.run(Cases.SITE, "--set", "time.step=auto");
        for (String field : List.of("temperature", "humidity")) {
            assertThat(Arrays.stream(output.column("steps.csv", "balance-error." + field))
                            .skip(20)
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"12 h; time.step=auto", "1 day; time.step=auto", "1 day; " + MEMORY, "36 h; " + RANDOM})
    void aRunResumesAtAPourAndBetweenTwo(String stop, String change) {
        String set = change.replace("COV", "0.3");
        Output whole = runs.run(Cases.SITE, "--set", set, "--set", "output.every=12 h");
        Path out = folder.resolve("stopped");
        runs.attempt(Cases.SITE, out, "--set", set, "--set", "output.every=12 h", "--set", "time.end=" + stop);
        Runs.Reply reply = runs.attempt(Cases.SITE, out, "--set", set, "--set", "output.every=12 h", "--resume");
        assertThat(reply.code()).as(reply.err()).isZero();
        for (String name : List.of("history.csv", "steps.csv", "fields-000006.vtu")) {
            assertThat(new Output(out).text(name)).isEqualTo(whole.text(name));
        }
        assertThat(new Output(out).summary("lifts")).isEqualTo(whole.summary("lifts"));
    }

    @Test
    void theFoundationIsNoSurfaceOfTheDam() {
        Output output = runs.run(Cases.SITE, "--set", "boundaries.inner.temperature=-20 degC");
        assertThat(output.summary("core-to-surface.surface")
                        .getAsJsonArray()
                        .get(0)
                        .getAsDouble())
                .isGreaterThanOrEqualTo(1.5);
    }

    @Test
    void anchorsGrowWithTheBody() {
        String[] lifts = {
            "--set",
            "construction.pours=[{regions: [body], at: 0, lift-height: 0.6 m, up: x, every: 100 h}]",
            "--set",
            "boundaries.left.pressure=0.5 MPa"
        };
        Output warm = runs.run(Cases.INERTIAL_PRISM, lifts);
        Output cold = runs.run(
                Cases.INERTIAL_PRISM,
                Stream.concat(Stream.of(lifts), Stream.of("--cold-starts")).toArray(String[]::new));
        assertThat(warm.last("B.pressure")).isPositive().isCloseTo(cold.last("B.pressure"), withinPercentage(1e-6));
        assertThat(warm.number("rve-factorizations")).isLessThan(cold.number("rve-factorizations"));
    }

    private static void assertAlike(Output one, Output other, double tolerance) {
        for (String column : List.of(
                "rock.temperature",
                "first.humidity",
                "first.hydration",
                "second.temperature",
                "second.hydration",
                "coil.heat")) {
            assertThat(one.at(2 * 86_400, column))
                    .isFinite()
                    .isCloseTo(other.at(2 * 86_400, column), withinPercentage(100 * tolerance));
        }
    }
}
