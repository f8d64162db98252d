package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fe2.Cases;
import fe2.Output;
import fe2.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTC model in runs. */
class CuringTest {
    private static final String SEALED = """
            mesh: {box: {size: [0.1, 0.1], cells: [1, 1]}}
            materials:
              concrete: {law: htc, preset: dam-concrete, rve: RVE}
            initial: {humidity: 1, temperature: 20 degC}
            time: {analysis: transient, end: 3 days, tolerance: 1e-6}
            output: {probes: {A: [0.05, 0.05]}}
            """;

    private Runs runs;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        runs = new Runs(folder);
    }

    @Test
    void aSealedSpecimenMatchesAnIndependentIntegration() {
        assertMatches(
                runs.run(SEALED.replace("RVE", Runs.RVE)), new double[] {1}, new double[] {5.56e4}, new double[] {260});
    }

    @Test
    void twoPhasesWithMemoryMatchAnIndependentIntegration() {
        runs.write("nodes.csv", "id,x,y,volume,phase\n1,0.2,0.5,0.7,\n2,0.7,0.5,0.3,slow\n");
        runs.write("conduits.csv", "from,to,shift-x,shift-y,area\n1,2,0,0,1\n2,1,1,0,1\n1,1,0,1,0.7\n2,2,0,1,0.3\n");
        Output output = runs.run(
                SEALED.replace(
                        "RVE",
                        "{cell: [1, 1], nodes: nodes.csv, conduits: conduits.csv}, phases: {slow:"
                                + " {parameters: {a-c1: 1.5e4, cement: 180}}}"),
                "--set",
                "time.tolerance=3e-6");
        assertThat(output.number("spark-jobs")).isPositive();
        assertMatches(output, new double[] {0.7, 0.3}, new double[] {5.56e4, 1.5e4}, new double[] {260, 180});
    }

    @Test
    void memoryWithVanishingSpreadIsTheUniformLaw() {
        Output uniform = runs.run(Cases.WALL, "--set", "time.step=6 h");
        Output memory = runs.run(Cases.WALL_WITH_MEMORY.replace("cov: 0.3", "cov: 1e-12"), "--set", "time.step=6 h");
        Output noSpread = runs.run(Cases.WALL_WITH_MEMORY.replace("cov: 0.3", "cov: 0"), "--set", "time.step=6 h");
        assertThat(memory.number("spark-jobs")).isPositive();
        assertThat(noSpread.history()).isEqualTo(uniform.history());
        for (String column : List.of("A.humidity", "A.temperature", "A.hydration")) {
            assertThat(memory.column(column)).containsExactly(uniform.column(column), within(1e-9));
        }
    }

    @Test
    void bothPathsAgreeForASeparableLawAndBalance() {
        Output precomputed = runs.run(Cases.WALL);
        Output general = runs.run(Cases.WALL, "--rve", "general");
        assertThat(precomputed.number("rve-solves")).isEqualTo(2);
        assertThat(general.number("rve-solves")).isEqualTo(2 * 128 * general.number("spark-jobs"));
        for (String column : List.of("time", "A.humidity", "A.temperature", "A.hydration")) {
            assertThat(general.column(column)).containsExactly(precomputed.column(column), within(1e-8));
        }
        assertThat(general.number("balance-error.humidity")).isLessThan(1e-7);
        assertThat(general.number("balance-error.temperature")).isLessThan(1e-7);
    }

    @Test
    void theFlowsInTheHistoryAddUpToTheHeatOfHydration() {
        Output output = runs.run(
                SEALED.replace("RVE", Runs.RVE)
                        + "boundaries: {left: &f {temperature: {ambient: 20 degC, transfer: 3}}, right: *f}",
                "--set",
                "time={analysis: transient, end: 3 days, step: 2 h}");
        double lost = 7200
                * (Arrays.stream(output.column("left.temperature-flow")).sum()
                        + Arrays.stream(output.column("right.temperature-flow")).sum());
        double kept = 2400 * 1100 * (output.last("A.temperature") - 20);
        assertThat(lost / 0.01 + kept).isCloseTo(260 * 5.2e5 * output.last("A.hydration"), withinPercentage(1e-6));
        assertThat(output.number("peak-temperature.value"))
                .isCloseTo(Arrays.stream(output.column("A.temperature")).max().orElseThrow(), within(1e-8));
    }

    /** Integrates the degrees by the midpoint rule, with the temperature and the humidity from the two balances. */
    private static void assertMatches(Output output, double[] shares, double[] speeds, double[] cements) {
        double[] degrees = new double[shares.length];
        double h = 60;
        for (int step = 0; step < 3 * 1440; step++) {
            double[] start = degrees.clone();
            for (double part : new double[] {h / 2, h}) {
                double[] state = state(degrees, shares, cements);
                double pace = Math.exp(-5490 / state[1]) / (1 + Math.pow(5.5 - 5.5 * state[0], 4));
                Arrays.setAll(
                        degrees,
                        i -> start[i]
                                + part
                                        * speeds[i]
                                        * pace
                                        * (1e-6 / 0.695 + degrees[i])
                                        * (0.695 - degrees[i])
                                        * Math.exp(-6.5 * degrees[i] / 0.695));
            }
        }
        double[] state = state(degrees, shares, cements);
        assertThat(output.last("A.humidity")).isCloseTo(state[0], within(2e-5));
        assertThat(output.last("A.temperature")).isCloseTo(state[1] - 273.15, within(5e-3));
        assertThat(output.last("A.hydration"))
                .isCloseTo(
                        IntStream.range(0, shares.length)
                                .mapToDouble(i -> shares[i] * degrees[i])
                                .sum(),
                        within(1e-4));
        assertThat(output.number("balance-error.humidity")).isLessThan(1e-8);
    }

    private static double[] state(double[] degrees, double[] shares, double[] cements) {
        double heat = 0;
        for (int i = 0; i < shares.length; i++) {
            heat += shares[i] * 5.2e5 * cements[i] * degrees[i];
        }
        double low = 0;
        for (double width = 0.5; width > 1e-12; width /= 2) {
            double water = 0;
            for (int i = 0; i < shares.length; i++) {
                double e = 10 * (1.5 * 0.695 - degrees[i]);
                double bound = cements[i] * degrees[i];
                double capillary = (104 - 0.188 * bound - 0.2 * bound * (1 - Math.exp(-e))) / (Math.exp(e) - 1);
                water += shares[i]
                        * (0.2 * bound * (1 - Math.exp(-e * (low + width)))
                                + capillary * (Math.exp(e * (low + width)) - 1)
                                + 0.253 * bound);
            }
            low += water < 104 ? width : 0;
        }
        return new double[] {low, 293.15 + heat / (2400 * 1100)};
    }
}
