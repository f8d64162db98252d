package fe2.campaign.sweep;

import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.campaign.TrialResult;
import fe2.model.Column;
import fe2.output.History;
import fe2.output.plot.Chart;
import fe2.output.plot.Trace;
import fe2.output.report.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The page of a sweep: the spread of each figure, the input that matters most to it, and bands of the histories. */
final class SweepReport {
    static final String TITLE = "Sweep of ";

    private static final int MOST_NOTES = 20;
    private static final int MOST_SCATTERS = 6;

    private final String name;
    private final Design design;
    private final List<TrialResult> results;
    private final int[] completed;
    private final List<double[]> inputs;

    SweepReport(String name, Design design, List<TrialResult> results) {
        this.name = name;
        this.design = design;
        this.results = results;
        completed = IntStream.range(0, results.size())
                .filter(run -> !results.get(run).hasFailed())
                .toArray();
        inputs = IntStream.range(0, design.factors().size())
                .mapToObj(design::numbers)
                .toList();
    }

    static List<Column> figuresOf(Collection<TrialResult> results) {
        return results.stream()
                .flatMap(result -> result.figures().stream())
                .map(TrialResult.Figure::column)
                .distinct()
                .toList();
    }

    String html() {
        Page page = new Page(TITLE + Page.fileName(name));
        Map<String, String> facts =
                new LinkedHashMap<>(Map.of("Runs", completed.length + " of " + results.size() + " completed"));
        design.factors()
                .forEach(factor -> facts.put(factor.key().path(), factor.key().rest()));
        page.facts(facts);
        page.doubts(IntStream.range(0, results.size())
                .filter(run -> results.get(run).hasFailed())
                .limit(MOST_NOTES)
                .mapToObj(run -> "Run " + (run + 1) + " has failed, and is left out below: "
                        + results.get(run).failure())
                .toList());
        page.doubts(results.stream()
                .flatMap(result -> result.warnings().stream())
                .distinct()
                .limit(MOST_NOTES)
                .toList());

        List<Column> varying = figuresOf(results).stream().filter(this::varies).toList();
        List<String> headings = new ArrayList<>(List.of("Figure", "5%", "Median", "95%", "Matters most"));
        design.factors().forEach(factor -> headings.add(factor.key().path()));
        page.heading("Which input matters most")
                .paragraph(
                        "The last columns give the share of each figure's variance that"
                                + " one input explains by itself. What they leave of 100%"
                                + " comes from inputs that act together. A figure without .max or .min is the value at the end of the run.")
                .table(headings, varying.stream().map(this::row).toList());
        page.section(
                "The figures against that input",
                varying.stream().limit(MOST_SCATTERS).map(this::scatter).toList());
        page.section("Histories: the median, with half and with 90% of the runs", bands());
        return page.html();
    }

    private List<String> row(Column figure) {
        double[] shares = shares(figure);
        List<String> row = new ArrayList<>(List.of(figure.heading()));
        DoubleStream.of(5, 50, 95).forEach(percent -> row.add(Digits.of(percentile(values(figure), percent), 4)));
        row.add(
                shares[strongest(shares)] > 0
                        ? design.factors().get(strongest(shares)).key().path()
                        : "unclear");
        Arrays.stream(shares).forEach(share -> row.add(Double.isNaN(share) ? "too few runs" : Page.bar(share, 10)));
        return row;
    }

    private String scatter(Column figure) {
        int factor = strongest(shares(figure));
        String unit = design.unit(factor)
                .map(known -> known.isEmpty() ? "" : " [" + known + "]")
                .orElse(", by its place in the list");
        return new Chart(
                        figure.heading(),
                        StringUtils.abbreviateMiddle(
                                        design.factors().get(factor).key().path(), "...", 48)
                                + unit)
                .add(
                        "",
                        having(figure)
                                .mapToDouble(run -> inputs.get(factor)[run])
                                .toArray(),
                        values(figure),
                        Chart.Style.DOTS)
                .svg();
    }

    /** A figure that moves in its fourth digit does so by the choice of steps, and not by any input. */
    private boolean varies(Column figure) {
        DoubleSummaryStatistics range = Arrays.stream(values(figure)).summaryStatistics();
        return range.getMax() - range.getMin() > 1e-3 * Math.abs(range.getAverage());
    }

    /** All runs are laid on the times of the one with most steps. If many of those crowd at the start, that gets charts of its own. */
    private List<String> bands() {
        History densest = Arrays.stream(completed)
                .mapToObj(run -> results.get(run).history())
                .max(Comparator.comparingInt(history -> history.times().length))
                .orElse(History.EMPTY);
        double[] all = densest.times();
        double[] early = Arrays.stream(all)
                .filter(time -> time <= all[all.length - 1] / 20)
                .toArray();
        return densest.columns().stream()
                .filter(TrialResult::swings)
                .flatMap(column -> Stream.concat(
                        band(column, all, "").stream(),
                        band(column, early, ", the start").filter(chart -> early.length > all.length / 5).stream()))
                .toList();
    }

    private Optional<String> band(Column column, double[] times, String suffix) {
        List<double[]> curves = Arrays.stream(completed)
                .mapToObj(run -> results.get(run).history().at(column.name(), times))
                .toList();
        if (times.length < 2
                || Trace.isConstant(curves.stream()
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .summaryStatistics())) {
            return Optional.empty();
        }
        DoubleFunction<double[]> at = percent -> IntStream.range(0, times.length)
                .mapToDouble(row -> percentile(
                        curves.stream().mapToDouble(curve -> curve[row]).toArray(), percent))
                .toArray();
        Durations.Unit unit = Durations.unitFor(times[times.length - 1]);
        double[] x = unit.count(times);
        return Optional.of(new Chart(column.heading() + suffix, unit.label())
                .add("median", x, at.apply(50))
                .addBand("5th to 95th percentile", x, at.apply(5), at.apply(95))
                .addBand("", x, at.apply(25), at.apply(75))
                .svg());
    }

    private double[] shares(Column figure) {
        return IntStream.range(0, inputs.size())
                .mapToDouble(factor -> {
                    double[] input = having(figure)
                            .mapToDouble(run -> inputs.get(factor)[run])
                            .toArray();
                    return design.factors().get(factor) instanceof Factor.Listed
                            ? Influence.ofListed(input, values(figure))
                            : Influence.ofDrawn(input, values(figure));
                })
                .toArray();
    }

    private static int strongest(double[] shares) {
        return IntStream.range(0, shares.length)
                .boxed()
                .max(Comparator.comparingDouble(factor -> Double.isNaN(shares[factor]) ? -1 : shares[factor]))
                .orElseThrow();
    }

    private IntStream having(Column figure) {
        return Arrays.stream(completed)
                .filter(run -> !Double.isNaN(results.get(run).figure(figure)));
    }

    private double[] values(Column figure) {
        return having(figure)
                .mapToDouble(run -> results.get(run).figure(figure))
                .toArray();
    }

    private static double percentile(double[] values, double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(Arrays.stream(values).filter(Double::isFinite).toArray(), percent);
    }
}
