package fe2.output.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import fe2.base.files.Location;
import fe2.base.state.RunFailure;
import fe2.base.text.Durations;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.output.Json;
import fe2.output.ResultFiles;
import fe2.output.ResultNames;
import fe2.output.Vtu;
import fe2.output.plot.Trace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** The page of a run. */
public final class Report {
    private final ResultFiles files;

    public Report(ResultFiles files) {
        this.files = files;
    }

    /** Writes the report into its folder, and returns where it is. */
    public static Location write(ResultFiles files) {
        String page = new Report(files).html();
        requireOwn(files, files.folder());
        Location target = files.folder().child(ResultNames.REPORT);
        try {
            target.replace(out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new RunFailure("cannot write " + target + ": " + Location.reason(e), e);
        }
        return target;
    }

    /** Refuses a folder whose report is not that of its run. It takes the name under which the user knows that folder. */
    public static void requireOwn(ResultFiles files, Location shown) {
        Page.requireOwn(files, shown, files.caseFile().map(Page::fileName));
    }

    public String html() {
        try {
            return compose(files.summary());
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new Place(files.folder().toString()).error("the results are not as a run left them: " + e);
        }
    }

    private String compose(JsonObject summary) {
        CompletableFuture<FieldPictures> fields = CompletableFuture.supplyAsync(() -> new FieldPictures(files));
        JsonObject repeat = summary.getAsJsonObject("repeat");
        Page page = new Page(Page.fileName(repeat.get("case-file").getAsString()));
        Histories history = new Histories(files);
        List<String> probes = history.charts(false);
        List<String> flows = history.charts(true);
        Map<String, String> constants = new LinkedHashMap<>(history.constants());
        List<String> profiles = Plots.profiles(files, constants);
        List<String> steps = Plots.steps(files);
        List<String> rves = rves(repeat.getAsJsonObject("case"));

        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Status",
                summary.get("status").getAsString() + ", at " + Durations.text(history.end()) + " of "
                        + Durations.text(summary.get("end").getAsDouble()));
        facts.putAll(history.forces());
        facts.putAll(Facts.engineering(summary));
        page.facts(facts);
        page.doubts(Stream.concat(
                        Stream.ofNullable(summary.get("failure")), summary.getAsJsonArray("warnings").asList().stream())
                .map(JsonElement::getAsString)
                .toList());
        if (summary.has("measurements")) {
            page.heading("Measurements").facts(Facts.measurements(summary));
            page.pictures(MisfitCharts.ofRun(files), false);
        }
        if (summary.has("lifts")) {
            page.heading("Lifts").facts(Facts.lifts(summary));
        }
        FieldPictures pictures = joined(fields);
        pictures.addTo(page);
        page.section("Probes, pipes and forces", probes);
        page.section("Profiles", profiles);
        page.section("Boundary flows after the first instants, positive out of the body", flows);
        constants.putAll(pictures.uniform());
        if (!constants.isEmpty()) {
            page.heading("Values that need no plot").facts(constants);
        }
        page.section("RVEs at the initial state", rves);
        page.section("Steps and balances", steps);
        page.heading("The work, and where the time went").facts(Facts.work(summary));
        page.details("What is needed to repeat the run", Json.of(repeat));
        return page.html();
    }

    private static <T> T joined(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw ExceptionUtils.asRuntimeException(Objects.requireNonNull(e.getCause()));
        }
    }

    private List<String> rves(JsonObject model) {
        JsonElement materials =
                model.get(Names.match("materials", model.keySet()).orElseThrow());
        List<String> names = List.copyOf(materials.getAsJsonObject().keySet());
        List<String> pictures = new ArrayList<>();
        for (int material = 0; material < names.size(); material++) {
            if (files.names().contains(ResultNames.rve(material))) {
                String name = names.get(material);
                Vtu rve = VtuReader.read(files.folder().child(ResultNames.rve(material)));
                // A parameter that varies says most. Where all conduits are alike, their areas still show the lattice.
                rve.cellData().entrySet().stream()
                        .filter(array -> !Trace.isConstant(Arrays.stream(array.getValue())
                                .filter(Double::isFinite)
                                .summaryStatistics()))
                        .min(Comparator.comparing(array -> array.getKey().equals("area")))
                        .ifPresent(array -> pictures.add(Pictures.lattice(
                                name + ": " + array.getKey() + " of "
                                        + rve.cells().size() + " conduits [SI]",
                                rve,
                                array.getValue())));
            }
        }
        return pictures;
    }
}
