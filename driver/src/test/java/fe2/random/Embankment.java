package fe2.random;

import static org.assertj.core.api.Assertions.assertThat;

import fe2.EmbankmentMesh;
import fe2.Output;
import fe2.model.mesh.Shape;
import fe2.simulation.RunOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random filling, drawdown or rain on an embankment of up to three soils, from clay to gravel. */
public final class Embankment {
    private final SplittableRandom random;
    private final EmbankmentMesh mesh;
    private final int scenario;

    /** The speed at which the soils typically let water sink, in m/s. */
    private final double speed;

    private final double end;

    private Embankment(long seed) {
        random = new SplittableRandom(seed);
        scenario = (int) (seed % 3);
        Shape shape = List.of(
                        Shape.QUADRILATERAL,
                        Shape.TRIANGLE,
                        Shape.TETRAHEDRON,
                        Shape.QUADRILATERAL,
                        Shape.TRIANGLE,
                        Shape.TETRAHEDRON,
                        Shape.HEXAHEDRON)
                .get((int) (seed % 7));
        int most = shape.dimension() == 2 ? 18 : 8;
        double height = between(1, 40);
        mesh = new EmbankmentMesh(
                shape,
                random.nextInt(4, most),
                random.nextInt(4, most),
                height * between(0.7, 5),
                height,
                random.nextBoolean() ? 0 : random.nextDouble(0.35),
                random.nextBoolean() ? 0 : 0.15,
                random.nextInt(1, 4));
        speed = between(1e-8, 1e-4);
        end = between(0.3, 10) * 0.3 * height / speed;
    }

    /** Returns what fails. The run stays in the folder. */
    static List<String> faults(long seed, Path folder) {
        Embankment own = new Embankment(seed);
        List<String> faults = new ArrayList<>();
        Relations.attempt(
                "it completes, balances and rejects few steps",
                () -> {
                    Output output =
                            new Bench(folder).run(own.yaml(), own.mesh.text(own.random), RunOptions.RvePath.AUTO);

                    assertThat(output.number("balance-error.pressure"))
                            .as("the balance")
                            .isLessThan(1e-6);
                    assertThat(output.number("rejected-steps"))
                            .as("rejected steps")
                            .isLessThanOrEqualTo(output.number("steps") / 5);
                },
                faults);
        return faults;
    }

    /** Tries so many cases from a first seed on, and keeps the runs of those that fail in a folder. */
    public static void main(String[] arguments) {
        Relations.tryAll(arguments, Embankment::faults);
    }

    private String yaml() {
        double low = mesh.height() * random.nextDouble(0.3);
        double high = mesh.height() * random.nextDouble(0.6, 1);
        String tail = pick("seepage", "{reservoir: {level: " + low + "}}", "{inflow: 0}");
        String boundaries =
                switch (scenario) {
                    case 0 -> "left: {pressure: " + reservoir(low, high) + "}, right: {pressure: " + tail + "}";
                    case 1 -> "left: {pressure: " + reservoir(high, low) + "}, right: {pressure: " + tail + "}";
                    default ->
                        "top: {pressure: " + rain() + "}, " + pick("right", "bottom") + ": {pressure: " + tail + "}";
                };
        String still = "{formula: 9810 * (" + (scenario == 1 ? high : low) + " - y)}";
        return """
                mesh: {file: mesh.msh}
                gravity: %s
                materials:
                %sinitial: {pressure: %s}
                boundaries: {%s}
                time: {analysis: transient, end: %s}
                output: {snapshots: none}
                """.formatted(
                        mesh.shape().dimension() == 2 ? "[0, -9.81]" : "[0, -9.81, 0]",
                        IntStream.range(0, mesh.layers()).mapToObj(this::soil).collect(Collectors.joining()),
                        pick(still, still, "0", "" + -between(1e3, 1e5), "" + -between(1e5, 1e7)),
                        boundaries,
                        end);
    }

    private String soil(int layer) {
        double permeability = speed / 9.81e6 * between(0.03, 30);
        return ("  layer-%d: {regions: [layer-%d], law: richards, parameters: {permeability: %s, viscosity: 1e-3, density: 1000,"
                        + " m: %s, alpha: %s, porosity: %s, residual-saturation: %s, capacity: %s}}\n")
                .formatted(
                        layer,
                        layer,
                        permeability,
                        random.nextDouble(0.1, 0.8),
                        between(500, 5e4),
                        random.nextDouble(0.1, 0.5),
                        random.nextDouble(0.3),
                        pick("0", "0", "1e-6", "1e-4"));
    }

    /** The level moves at once or evenly, and may return. */
    private String reservoir(double from, double to) {
        double ramp = random.nextInt(4) == 0 ? 0 : end * between(0.003, 0.4);
        return "{reservoir: {level: {stages: [{value: %s}, {from: %s, ramp: %s, value: %s}%s]}}}"
                .formatted(
                        from,
                        end * 0.01,
                        ramp,
                        to,
                        pick("", "", ", {from: " + 0.6 * end + ", ramp: " + ramp / 2 + ", value: " + from + "}"));
    }

    /** Showers and dry spells, in steps or as a curve. */
    private String rain() {
        int spells = random.nextInt(1, 6);
        double ramp = random.nextBoolean() ? 0 : end / spells / 2;
        return IntStream.range(0, spells)
                .mapToObj(spell -> "{" + (spell == 0 ? "" : "from: " + end * spell / spells + ", ramp: " + ramp + ", ")
                        + "value: " + 1000 * speed * (random.nextInt(3) == 0 ? -between(0.003, 1) : between(0.03, 10))
                        + "}")
                .collect(
                        Collectors.joining(", ", "{rain: {stages: [", "]}, suction-limit: " + between(3e4, 1e7) + "}"));
    }

    /** Draws evenly in the logarithm. */
    private double between(double low, double high) {
        return low * StrictMath.pow(high / low, random.nextDouble());
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
