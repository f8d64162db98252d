package fe2.campaign.converge;

import fe2.base.files.Folder;
import fe2.base.text.Digits;
import fe2.base.text.Durations;
import fe2.campaign.TrialResult;
import fe2.model.Column;
import fe2.output.Json;
import fe2.output.ResultNames;
import fe2.output.plot.Chart;
import fe2.output.report.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How much each change has moved each figure of a case, and the errors that follow, as JSON and as a page. */
public final class ErrorEstimates {
    private final String name;
    private final TrialResult base;
    private final List<Change> all;
    private final List<Change> changes;
    private final List<String> unseen;

    /** Takes warnings of errors that none of the changes can show. */
    ErrorEstimates(String name, TrialResult base, List<Change> all, List<String> unseen) {
        this.unseen = unseen;
        this.name = name;
        this.base = base;
        this.all = all;
        changes = all.stream().filter(change -> change.failure().isEmpty()).toList();
    }

    public boolean isComplete() {
        return changes.size() == all.size();
    }

    public List<String> warnings() {
        return Stream.concat(
                        all.stream()
                                .flatMap(change -> change.failure().stream()
                                        .map(cause -> "warning: the error from the " + change.name()
                                                + " is unknown, since the run with " + change.description()
                                                + " has failed: " + cause)),
                        Stream.concat(unseen.stream(), base.warnings().stream()))
                .toList();
    }

    /** Writes the figures and the report, and returns the figures as JSON. */
    public String write(Folder folder) {
        Map<String, Object> runs = new LinkedHashMap<>();
        changes.forEach(change -> runs.put(change.name(), change.description()));
        Map<String, Object> figures = new LinkedHashMap<>();
        base.figures().forEach(figure -> figures.put(figure.column().name(), describe(figure)));
        String json = Json.of(Json.object("format", 1, "changes", runs, "figures", figures, "warnings", warnings()));
        folder.write("converge.json", json);
        folder.write(ResultNames.REPORT, html());
        folder.publish();
        return json;
    }

    private Map<String, Object> describe(TrialResult.Figure figure) {
        Map<String, Object> facts =
                Json.object("value", figure.value(), "unit", figure.column().unit());
        for (Change change : changes.stream()
                .filter(each -> Double.isFinite(error(each, figure)))
                .toList()) {
            Map<String, Object> own = Json.object(
                    "change",
                    change.move(figure.value(), result -> result.figure(figure.column())),
                    "error",
                    error(change, figure));
            if (isFollowed(figure.column())) {
                Arrays.stream(change.errors(base.history(), figure.column().name()))
                        .filter(Double::isFinite)
                        .max()
                        .ifPresent(largest -> own.put("largest-error", largest));
            }
            facts.put(change.name(), own);
        }
        facts.put("error", total(figure));
        return facts;
    }

    private String html() {
        Page page = new Page("Errors of " + Page.fileName(name));
        page.doubts(warnings());
        List<String> headings = new ArrayList<>(List.of("Figure", "Value"));
        changes.forEach(change ->
                headings.add("From the " + change.name().replace("rve", "RVE") + " (" + change.description() + ")"));
        headings.add("All together");
        page.heading("Estimated errors")
                .paragraph(
                        "Each is the error of the case as it stands. A figure without .max or .min is the value at the end of the run.")
                .table(
                        headings,
                        base.figures().stream()
                                .map(figure -> Stream.of(
                                                Stream.of(figure.column().heading(), Digits.of(figure.value(), 6)),
                                                changes.stream()
                                                        .map(change -> Double.isFinite(error(change, figure))
                                                                ? Digits.of(error(change, figure), 2)
                                                                : ""),
                                                Stream.of(Digits.of(total(figure), 2)))
                                        .flatMap(cells -> cells)
                                        .toList())
                                .toList());
        page.section(
                "Estimated errors in time",
                base.history().columns().stream()
                        .filter(this::isFollowed)
                        .map(this::chart)
                        .filter(chart -> !chart.isFlat())
                        .map(Chart::svg)
                        .toList());
        return page.html();
    }

    private Chart chart(Column column) {
        double[] times = base.history().times();
        Durations.Unit unit = Durations.unitFor(times[times.length - 1]);
        Chart chart = new Chart(column.name() + " [" + column.differenceUnit() + "]", unit.label());
        changes.forEach(
                change -> chart.add(change.name(), unit.count(times), change.errors(base.history(), column.name())));
        return chart;
    }

    private boolean isFollowed(Column column) {
        return TrialResult.swings(column) && base.history().columns().contains(column);
    }

    private static double error(Change change, TrialResult.Figure figure) {
        return change.error(figure.value(), result -> result.figure(figure.column()));
    }

    /** The errors from the mesh and from the steps have signs, and may partly cancel. Their sum does not count on that. */
    private double total(TrialResult.Figure figure) {
        return changes.stream()
                .mapToDouble(change -> error(change, figure))
                .filter(Double::isFinite)
                .sum();
    }
}
