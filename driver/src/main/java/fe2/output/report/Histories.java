package fe2.output.report;

import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.ResultTable;
import fe2.output.plot.Chart;
import fe2.output.plot.Envelope;
import fe2.output.plot.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The charts of history.csv, which is read twice and never held. */
final class Histories {
    /** A run with so many steps also gets charts of its start and of its end alone. */
    private static final int LONG_RUN = 400;

    /** A flow after a jump starts without bound and would flatten its chart, so this share of the time is left out. */
    private static final double FIRST_INSTANTS = 1e-3;

    private static final String FORCE = ".pressure-force [N]";

    /** A span of time, with the curve of each column in it. */
    private record View(String suffix, double to, List<Trace> traces) {}

    private final List<String> headings;
    private final double end;
    private final Map<String, String> forces = new LinkedHashMap<>();
    private final List<View> views = new ArrayList<>();
    private final List<Envelope> envelopes;

    Histories(ResultFiles files) {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        headings = files.scan(ResultNames.HISTORY, row -> times.accept(ResultTable.number(row.get(0))));
        end = Math.max(0, times.getMax());
        envelopes = headings.stream().map(heading -> new Envelope()).toList();
        addView("", 0, end);
        if (times.getCount() > LONG_RUN && end > 5 * Envelope.YEAR) {
            addView(", the first half year", 0, Envelope.YEAR / 2);
            addView(", the last two years", end - 2 * Envelope.YEAR, end);
        }
        List<Boolean> flows =
                IntStream.range(0, headings.size()).mapToObj(this::isFlow).toList();
        files.scan(ResultNames.HISTORY, row -> {
            double time = ResultTable.number(row.get(0));
            for (int column = 1; column < headings.size(); column++) {
                double value = ResultTable.number(row.get(column));
                if (headings.get(column).endsWith(FORCE)) {
                    forces.put(headings.get(column), row.get(column));
                }
                // The flows of the first year, which has a chart of its own, would dwarf all later ones.
                envelopes.get(column).add(time, flows.get(column) && time <= Envelope.YEAR ? Double.NaN : value);
                for (View view : views) {
                    view.traces.get(column).add(time, value);
                }
            }
        });
    }

    /** Returns the time of the last row. */
    double end() {
        return end;
    }

    /** Returns the last force on each group of faces, in words. */
    Map<String, String> forces() {
        Map<String, String> facts = new LinkedHashMap<>();
        forces.forEach((heading, cell) -> facts.put(
                "Force of the water on "
                        + ResultTable.userName(heading.substring(0, heading.length() - FORCE.length())),
                Digits.of(ResultTable.number(cell) / 1000, 4) + " kN"));
        return facts;
    }

    /** Returns charts for each quantity of the columns NAME.QUANTITY: either of the flows or of all others. */
    List<String> charts(boolean flows) {
        Map<String, List<Integer>> byQuantity = IntStream.range(1, headings.size())
                .filter(column -> isFlow(column) == flows)
                .boxed()
                .collect(Collectors.groupingBy(this::quantity, LinkedHashMap::new, Collectors.toList()));
        List<String> charts = new ArrayList<>();
        byQuantity.forEach((quantity, columns) -> views.stream()
                .filter(view -> !columns.stream()
                        .map(view.traces::get)
                        .map(Trace::range)
                        .allMatch(Trace::isConstant))
                .forEach(view -> charts.add(chart(view, quantity, columns))));
        return charts;
    }

    /** Returns the columns that no chart shows, since they never change, with their values. Those that stay zero are not worth a line. */
    Map<String, String> constants() {
        Map<String, String> facts = new LinkedHashMap<>();
        IntFunction<DoubleSummaryStatistics> range =
                column -> views.get(0).traces.get(column).range();
        IntStream.range(1, headings.size())
                .filter(column -> range.apply(column).getCount() > 0
                        && range.apply(column).getMax() != 0)
                .filter(column -> IntStream.range(1, headings.size())
                        .filter(other -> quantity(other).equals(quantity(column)))
                        .mapToObj(range)
                        .allMatch(Trace::isConstant))
                .forEach(column -> facts.put(
                        ResultTable.userName(headings.get(column)),
                        Digits.of(range.apply(column).getMax(), 6)));
        return facts;
    }

    private String chart(View view, String quantity, List<Integer> columns) {
        Durations.Unit unit = Durations.unitFor(view.to);
        boolean yearly =
                view.suffix.isEmpty() && columns.stream().map(envelopes::get).anyMatch(Envelope::isNeeded);
        Chart chart = new Chart(
                Plots.title(quantity) + (yearly ? ", mean and range of each year" : view.suffix), unit.label());
        for (int column : columns) {
            String heading = headings.get(column);
            String name = ResultTable.userName(heading.substring(0, heading.length() - quantity.length() - 1));
            if (yearly) {
                envelopes.get(column).addTo(chart, name);
            } else {
                view.traces.get(column).addTo(chart, name, unit.seconds());
            }
        }
        return chart.svg();
    }

    private void addView(String suffix, double from, double to) {
        views.add(new View(
                suffix,
                to,
                IntStream.range(0, headings.size())
                        .mapToObj(column -> new Trace(isFlow(column) ? Math.max(from, FIRST_INSTANTS * to) : from, to))
                        .toList()));
    }

    private boolean isFlow(int column) {
        return quantity(column).contains("-flow ");
    }

    private String quantity(int column) {
        String heading = headings.get(column);
        return heading.substring(ResultTable.nameIn(heading).lastIndexOf('.') + 1);
    }
}
