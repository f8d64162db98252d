package fe2.commands.verify;

import fe2.model.values.Polyline;
import fe2.output.ResultTable;
import fe2.output.plot.Chart;
import fe2.simulation.RunOptions.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The two dams. The paper shows their histories only as figures, so its numbers here are sizes and times. */
final class DamStudies {
    private static final double YEAR = 365.25 * Finished.DAY;
    private static final List<String> QUANTITIES = List.of("humidity", "temperature", "hydration");

    /** A time at which hydration is still far from its limit, and sensitive to the temperature. */
    private static final double EARLY = 2 * Finished.DAY;

    private DamStudies() {}

    static void small(Verification bench) {
        // Both models step to the same times, so that the difference holds no interpolation.
        double[] days = DoubleStream.concat(
                        IntStream.rangeClosed(1, 16).mapToDouble(i -> i / 8.0),
                        DoubleStream.of(3, 4, 5, 7, 10, 14, 21, 28, 42, 70, 105, 140, 210, 280, 364))
                .toArray();
        List<String> changes = new ArrayList<>(List.of(
                "output.snapshots=none",
                "output.times="
                        + Arrays.stream(days).mapToObj(day -> day + " days").toList()));
        if (bench.isQuick()) {
            changes.add("mesh.thickness=50 mm");
        }
        Finished full = bench.run("small-dam-full", "small-dam", Model.FULL, changes);
        Finished slow = bench.run("small-dam", "small-dam", Model.HOMOGENIZED, changes);
        ToDoubleFunction<String> difference = name -> Arrays.stream(days)
                .map(day -> Math.abs(full.inTime(name).at(day * Finished.DAY)
                        - slow.inTime(name).at(day * Finished.DAY)))
                .max()
                .orElseThrow();
        bench.add(Comparison.within(
                "Small dam: largest humidity difference at the centre",
                "full",
                0,
                difference.applyAsDouble("A.humidity"),
                0.01));
        bench.add(Comparison.within(
                "Small dam: largest temperature difference at the centre [K]",
                "full",
                0,
                difference.applyAsDouble("A.temperature"),
                0.5));
        bench.add(Comparison.reported("Small dam: unknowns, full", 25_952, full.unknowns()));
        bench.add(Comparison.reported("Small dam: unknowns, homogenized", 360, slow.unknowns()));
        bench.add(Comparison.reported("Small dam: time, full [s]", 2873, full.seconds()));
        bench.add(Comparison.reported("Small dam: time, homogenized [s]", 9, slow.seconds()));
        bench.add(Comparison.reported("Small dam: speed-up", 2873.0 / 9, full.seconds() / slow.seconds()));
        for (String quantity : QUANTITIES) {
            bench.figure(
                    "small-dam-" + quantity,
                    new Chart("Small dam: " + heading(quantity) + " at the centre", "time [days]")
                            .logarithmic(!quantity.equals("humidity"), false)
                            .add("full", days, at(full, "A." + quantity, days))
                            .add("homogenized", days, at(slow, "A." + quantity, days)));
        }
        Chart profiles = new Chart("Small dam: humidity at mid-height, full and homogenized (dashed)", "x [m]");
        for (int day : new int[] {7, 28, 70, 364}) {
            ResultTable discrete = full.profile(day * Finished.DAY);
            ResultTable smooth = slow.profile(day * Finished.DAY);
            profiles.add(day + " days", discrete.column("x"), discrete.column("humidity"))
                    .add("", smooth.column("x"), smooth.column("humidity"), Chart.Style.DASHED);
        }
        bench.figure("small-dam-profiles", profiles);
    }

    static void large(Verification bench) {
        int years = bench.isQuick() ? 7 : 100;
        Finished dam = bench.run(
                "large-dam",
                "large-dam",
                Model.HOMOGENIZED,
                List.of(
                        "time.end=" + years + " years",
                        "output.times="
                                + IntStream.rangeClosed(1, 48)
                                        .mapToObj(hour -> hour + " h")
                                        .toList(),
                        "output.snapshots=none"));
        bench.add(Comparison.reported("Large dam: unknowns", 2246, dam.unknowns()));
        bench.add(Comparison.reported(
                "Large dam: time for " + years + " years [s]", years == 100 ? 302 : Double.NaN, dam.seconds()));
        List<String> probes = List.of("A", "B", "C");
        // The paper's text says that the temperature repeats after the first years.
        for (String probe : probes) {
            String name = "Large dam, " + probe + ", year " + years + ": ";
            bench.add(Comparison.within(
                    "Large dam, " + probe + ", day 2: hydration",
                    "its own history",
                    hydrationAfter(dam, probe, EARLY),
                    dam.inTime(probe + ".hydration").at(EARLY),
                    5e-4));
            bench.add(Comparison.within(
                    name + "temperature [degC]",
                    "year 6",
                    dam.inTime(probe + ".temperature").at(6 * YEAR),
                    dam.last(probe + ".temperature"),
                    0.2));
            bench.add(Comparison.reported(name + "humidity", Double.NaN, dam.last(probe + ".humidity")));
        }
        for (String quantity : QUANTITIES) {
            double shown = quantity.equals("humidity") ? years : quantity.equals("temperature") ? 6 : 0.5;
            double[] times = Arrays.stream(dam.column("time", 1 / YEAR))
                    .filter(time -> time <= shown)
                    .toArray();
            Chart chart = new Chart("Large dam: " + heading(quantity), "time [years]");
            probes.forEach(probe ->
                    chart.add(probe, times, Arrays.copyOf(dam.column(probe + "." + quantity, 1), times.length)));
            bench.figure("large-dam-" + quantity, chart);
        }
    }

    /**
     * Integrates the paper's rate of hydration by the midpoint rule, along the temperature and the humidity that a
     * probe has recorded. It shares no code with the law, nor its equivalent age.
     */
    private static double hydrationAfter(Finished dam, String probe, double seconds) {
        Polyline celsius = dam.inTime(probe + ".temperature");
        Polyline humidity = dam.inTime(probe + ".humidity");
        DoubleBinaryOperator rate = (time, degree) -> 5.56e4
                * (1e-6 / 0.695 + degree)
                * (0.695 - degree)
                * Math.exp(-6.5 * degree / 0.695)
                * Math.exp(-5490 / (celsius.at(time) + 273.15))
                / (1 + Math.pow(5.5 - 5.5 * humidity.at(time), 4));
        double step = 10;
        double degree = 0;
        for (int taken = 0; taken * step < seconds; taken++) {
            double half = degree + step / 2 * rate.applyAsDouble(taken * step, degree);
            degree += step * rate.applyAsDouble((taken + 0.5) * step, half);
        }
        return degree;
    }

    private static double[] at(Finished run, String name, double[] days) {
        return Arrays.stream(days)
                .map(day -> day * Finished.DAY)
                .map(run.inTime(name)::at)
                .toArray();
    }

    private static String heading(String quantity) {
        return quantity + (quantity.equals("temperature") ? " [degC]" : "");
    }
}
