package fe2.output.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fe2.base.text.Durations;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.law.Field;
import fe2.output.FieldPicture;
import fe2.output.Json;
import fe2.output.Markup;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.Vtu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a run. */
public final class Report {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.45 sans-serif; color: #222; max-width: 1500px; margin: 1.5em auto; padding: 0 1.5em }
            h1 { margin-bottom: 0.2em; overflow-wrap: anywhere }
            h2 { border-bottom: 1px solid #ccc; margin-top: 1.4em }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 1em }
            svg { width: 100%; height: auto; break-inside: avoid }
            th { text-align: left; font-weight: 400; color: #555; padding-right: 2em; vertical-align: top }
            td { overflow-wrap: anywhere }
            .doubt { background: #fff4d6; padding: 0.5em 0.8em }
            pre { overflow: auto }
            </style>
            """;

    private final ResultFiles files;
    private final StringBuilder page = new StringBuilder(HEAD);

    public Report(ResultFiles files) {
        this.files = files;
    }

    public String html() {
        if (!files.names().contains(ResultNames.SUMMARY)) {
            throw new Place(files.folder().toString())
                    .error("this is not a folder of results: it has no " + ResultNames.SUMMARY);
        }
        try {
            compose(files.summary());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new Place(files.folder().toString()).error("the results are not as a run left them: " + e);
        }
        return page + "</html>\n";
    }

    private void compose(JsonObject summary) {
        JsonObject repeat = summary.getAsJsonObject("repeat");
        String name = Markup.escape(repeat.get("case-file").getAsString().replaceFirst("(?s).*/", ""));
        page.append("<title>" + name + "</title>\n<h1>" + name + "</h1>\n");
        Histories history = new Histories(files);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Status",
                summary.get("status").getAsString() + ", at " + Durations.text(history.end()) + " of "
                        + Durations.text(summary.get("end").getAsDouble()));
        facts.putAll(history.forces());
        facts.putAll(Facts.engineering(summary));
        table(facts);
        Stream.concat(Stream.ofNullable(summary.get("failure")), summary.getAsJsonArray("warnings").asList().stream())
                .forEach(doubt -> page.append("<p class=\"doubt\">" + Markup.escape(doubt.getAsString()) + "</p>\n"));
        if (summary.has("lifts")) {
            page.append("<h2>Lifts</h2>\n");
            table(Facts.lifts(summary));
        }
        section("Fields", fields(summary));
        section("Probes, pipes and forces", history.charts(false));
        section("Profiles", Plots.profiles(files));
        section("Boundary flows after the first instants, positive out of the body", history.charts(true));
        section("RVEs at the initial state", rves(repeat.getAsJsonObject("case")));
        section("Steps and balances", Plots.steps(files));
        page.append("<h2>The work, and where the time went</h2>\n");
        table(Facts.work(summary));
        page.append("<details><summary>What is needed to repeat the run</summary><pre>" + Markup.escape(Json.of(repeat))
                + "</pre></details>\n");
    }

    /** Shows the last snapshot and, if it is another, the one nearest to the peak temperature. */
    private List<String> fields(JsonObject summary) {
        double[] times = files.snapshotTimes();
        if (times.length == 0) {
            return List.of();
        }
        List<String> pictures = new ArrayList<>();
        double peak = summary.has("peak-temperature")
                ? summary.getAsJsonObject("peak-temperature").get("time").getAsDouble()
                : times[times.length - 1];
        int hottest = IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(times[i] - peak)))
                .orElseThrow();
        IntStream.of(hottest, times.length - 1).distinct().forEach(number -> {
            Vtu grid = VtuReader.read(files.folder().child(ResultNames.snapshot(number)));
            boolean solid =
                    IntStream.range(0, grid.position().length / 3).anyMatch(node -> grid.position()[3 * node + 2] != 0);
            grid.pointData().forEach((field, values) -> {
                String unit = Stream.of(Field.values())
                        .filter(known -> known.key().equals(field))
                        .map(known -> " [" + known.unit() + "]")
                        .findFirst()
                        .orElse("");
                boolean isHead = field.equals(FieldPicture.HEAD);
                String age = field.equals("equivalent-age") ? " [s]" : isHead ? " [m] and free surface" : "";
                double[] has =
                        grid.cellData().getOrDefault(FieldPicture.HAS + (isHead ? "pressure" : field), new double[0]);
                if ((number == times.length - 1 || field.equals("temperature"))
                        && (!unit.isEmpty() || Arrays.stream(values).anyMatch(value -> value != 0))) {
                    String title = Plots.title(field + unit + age) + " at " + Durations.text(times[number])
                            + (solid ? ", half-way along z" : "");
                    pictures.add(Pictures.contours(
                            title,
                            Section.of(grid, values, has),
                            isHead || field.equals("humidity") || field.equals("pressure"),
                            isHead
                                    ? Section.of(
                                                    grid,
                                                    Objects.requireNonNull(
                                                            grid.pointData().get("pressure")),
                                                    has)
                                            .zeroLine()
                                    : List.of()));
                }
            });
        });
        return pictures;
    }

    private List<String> rves(JsonObject model) {
        JsonElement materials =
                model.get(Names.match("materials", model.keySet()).orElseThrow());
        List<String> names = List.copyOf(materials.getAsJsonObject().keySet());
        List<String> pictures = new ArrayList<>();
        for (int material = 0; material < names.size(); material++) {
            if (!files.names().contains(ResultNames.rve(material))) {
                continue;
            }
            Vtu rve = VtuReader.read(files.folder().child(ResultNames.rve(material)));
            // A parameter that varies says more than a conductivity that, at this state, may not.
            String shown = rve.cellData().keySet().stream()
                    .filter(key -> !key.equals("area"))
                    .findFirst()
                    .orElseThrow();
            pictures.add(Pictures.lattice(
                    names.get(material) + ": " + shown + " of " + rve.cells().size() + " conduits [SI]",
                    rve,
                    Objects.requireNonNull(rve.cellData().get(shown))));
        }
        return pictures;
    }

    private void section(String title, List<String> charts) {
        if (!charts.isEmpty()) {
            page.append("<h2>" + title + "</h2>\n<div class=\"charts\">\n" + String.join("", charts) + "</div>\n");
        }
    }

    private void table(Map<String, String> rows) {
        page.append("<table>\n");
        rows.forEach(
                (name, value) -> page.append("<tr><th>" + Markup.escape(name) + "<td>" + Markup.escape(value) + "\n"));
        page.append("</table>\n");
    }
}
