package fe2.output.report;

import fe2.base.text.Durations;
import fe2.output.History;
import fe2.output.Misfit;
import fe2.output.ResultFiles;
import fe2.output.plot.Chart;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measurements drawn over results. */
public final class MisfitCharts {
    private MisfitCharts() {}

    /** Draws the points that can be compared, over some histories by their names. */
    public static String over(Misfit misfit, List<Map.Entry<String, History>> results) {
        Durations.Unit unit = unitOf(misfit);
        Chart chart = new Chart(misfit.column().heading().replace("degC", "°C"), unit.label());
        double[] times =
                misfit.compared().mapToDouble(point -> misfit.times()[point]).toArray();
        chart.add(
                "measured",
                unit.count(times),
                misfit.compared().mapToDouble(point -> misfit.measured()[point]).toArray(),
                Chart.Style.DOTS);
        for (Map.Entry<String, History> result : results) {
            double[] steps = result.getValue().times();
            double[] shown = DoubleStream.concat(Arrays.stream(steps), Arrays.stream(times))
                    .filter(time -> time >= times[0] && time <= times[times.length - 1])
                    .sorted()
                    .toArray();
            chart.add(
                    result.getKey(),
                    unit.count(shown),
                    result.getValue().at(misfit.column().name(), shown));
        }
        return chart.svg();
    }

    public static String errors(Misfit misfit) {
        Durations.Unit unit = unitOf(misfit);
        return new Chart(
                        misfit.column().name() + ": result minus measurement ["
                                + misfit.column().differenceUnit() + "]",
                        unit.label())
                .add(
                        "",
                        unit.count(misfit.times()),
                        IntStream.range(0, misfit.times().length)
                                .mapToDouble(misfit::error)
                                .toArray(),
                        Chart.Style.DOTS)
                .svg();
    }

    static List<String> ofRun(ResultFiles files) {
        History history = History.read(files);
        return Misfit.read(files, history.columns()).stream()
                .flatMap(misfit -> Stream.of(over(misfit, List.of(Map.entry("computed", history))), errors(misfit)))
                .toList();
    }

    private static Durations.Unit unitOf(Misfit misfit) {
        return Durations.unitFor(misfit.compared()
                .mapToDouble(point -> misfit.times()[point])
                .max()
                .orElse(0));
    }
}
