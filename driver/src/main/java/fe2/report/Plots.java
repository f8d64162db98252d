package fe2.report;

import fe2.output.ResultTable;
import fe2.plot.Chart;
import fe2.text.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The charts of a run's tables. */
final class Plots {
    private static final int MOST_PROFILES = 7;
    /** A run with so many steps also gets charts of its start and of its end alone. */
    private static final int LONG_RUN = 400;

    /** A flow after a jump starts without bound and would flatten its chart, so this share of the time is left out. */
    private static final double FIRST_INSTANTS = 1e-3;

    private static final double YEAR = 31_557_600;

    private Plots() {}

    /** Returns a chart for each quantity of the columns NAME.QUANTITY: either of the flows or of all others. */
    static List<String> histories(ResultTable table, boolean flows) {
        Map<String, List<String>> byQuantity = table.headings().stream()
                .filter(heading -> ResultTable.nameIn(heading).contains(".")
                        && quantity(heading).contains("-flow ") == flows)
                .collect(Collectors.groupingBy(Plots::quantity, LinkedHashMap::new, Collectors.toList()));
        List<String> charts = new ArrayList<>();
        byQuantity.forEach((quantity, headings) -> {
            Map<String, double[]> series = new LinkedHashMap<>();
            headings.forEach(heading -> series.put(
                    ResultTable.userName(heading.substring(0, heading.length() - quantity.length() - 1)),
                    table.column(ResultTable.nameIn(heading))));
            if (series.values().stream().flatMapToDouble(Arrays::stream).anyMatch(value -> value != 0)) {
                charts.addAll(views(title(quantity), table.column("time"), series, flows ? FIRST_INSTANTS : 0));
            }
        });
        return charts;
    }

    static List<String> profiles(ResultTable table) {
        List<String> charts = new ArrayList<>();
        if (table.rows().isEmpty()) {
            return charts;
        }
        table.by("profile").forEach((name, rows) -> {
            List<ResultTable> times = List.copyOf(rows.by("time").values());
            for (String heading : table.headings()
                    .subList(
                            table.headings().indexOf("z [m]") + 1,
                            table.headings().size())) {
                String column = ResultTable.nameIn(heading);
                Chart chart = new Chart(ResultTable.userName(name) + ": " + title(heading), "distance [m]");
                IntStream.range(0, MOST_PROFILES)
                        .map(i -> i * (times.size() - 1) / (MOST_PROFILES - 1))
                        .distinct()
                        .mapToObj(times::get)
                        .forEach(at -> chart.add(
                                Durations.text(at.column("time")[0]), at.column("distance"), at.column(column)));
                if (Arrays.stream(rows.column(column)).anyMatch(value -> Math.abs(value) > 0)) {
                    charts.add(chart.svg());
                }
            }
        });
        return charts;
    }

    static List<String> steps(ResultTable table) {
        if (table.rows().isEmpty()) {
            return List.of();
        }
        double[] number =
                IntStream.rangeClosed(1, table.rows().size()).asDoubleStream().toArray();
        Chart balance = new Chart("Relative balance error", "step").logarithmic(false, true);
        table.headings().stream()
                .filter(heading -> heading.startsWith("balance-error."))
                .map(ResultTable::nameIn)
                .forEach(name -> balance.add(
                        name.substring(name.indexOf('.') + 1),
                        number,
                        Arrays.stream(table.column(name))
                                .map(error -> Math.max(error, 1e-17))
                                .toArray()));
        return Stream.of(
                        new Chart("Step size [s]", "step")
                                .logarithmic(false, true)
                                .add("", number, table.column("step")),
                        new Chart("Work in each step", "step")
                                .add("Newton iterations", number, table.column("newton-iterations"))
                                .add("rejected attempts", number, table.column("rejected")),
                        balance)
                .map(Chart::svg)
                .toList();
    }

    private static List<String> views(String title, double[] times, Map<String, double[]> series, double skipped) {
        double end = times[times.length - 1];
        List<String> charts = new ArrayList<>(List.of(view(title, times, series, skipped * end, end)));
        if (times.length > LONG_RUN && end > 5 * YEAR) {
            charts.add(view(title + ", the first half year", times, series, skipped * YEAR / 2, YEAR / 2));
            charts.add(view(title + ", the last two years", times, series, end - 2 * YEAR, end));
        }
        return charts;
    }

    private static String view(String title, double[] times, Map<String, double[]> series, double from, double to) {
        Durations.Unit unit = Durations.unitFor(to);
        int[] rows = IntStream.range(0, times.length)
                .filter(row -> times[row] >= from && times[row] <= to)
                .toArray();
        Chart chart = new Chart(title, "time [" + unit.name() + "]");
        series.forEach((name, values) -> chart.add(
                name,
                Arrays.stream(rows)
                        .mapToDouble(row -> times[row] / unit.seconds())
                        .toArray(),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray()));
        return chart.svg();
    }

    private static String quantity(String heading) {
        return heading.substring(ResultTable.nameIn(heading).lastIndexOf('.') + 1);
    }

    static String title(String heading) {
        return StringUtils.capitalize(
                heading.replace(" [1]", "").replace("degC", "°C").replace('-', ' '));
    }
}
