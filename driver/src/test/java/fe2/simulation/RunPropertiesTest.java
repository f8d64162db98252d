package fe2.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fe2.Cases;
import fe2.Output;
import fe2.RingMesh;
import fe2.Runs;
import fe2.model.mesh.ElementType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.hadoop.fs.FileUtil;

/** What holds for any loads, scheme, element type and path. */
class RunPropertiesTest {
    private static final double DAY = 86_400;
    private static final List<String> STEPS =
            List.of("step: auto", "step: 17 h", "step: 17 h, scheme: generalized-alpha");

    private static final List<ElementType> TYPES = RingMesh.types().toList();

    /** A value in time as a case states it, with its integral over the four days of a run. */
    private record Load(String text, double integral) {}

    private Path folder;
    private Runs runs;

    @BeforeTry
    void prepare() throws IOException {
        folder = Files.createTempDirectory("fe2-properties");
        runs = new Runs(folder);
    }

    @AfterTry
    void tidy() {
        FileUtil.fullyDelete(folder.toFile());
    }

    /** The slab of 0.8 m² for each metre of depth is all but uniform, so a probe tells what it has taken in. */
    @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
    void aBodyTakesInExactlyWhatTheLoadsPrescribe(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ElementType type = pick(TYPES, random);
        runs.write("mesh.msh", RingMesh.slab(type, 1));
        Load load = load(random, 0, 100, "");
        boolean heat = random.nextBoolean();
        String field = heat ? "temperature" : "pressure";

        Output output = runs.run(
                """
       mesh: {file: mesh.msh}
       materials: {a: {law: {%1$s: {conductivity: 1e6, storage: 1e6 * %1$s}}, rve: %2$s}}
       initial: {%1$s: %3$s}
       boundaries: {inner: {%1$s: {inflow: {stages: [{value: %4$s}, {from: 4 days, value: 0}]}}}}
       time: {analysis: transient, end: 5 days, %5$s}
       output: {snapshots: none, probes: {A: %6$s}}
       """.formatted(field, Runs.RVE, heat ? "0 degC" : "0", load.text, pick(STEPS, random), centre(type)),
                "--rve=" + (random.nextInt(8) == 0 ? "general" : "auto"));

        assertThat(output.last("A." + field)).isCloseTo(load.integral / 1e6, within(1e-8));
    }

    @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
    void valuesStayWithinTheirBoundsOrTheRunWarns(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ElementType type = pick(TYPES, random);
        runs.write("mesh.msh", RingMesh.of(type, 2, random.nextDouble()));
        String value = load(random, 0, 50, " degC").text;
        String steps = pick(STEPS, random);

        Output output = runs.run(Cases.HEAT
                + """
       mesh: {file: mesh.msh}
       initial: {temperature: %d degC}
       boundaries: {outer: {temperature: %s}}
       time: {analysis: transient, end: 4 days, %s}
       output: {snapshots: every-step}
       """.formatted(
                                50 * random.nextInt(2),
                                random.nextBoolean() ? value : "{transfer: 50, ambient: " + value + "}",
                                steps));

        DoubleSummaryStatistics values = output.everywhere("temperature");
        boolean within = values.getMin() > -0.02 && values.getMax() < 50.02;
        boolean warned = output.warnings().toString().contains("the bound");
        assertThat(steps.contains("alpha") ? within || warned : within && !warned)
                .as("%s %s %s", type, values, output.warnings())
                .isTrue();
    }

    @Property(seed = "3", tries = 6, shrinking = ShrinkingMode.OFF)
    void theTabulatedAndTheGeneralPathAgree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ElementType type = pick(TYPES, random);
        runs.write("mesh.msh", RingMesh.of(type, 1));
        String bump = pick(List.of("max(0, 1 - abs(T - %s) / 2)", "exp(-(T - %s)^2)", "(T / %s)^20"), random)
                .formatted(random.nextDouble(280, 300));
        String yaml = """
       mesh: {file: mesh.msh}
       materials:
         a:
           law: {temperature: {conductivity: "k + %s", storage: 5e5 * T}}
           parameters: {k: {lognormal: {mean: 2, cov: 0.3}}}
           rve: %s
       boundaries: {outer: {temperature: %s}}
       time: {analysis: transient, end: 4 days, %s}
       output: {snapshots: none, probes: {A: %s}}
       """.formatted(
                        bump,
                        Runs.RVE,
                        load(random, 0, 30, " degC").text,
                        pick(STEPS, random).replace("auto", "auto, tolerance: 1e-2"),
                        centre(type));

        Output table = runs.run(yaml, "--rve=tabulated");

        assertThat(table.column("A.temperature"))
                .containsExactly(runs.run(yaml, "--rve=general").column("A.temperature"), within(1e-4));
        assertThat(table.number("table.largest-error")).isLessThan(1e-6);
    }

    /** Returns a pulse, a polyline, a cosine, or a cosine that fades in, with values between two limits. */
    private static Load load(SplittableRandom random, double low, double high, String unit) {
        double a = random.nextDouble(low, high);
        double b = random.nextDouble(a, high);
        double from = random.nextDouble(DAY);
        double span = DAY * Math.pow(10, random.nextDouble(-3, 0.4));
        double omega = 2 * Math.PI / (DAY * random.nextDouble(1, 9));
        String cosine = "{cosine: {min: %s%s, max: %s%2$s, period: %s}}".formatted(a, unit, b, 2 * Math.PI / omega);
        double ofCosine = (a + b) / 2 * 4 * DAY - (b - a) / 2 * Math.sin(omega * 4 * DAY) / omega;
        double fadedOut = (a + b) / 4 * span - (b - a) / 2 * (1 - Math.cos(omega * span)) / (omega * omega * span);
        return pick(
                List.of(
                        new Load(
                                "{stages: [{value: %s%s}, {from: %s, value: %s%2$s}, {from: %s, value: %1$s%2$s}]}"
                                        .formatted(a, unit, from, b, from + span),
                                a * 4 * DAY + (b - a) * span),
                        new Load(
                                "{points: [[%s, %s%s], [%s, %s%3$s], [%s, %2$s%3$s]]}"
                                        .formatted(from, a, unit, from + span / 3, b, from + span),
                                a * 4 * DAY + (b - a) * span / 2),
                        new Load(cosine, ofCosine),
                        new Load(
                                "{stages: [{value: 0%s}, {from: 0, ramp: %s, value: %s}]}"
                                        .formatted(unit, span, cosine),
                                ofCosine - fadedOut)),
                random);
    }

    private static String centre(ElementType type) {
        return type.shape().dimension() == 3 ? "[1.5, 0.3, 0.2]" : "[1.5, 0.3]";
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
