package fe2.commands.verify;

import fe2.output.plot.Chart;
import fe2.simulation.RunOptions.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The prism of the paper's Voronoi verification: steady and linear, steady and nonlinear, and transient. */
final class PrismStudies {
    static final String EXAMPLE = "prism";
    static final double END = 1.8e6;
    static final double GRAMS_A_DAY = 1000 * Finished.DAY;
    static final String LEFT = "left.pressure-flow";

    private static final String FOUR_ELEMENTS = "mesh.box.cells=[4, 1]";
    private static final String RIGHT = "right.pressure-flow";
    /** Three times the scatter of the flow between realizations of the RVE, in g/day. */
    private static final double REALIZATIONS = 2.9;

    private PrismStudies() {}

    static void run(Verification bench) {
        linear(bench);
        Finished steady = nonlinear(bench);
        inTime(bench, steady);
    }

    private static void linear(Verification bench) {
        List<String> changes = List.of(
                FOUR_ELEMENTS,
                "materials.concrete.law=darcy",
                "materials.concrete.parameters.m=",
                "materials.concrete.parameters.alpha=",
                "time={analysis: steady, end: 500 h}",
                "output.fast-field=[axis, A]");
        Finished slow = bench.run("prism-linear", EXAMPLE, Model.HOMOGENIZED, changes);
        Finished full = bench.run("prism-linear-full", EXAMPLE, Model.FULL, changes);
        double flow = GRAMS_A_DAY * slow.last(LEFT);
        bench.add(Comparison.within(
                "Linear prism: homogenized flow [g/day]", Comparison.PAPER, 118.10, flow, REALIZATIONS));
        bench.add(Comparison.within(
                "Linear prism: full flow [g/day]",
                Comparison.PAPER,
                118.02,
                GRAMS_A_DAY * full.last(LEFT),
                REALIZATIONS));
        bench.add(Comparison.within(
                "Linear prism: full flow [g/day]", "homogenized", flow, GRAMS_A_DAY * full.last(LEFT), 0.005 * flow));

        double[] x = slow.profile(END).column("x");
        double[] fast = Finished.minus(
                slow.profile(END).column("pressure-with-fast"),
                slow.profile(END).column("pressure"));
        double[] rest = Finished.minus(
                full.profile(END).column("pressure"), slow.profile(END).column("pressure"));
        bench.add(Comparison.within(
                "Linear prism: correlation of fast field with full minus slow",
                "identity",
                1,
                correlation(fast, rest),
                0.15));
        bench.figure(
                "prism-fast-field",
                new Chart("Linear prism: pressure along the axis [Pa]", "x [m]")
                        .add("fast field", x, fast)
                        .add("full minus slow", x, rest));
    }

    private static Finished nonlinear(Verification bench) {
        List<String> changes = List.of(FOUR_ELEMENTS, "time={analysis: steady, end: 500 h, step: 10 h}");
        Finished slow = bench.run("prism-steady", EXAMPLE, Model.HOMOGENIZED, changes);
        Finished full = bench.run("prism-steady-full", EXAMPLE, Model.FULL, changes);
        double flow = GRAMS_A_DAY * slow.last(LEFT);
        bench.add(Comparison.within(
                "Nonlinear prism, 50 steps: full flow [g/day]",
                "homogenized",
                flow,
                GRAMS_A_DAY * full.last(LEFT),
                0.005 * flow));
        bench.figure(
                "prism-steady-flow",
                new Chart("Nonlinear steady prism: flow [g/day]", "time [days]")
                        .add("full", full.days(), full.column(LEFT, GRAMS_A_DAY))
                        .add("4 elements", slow.days(), slow.column(LEFT, GRAMS_A_DAY)));
        bench.figure(
                "prism-steady-profile",
                profiles("Nonlinear steady prism", List.of("full", "4 elements"), List.of(full, slow), END));
        return full;
    }

    private static void inTime(Verification bench, Finished steady) {
        String time = "time.step=" + (bench.isQuick() ? "45000" : "9000");
        double w = 24.0 / 155;
        String graded = "mesh.box={y: [0, 0.3], x: "
                + List.of(0, 0.3, 0.6, 0.9, 0.9 + w, 0.9 + 1.5 * w, 0.9 + 1.75 * w, 0.9 + 1.875 * w, 1.2) + "}";
        List<String> names = List.of("full", "4 elements", "8 elements", "8 graded elements");
        List<Finished> runs = List.of(
                bench.run("prism-transient-full", EXAMPLE, Model.FULL, List.of(time)),
                bench.run("prism-transient-4", EXAMPLE, Model.HOMOGENIZED, List.of(time, FOUR_ELEMENTS)),
                bench.run("prism-transient-8", EXAMPLE, Model.HOMOGENIZED, List.of(time, "mesh.box.cells=[8, 1]")),
                bench.run("prism-transient-graded", EXAMPLE, Model.HOMOGENIZED, List.of(time, graded)));
        double[] errors = runs.stream()
                .mapToDouble(run -> Finished.rootMeanSquare(Finished.minus(
                                run.profile(END).column("pressure"),
                                runs.get(0).profile(END).column("pressure")))
                        / 1000)
                .toArray();
        bench.add(Comparison.below(
                "Transient prism: profile error of 8 elements [kPa]", "4 elements", errors[1], errors[2]));
        bench.add(Comparison.below(
                "Transient prism: profile error of 8 graded elements [kPa]", "8 elements", errors[2], errors[3]));
        ToDoubleFunction<Finished> inflow =
                run -> -GRAMS_A_DAY * run.inTime(RIGHT).at(END);
        double exact = inflow.applyAsDouble(runs.get(0));
        Finished fine =
                bench.run("prism-transient-240", EXAMPLE, Model.HOMOGENIZED, List.of(time, "mesh.box.cells=[240, 1]"));
        bench.add(Comparison.below(
                "Transient prism: inflow error of 8 graded elements [g/day]",
                "8 elements",
                Math.abs(inflow.applyAsDouble(runs.get(2)) - exact),
                Math.abs(inflow.applyAsDouble(runs.get(3)) - exact)));
        bench.add(Comparison.within(
                "Transient prism: inflow at 500 h, 240 elements [g/day]",
                "full",
                exact,
                inflow.applyAsDouble(fine),
                0.005 * exact));
        double flow = GRAMS_A_DAY * steady.last(LEFT);
        bench.add(Comparison.within(
                "Transient prism: outflow at 1,000 h, full [g/day]",
                "steady",
                flow,
                GRAMS_A_DAY * runs.get(0).last(LEFT),
                0.05 * flow));
        bench.add(Comparison.within(
                "Transient prism: outflow at 1,000 h, graded [g/day]",
                "steady",
                flow,
                GRAMS_A_DAY * runs.get(3).last(LEFT),
                0.05 * flow));

        Chart flows = new Chart("Transient prism: inflow (solid) and outflow (dashed) [g/day]", "time [days]");
        for (int i = 0; i < runs.size(); i++) {
            flows.add(names.get(i), runs.get(i).days(), runs.get(i).column(RIGHT, -GRAMS_A_DAY))
                    .add("", runs.get(i).days(), runs.get(i).column(LEFT, GRAMS_A_DAY), Chart.Style.DASHED);
        }
        bench.figure(
                "prism-transient-flow",
                flows.add("steady", new double[] {0, 2 * END / Finished.DAY}, new double[] {flow, flow}));
        bench.figure("prism-transient-profile", profiles("Transient prism at 500 h", names, runs, END));
    }

    private static Chart profiles(String title, List<String> names, List<Finished> runs, double time) {
        Chart chart = new Chart(title + ": pressure along the axis [Pa]", "x [m]");
        IntStream.range(0, runs.size())
                .forEach(i -> chart.add(
                        names.get(i),
                        runs.get(i).profile(time).column("x"),
                        runs.get(i).profile(time).column("pressure")));
        return chart;
    }

    private static double correlation(double[] a, double[] b) {
        double[] x = centred(a);
        double[] y = centred(b);
        return IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] * y[i])
                        .average()
                        .orElseThrow()
                / Finished.rootMeanSquare(x)
                / Finished.rootMeanSquare(y);
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
