package fe2.commands.verify;

import fe2.base.text.Digits;
import fe2.output.plot.Chart;
import fe2.simulation.RunOptions.Model;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * The general path against the full model, which the paper does not test. The prism is tiled with smaller and smaller
 * copies of one RVE, so the homogenized answer stays the same, and the difference must fall with the RVE's size.
 */
final class GeneralPathStudy {
    private static final String MATERIAL = "materials.concrete.";

    private GeneralPathStudy() {}

    static void run(Verification bench) {
        double[] sizes = bench.isQuick() ? new double[] {300, 150} : new double[] {300, 150, 75, 37.5};
        Chart chart = new Chart("Full minus homogenized pressure, RMS along the axis [kPa]", "RVE size [mm]")
                .logarithmic(true, true);
        compare(
                bench,
                chart,
                sizes,
                "random-alpha",
                MATERIAL + "parameters.alpha={lognormal: {mean: 1 MPa, cov: 0.5}}");
        compare(bench, chart, sizes, "forchheimer", MATERIAL + "law=forchheimer", MATERIAL + "parameters.beta=3e20");
        compare(
                bench,
                chart,
                sizes,
                "gravity-and-opening",
                "gravity=[-9.81, 0]",
                "given.opening={formula: 4e-6 * x * t / 1.8e6}",
                "boundaries.right.pressure=20 kPa",
                MATERIAL
                        + "law={pressure: {conductivity: 1e6 * (intact + (opening * (1 - ey^2))^3 / 0.12), storage: 1e-5 * p}}",
                MATERIAL + "parameters={intact: {lognormal: {mean: 5e-18, cov: 0.2}}}");
        bench.figure("general-path", chart);
    }

    private static void compare(Verification bench, Chart chart, double[] sizes, String name, String... law) {
        DoubleFunction<List<String>> changes = size -> Stream.concat(
                        Stream.of(law),
                        Stream.of(
                                MATERIAL + "rve.size=" + size + " mm",
                                MATERIAL + "rve.min-distance=" + size / 15 + " mm",
                                "mesh.box.cells=" + (bench.isQuick() ? "[60, 2]" : "[240, 8]"),
                                "time={analysis: steady, end: 500 h, step: 125 h}"))
                .toList();
        Finished slow = bench.run(name, PrismStudies.EXAMPLE, Model.HOMOGENIZED, changes.apply(sizes[0]));
        double[] differences = new double[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            String size = Digits.of(sizes[i], 3);
            Finished full =
                    bench.run(name + "-full-" + size, PrismStudies.EXAMPLE, Model.FULL, changes.apply(sizes[i]));
            differences[i] = Finished.rootMeanSquare(Finished.minus(
                            full.profile(PrismStudies.END).column("pressure"),
                            slow.profile(PrismStudies.END).column("pressure")))
                    / 1000;
            if (i > 0) {
                bench.add(Comparison.below(
                        "General path, " + name + ", " + size + " mm: profile difference [kPa]",
                        "twice the size",
                        differences[i - 1],
                        differences[i]));
            }
            if (i == sizes.length - 1) {
                double flow = PrismStudies.GRAMS_A_DAY * slow.last(PrismStudies.LEFT);
                bench.add(Comparison.within(
                        "General path, " + name + ", " + size + " mm: full flow [g/day]",
                        "homogenized",
                        flow,
                        PrismStudies.GRAMS_A_DAY * full.last(PrismStudies.LEFT),
                        0.01 * flow));
            }
        }
        chart.add(name, sizes, differences, Chart.Style.MARKED);
    }
}
