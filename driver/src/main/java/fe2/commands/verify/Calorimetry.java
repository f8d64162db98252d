package fe2.commands.verify;

import fe2.base.state.RunFailure;
import fe2.campaign.Setup;
import fe2.campaign.Trial;
import fe2.campaign.TrialResult;
import fe2.campaign.fit.Fit;
import fe2.campaign.fit.FitResult;
import fe2.campaign.fit.Unknown;
import fe2.cluster.Cluster;
import fe2.input.CaseSource;
import fe2.model.values.Polyline;
import fe2.model.values.Site;
import fe2.output.Misfit;
import fe2.output.plot.Chart;
import fe2.simulation.RunOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A validation: the kinetics of htc are fitted to a cement's heat at 10 and 20 °C, and then predict it at 35 °C. No band judges the
 * errors, which are those of the model.
 */
final class Calorimetry {
    private static final String SOURCE = "Gruyaert (2011)";
    private static final List<String> BOUNDS =
            List.of("a-c1=1e1:1e8", "e-ac=3000:7000", "a-c2=1e-7:0.1", "eta-c=2:12", "q-c=2e5:7e5");
    private static final double HOUR = 3600;

    private Calorimetry() {}

    static void run(Verification verification) {
        Path folder = verification.example("calorimetry").getParent();
        List<Setup> setups = Stream.of("-10", "", "-35")
                .map(suffix -> new CaseSource(
                        Objects.requireNonNull(folder)
                                .resolve("calorimetry" + suffix + ".yaml")
                                .toString(),
                        List.of(),
                        List.of(),
                        Map.of()))
                .map(source -> new Setup(source, RunOptions.plain(RunOptions.Model.HOMOGENIZED, Optional.empty())))
                .toList();
        FitResult fit;
        try (Cluster cluster = verification.cluster("the fit of the calorimetry")) {
            fit = new Fit(
                            setups.subList(0, 2),
                            BOUNDS.stream()
                                    .map(bounds -> Unknown.read("materials.cement.parameters." + bounds))
                                    .toList())
                    .run(cluster, note -> {});
        }
        TrialResult warm = new Trial(2, fit.assignments(), new double[0])
                .run(setups, Cluster.inThisThread(), Optional.empty(), note -> {});
        if (warm.hasFailed()) {
            throw new RunFailure(warm.failure());
        }
        Chart chart = new Chart("Heat of a cement, fitted at 10 and 20 °C [W/kg]", "age [h]");
        compare(verification, chart, "10 °C, fitted", fit.misfits().get(0));
        compare(verification, chart, "20 °C, fitted", fit.misfits().get(1));
        compare(verification, chart, "35 °C, predicted", warm.misfits().get(0));
        verification.figure("calorimetry", chart);
    }

    private static void compare(Verification verification, Chart chart, String name, Misfit misfit) {
        double[] hours = Arrays.stream(misfit.times()).map(time -> time / HOUR).toArray();
        BiConsumer<String, ToDoubleFunction<double[]>> report = (quantity, figure) -> verification.add(new Comparison(
                "Cement at " + name + ": " + quantity,
                SOURCE,
                figure.applyAsDouble(misfit.measured()),
                figure.applyAsDouble(misfit.computed()),
                Optional.empty()));
        verification.add(new Comparison(
                "Cement at " + name + ": rms error of the heat rate [W/kg]",
                SOURCE,
                0,
                misfit.rms(),
                Optional.empty()));
        report.accept("peak rate [W/kg]", rates -> rates[peak(rates)]);
        report.accept("age at the peak [h]", rates -> hours[peak(rates)]);
        report.accept(
                "heat while measured [kJ/kg]",
                rates -> new Polyline(misfit.times(), rates)
                                .integral(misfit.times()[0], misfit.times()[hours.length - 1], new Site(new double[3]))
                        / 1000);
        chart.add("measured at " + name.replaceFirst(",.*", ""), hours, misfit.measured(), Chart.Style.DOTS)
                .add(name.replaceFirst(".*, ", ""), hours, misfit.computed(), Chart.Style.DASHED);
    }

    private static int peak(double[] rates) {
        return IntStream.range(0, rates.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> rates[i]))
                .orElseThrow();
    }
}
