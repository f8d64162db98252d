package fe2.output.report;

import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.ResultTable;
import fe2.output.plot.Chart;
import fe2.output.plot.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The charts of the profiles and the steps. Each table is read twice, first for its extent, and never held. */
final class Plots {
    private static final int MOST_PROFILES = 7;

    /** The columns of profiles.csv. */
    private static final int TIME = 0;

    private static final int PROFILE = 1;
    private static final int DISTANCE = 2;
    private static final int FIRST_VALUE = 6;

    /** The columns of steps.csv. */
    private static final int STEP = 1;

    private static final int ITERATIONS = 2;
    private static final int REJECTED = 3;
    private static final int FIRST_BALANCE = 4;

    /** Numbers the runs of rows that have the same time. */
    private static final class TimeCounter {
        private String last = "";
        private long count;

        long numberOf(List<String> row) {
            count += row.get(TIME).equals(last) ? 0 : 1;
            last = row.get(TIME);
            return count - 1;
        }
    }

    private Plots() {}

    /** A quantity that is level along a profile at all times is added to the constants instead. */
    static List<String> profiles(ResultFiles files, Map<String, String> constants) {
        TimeCounter all = new TimeCounter();
        Map<String, Double> lengths = new LinkedHashMap<>();
        List<String> headings = files.scan(ResultNames.PROFILES, row -> {
            if (all.numberOf(row) == 0) {
                lengths.put(row.get(PROFILE), ResultTable.number(row.get(DISTANCE)));
            }
        });
        Set<Long> shown = LongStream.range(0, MOST_PROFILES)
                .mapToObj(i -> i * (all.count - 1) / (MOST_PROFILES - 1))
                .collect(Collectors.toSet());
        Map<String, Map<String, List<Trace>>> byProfileAndTime = new LinkedHashMap<>();
        TimeCounter counter = new TimeCounter();
        files.scan(ResultNames.PROFILES, row -> {
            if (shown.contains(counter.numberOf(row))) {
                List<Trace> traces = byProfileAndTime
                        .computeIfAbsent(row.get(PROFILE), name -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                row.get(TIME),
                                time -> traces(headings, 0, lengths.getOrDefault(row.get(PROFILE), 0.0)));
                IntStream.range(FIRST_VALUE, headings.size())
                        .forEach(column -> traces.get(column)
                                .add(ResultTable.number(row.get(DISTANCE)), ResultTable.number(row.get(column))));
            }
        });
        List<String> charts = new ArrayList<>();
        byProfileAndTime.forEach((name, byTime) -> IntStream.range(FIRST_VALUE, headings.size())
                .forEach(column -> {
                    String title = ResultTable.userName(name) + ": " + title(headings.get(column));
                    Chart chart = new Chart(title, "distance [m]");
                    byTime.forEach((time, traces) ->
                            traces.get(column).addTo(chart, Durations.text(ResultTable.number(time)), 1));
                    DoubleSummaryStatistics last = byTime.values().stream()
                            .reduce((earlier, later) -> later)
                            .orElseThrow()
                            .get(column)
                            .range();
                    if (!chart.isFlat()) {
                        charts.add(chart.svg());
                    } else if (last.getCount() > 0 && last.getMax() != 0) {
                        constants.put(title, Digits.of(last.getMax(), 6) + " all along, at the end");
                    }
                }));
        return charts;
    }

    static List<String> steps(ResultFiles files) {
        TimeCounter all = new TimeCounter();
        List<String> headings = files.scan(ResultNames.STEPS, all::numberOf);
        if (all.count == 0) {
            return List.of();
        }
        List<Trace> traces = traces(headings, 1, (double) all.count);
        TimeCounter counter = new TimeCounter();
        files.scan(ResultNames.STEPS, row -> {
            double step = counter.numberOf(row) + 1.0;
            IntStream.range(STEP, headings.size())
                    .forEach(column -> traces.get(column)
                            .add(
                                    step,
                                    Math.max(column < FIRST_BALANCE ? 0 : 1e-17, ResultTable.number(row.get(column)))));
        });
        Chart sizes = new Chart("Step size [s]", "step").logarithmic(false, true);
        traces.get(STEP).addTo(sizes, "", 1);
        Chart work = new Chart("Work in each step", "step");
        traces.get(ITERATIONS).addTo(work, "Newton iterations", 1);
        traces.get(REJECTED).addTo(work, "rejected attempts", 1);
        Chart balance = new Chart("Relative balance error", "step").logarithmic(false, true);
        for (int column = FIRST_BALANCE; column < headings.size(); column++) {
            traces.get(column)
                    .addTo(balance, ResultTable.nameIn(headings.get(column)).replace("balance-error.", ""), 1);
        }
        return Stream.of(sizes, work, balance)
                .filter(chart -> !chart.isFlat())
                .map(Chart::svg)
                .toList();
    }

    static String title(String heading) {
        return StringUtils.capitalize(
                heading.replace(" [1]", "").replace("degC", "°C").replace('-', ' '));
    }

    private static List<Trace> traces(List<String> headings, double from, double to) {
        return headings.stream().map(heading -> new Trace(from, to)).toList();
    }
}
